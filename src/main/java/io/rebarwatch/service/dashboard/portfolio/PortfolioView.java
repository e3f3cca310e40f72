package io.rebarwatch.service.dashboard.portfolio;

import io.rebarwatch.service.dashboard.shared.Badge;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.Figure;
import io.rebarwatch.service.dashboard.shared.Pager;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The portfolio page.
 *
 * @param counts the tiles that count all structures, ignoring the filter
 * @param groups the lists that have a match
 */
public record PortfolioView(
    List<Count> counts,
    String query,
    List<Choice> actions,
    List<Choice> statuses,
    boolean filtered,
    List<Group> groups) {

  /** A tile that counts structures and links to them. */
  public record Count(Badge badge, String count, String href) {}

  /**
   * One list of structures, such as the repair order.
   *
   * @param more a link to the whole list; null unless only its first rows are shown
   */
  public record Group(
      String id,
      String title,
      String lead,
      String total,
      List<Entry> entries,
      @Nullable Pager pager,
      @Nullable String more) {}

  /**
   * One structure.
   *
   * @param rank its place in the whole repair order; 0 if it has none
   * @param reference the owner's own id; empty if it has none
   * @param badge null before its first assessment
   * @param warned whether it has a warning that its action does not show
   * @param restriction the weight limit that it needs; empty if it needs none
   * @param summary the cause of its action, in one line
   * @param reason the reason for its rank, in full; may be empty
   * @param unmeasured a note of how many members lack readings; empty if all or none do
   * @param failure why its figures are stale or missing
   */
  public record Entry(
      long rank,
      String id,
      String name,
      boolean simulated,
      String reference,
      boolean anyParked,
      @Nullable Badge badge,
      boolean warned,
      String restriction,
      String summary,
      String reason,
      String unmeasured,
      @Nullable String failure,
      List<Figure.Named> figures) {}
}

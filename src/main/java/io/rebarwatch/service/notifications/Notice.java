package io.rebarwatch.service.notifications;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a message for people says, in plain text. Mail, Slack and Teams each give it their own form.
 *
 * @param why tells its reader why they get it
 * @param link to the page of subscriptions. Every link is null unless {@code rebarwatch.public-url}
 *     is set
 */
public record Notice(
    String subject, List<NoticeSection> sections, String why, @Nullable String link) {

  /**
   * One list, cut to its worst entries.
   *
   * @param total how many entries there are in all
   * @param link to the page that lists them all
   */
  public record NoticeSection(
      String title, List<NoticeItem> items, long total, @Nullable String link) {
    /** How many entries are left out. */
    public long unlisted() {
      return total - items.size();
    }

    NoticeSection cutTo(int most) {
      return new NoticeSection(title, items.stream().limit(most).toList(), total, link);
    }
  }

  /**
   * One entry.
   *
   * @param tone {@code critical}, {@code warning}, {@code cleared}, or {@code neutral} if the alert
   *     has ended but its member has others, or it was closed by hand
   * @param state such as "Critical cracking alert, raised"
   * @param advice what the action asks for, where it is urgent; otherwise empty
   * @param action what its member or structure now calls for; null if that is only to monitor it,
   *     or if it is closed or archived
   */
  public record NoticeItem(
      String structure,
      String tone,
      String state,
      @Nullable String action,
      String advice,
      String place,
      String reason,
      @Nullable String link) {
    NoticeItem withoutAdvice() {
      return new NoticeItem(structure, tone, state, action, "", place, reason, link);
    }
  }

  long count() {
    return sections.stream().mapToLong(NoticeSection::total).sum();
  }
}

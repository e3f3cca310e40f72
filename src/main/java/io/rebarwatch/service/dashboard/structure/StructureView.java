package io.rebarwatch.service.dashboard.structure;

import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.service.dashboard.alerts.AlertInbox;
import io.rebarwatch.service.dashboard.member.MemberPanel;
import io.rebarwatch.service.dashboard.member.MemberRow;
import io.rebarwatch.service.dashboard.shared.Badge;
import io.rebarwatch.service.dashboard.shared.IndexCard;
import io.rebarwatch.service.dashboard.shared.LoadVerdict;
import io.rebarwatch.service.dashboard.shared.Pager;
import io.rebarwatch.service.dashboard.system.SystemPanel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A structure's main page.
 *
 * @param notice why its figures are missing or stale; empty if they are neither
 * @param anyParked true if some of its events do not count, since its definition does not fit them
 * @param assessed null until its first assessment
 */
public record StructureView(
    String notice, boolean anyParked, AlertInbox.Active alerts, @Nullable Assessed assessed) {
  /** The action of a structure without members. */
  public Badge undescribed() {
    return Badge.of(Action.INSPECT);
  }

  /**
   * The parts of the page that need an assessment.
   *
   * @param stamp the assessment's date, version and definition revision
   * @param wholeReport a link to the page with every member in its print; null if this one has them
   * @param everyPanel a link that shows the charts of every member listed; null if they are shown
   *     already
   */
  public record Assessed(
      @Nullable LoadVerdict load,
      Verdict verdict,
      String stamp,
      List<IndexCard> indices,
      @Nullable SystemPanel system,
      List<MemberRow> members,
      @Nullable String wholeReport,
      Pager pager,
      @Nullable String everyPanel,
      List<MemberPanel> panels) {

    /**
     * The caveats of the members whose charts are shown. Each is given once, and begins with the
     * members that it applies to.
     */
    public List<String> caveats() {
      Map<String, List<String>> members = new LinkedHashMap<>();
      for (MemberPanel panel : panels) {
        for (Warning caveat : panel.caveats()) {
          members.computeIfAbsent(caveat.message(), message -> new ArrayList<>()).add(panel.id());
        }
      }
      return members.entrySet().stream()
          .map(one -> String.join(", ", one.getValue()) + ": " + one.getKey())
          .toList();
    }
  }
}

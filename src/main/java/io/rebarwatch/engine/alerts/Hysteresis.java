package io.rebarwatch.engine.alerts;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.conditions.AlertKey;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Finding;
import io.rebarwatch.engine.conditions.MemberRules;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.conditions.StructureRules;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.evidence.RecentExtremes;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides how far an alert may ease, so that it does not flap. The alert's figure must be clear of
 * the limit by a margin, both now and at the {@link RecentExtremes} of the member's sensors. After
 * a repair, a retraction or a new definition, the alert eases at once.
 */
final class Hysteresis {
  /**
   * A system's alert does not ease if a member's Xp was over 2% higher within its sensors' last 14
   * days.
   */
  private static final double RECENT_XP_RATIO = 1.02;

  private final StructureDefinition structure;
  private final Assessment assessment;
  private final StructureRules rules;
  private final AlertContext context;
  private final Map<String, Member> members;
  private final Map<String, List<MemberEvidence>> extremes = new HashMap<>();
  private final Map<String, List<MemberAssessment>> assessedExtremes = new HashMap<>();

  Hysteresis(
      StructureDefinition structure,
      Assessment assessment,
      StructureRules rules,
      AlertContext context) {
    this.structure = structure;
    this.assessment = assessment;
    this.rules = rules;
    this.context = context;
    members = structure.members().stream().collect(Collectors.toMap(Member::id, member -> member));
  }

  /**
   * The severity that an active alert keeps, now that its condition is milder; null to clear it.
   */
  @Nullable Severity kept(AlertState alert, Finding now) {
    AlertKey key = alert.key();
    Member member = key.member() == null ? null : members.get(key.member());

    boolean removed = key.member() == null ? structure.system() == null : member == null;
    if (removed || context.corrected(rules.followsSystem(key) ? null : key.member())) {
      return now.severity();
    }
    Finding worst = requireNonNull(rules.check(key, Finding.MARGIN));
    int stored = Finding.rank(alert.severity());
    if (member != null && key.type() != AlertType.INSPECTION_DUE) {
      for (int i = 0; worst.rank() < stored && i < extremes(member).size(); i++) {
        Finding then =
            new MemberRules(structure.inherited(member), assessedExtreme(member, i))
                .check(key.type(), Finding.MARGIN);
        worst = then.rank() > worst.rank() ? then : worst;
      }
    }
    boolean held =
        worst.rank() >= stored
            || (rules.followsSystem(key)
                && !inspectedJustNow(alert, now)
                && lossWasRecentlyHigher());
    return held ? alert.severity() : worst.severity();
  }

  /**
   * True if a new inspection ends an {@code inspection_due} alert, which then waits for no sensor.
   */
  private static boolean inspectedJustNow(AlertState alert, Finding now) {
    return alert.key().type() == AlertType.INSPECTION_DUE
        && !Objects.equals(alert.observedAt(), now.observedAt());
  }

  /**
   * True if some member's loss was clearly higher within its sensors' last 14 days. A system's
   * alerts then stay as they are, because analysing the system at each extreme would be too slow.
   */
  private boolean lossWasRecentlyHigher() {
    for (int m = 0; m < structure.members().size(); m++) {
      Member member = structure.members().get(m);
      Quantiles now = assessment.members().get(m).xpPercent();
      for (int i = 0; i < extremes(member).size(); i++) {
        Quantiles then = assessedExtreme(member, i).xpPercent();
        if (then.median() > RECENT_XP_RATIO * now.median()
            || then.p95() > RECENT_XP_RATIO * now.p95()) {
          return true;
        }
      }
    }
    return false;
  }

  private List<MemberEvidence> extremes(Member member) {
    return extremes.computeIfAbsent(
        member.id(),
        id -> RecentExtremes.of(context.evidence(id), gauge -> context.lastDays(id, gauge)));
  }

  /**
   * Assesses the member at one of its extremes, and caches the result. Callers must ask for index 0
   * first, then 1, and so on.
   */
  private MemberAssessment assessedExtreme(Member member, int index) {
    List<MemberAssessment> done =
        assessedExtremes.computeIfAbsent(member.id(), id -> new ArrayList<>());
    if (index == done.size()) {
      done.add(
          MemberAssessor.assess(structure, member, extremes(member).get(index), assessment.asOf()));
    }
    return done.get(index);
  }
}

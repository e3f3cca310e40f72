package io.rebarwatch.service.dashboard.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.assessment.Status;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.conditions.Condition;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.decisions.ShortReason;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.service.assessments.AssessmentInputs;
import io.rebarwatch.service.assessments.StructureOnDate;
import io.rebarwatch.service.dashboard.alerts.AlertInbox;
import io.rebarwatch.service.dashboard.member.MemberPanels;
import io.rebarwatch.service.dashboard.member.MemberRow;
import io.rebarwatch.service.dashboard.portfolio.PortfolioQueries;
import io.rebarwatch.service.dashboard.portfolio.RepairRank;
import io.rebarwatch.service.dashboard.shared.Badge;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.IndexCard;
import io.rebarwatch.service.dashboard.shared.LatestAssessments;
import io.rebarwatch.service.dashboard.shared.LoadVerdict;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.Pager;
import io.rebarwatch.service.dashboard.system.SystemPanel;
import io.rebarwatch.service.dashboard.system.SystemPanels;
import io.rebarwatch.service.ingest.listing.ParkedEvents;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.queue.DueQueue;
import io.rebarwatch.service.structures.Structure;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Builds a structure's page from its published assessment. Only the members whose charts are shown
 * are forecast, so a page costs little more for 1,000 members than for one.
 */
@Singleton
class StructureViews {
  /** The value of {@code ?member=} that shows every listed member's charts. No id can equal it. */
  private static final String EVERY = "*";

  private static final int MEMBERS_PER_PAGE = 12;
  private static final int MOST_ALERT_GROUPS = 10;

  /** Up to so many members, the page holds all their rows and alerts, for printing. */
  private static final int MOST_FOR_PAPER = 50;

  private final LatestAssessments assessments;
  private final PortfolioQueries portfolio;
  private final AssessmentInputs inputs;
  private final DueQueue due;
  private final AlertInbox inbox;
  private final MemberPanels panels;
  private final SystemPanels systems;
  private final ParkedEvents parked;

  StructureViews(
      LatestAssessments assessments,
      PortfolioQueries portfolio,
      AssessmentInputs inputs,
      DueQueue due,
      AlertInbox inbox,
      MemberPanels panels,
      SystemPanels systems,
      ParkedEvents parked) {
    this.parked = parked;
    this.assessments = assessments;
    this.portfolio = portfolio;
    this.inputs = inputs;
    this.due = due;
    this.inbox = inbox;
    this.panels = panels;
    this.systems = systems;
  }

  StructureView of(Structure structure, PageAddress address) {
    boolean anyParked = parked.any(structure.id());
    if (!structure.hasMembers()) {
      return new StructureView(
          "", anyParked, inbox.active(structure.id(), MOST_ALERT_GROUPS), null);
    }
    StructureOnDate subject = inputs.onDate(structure, null);
    String member = address.get("member");
    if (member != null
        && !member.equals(EVERY)
        && subject.definition().members().stream().noneMatch(one -> one.id().equals(member))) {
      throw ProblemException.notFound(
          "The structure "
              + Texts.quote(structure.id())
              + " has no member "
              + Texts.quote(member)
              + ".");
    }
    Optional<LatestAssessments.Latest> latest = assessments.of(structure);
    String notice =
        due.failure(structure.key())
            .map(
                failure ->
                    "The assessment fails and is being retried, so the newest readings are not counted: "
                        + failure.message())
            .orElse(
                latest.isPresent()
                    ? ""
                    : "This definition is being assessed. Its figures will appear here by themselves.");
    boolean whole =
        subject.definition().members().size() <= MOST_FOR_PAPER || address.get("whole") != null;
    return new StructureView(
        notice,
        anyParked,
        inbox.active(
            structure.id(), whole ? subject.definition().members().size() + 1 : MOST_ALERT_GROUPS),
        latest.map(found -> assessed(subject, found, address, whole)).orElse(null));
  }

  private StructureView.Assessed assessed(
      StructureOnDate subject,
      LatestAssessments.Latest latest,
      PageAddress address,
      boolean whole) {
    Assessment assessment = latest.assessment();
    Map<String, Status> statuses = statuses(assessment);
    Function<MemberAssessment, Status> status =
        member -> statuses.getOrDefault(member.id(), Status.UNKNOWN);
    List<MemberAssessment> ordered =
        assessment.members().stream().sorted(worstFirst(status)).toList();
    int skipped = (Pager.page(address, ordered.size(), MEMBERS_PER_PAGE) - 1) * MEMBERS_PER_PAGE;
    List<MemberAssessment> listed = ordered.stream().skip(skipped).limit(MEMBERS_PER_PAGE).toList();
    String wanted = requireNonNullElse(address.get("member"), listed.get(0).id());
    boolean every = wanted.equals(EVERY);
    List<MemberAssessment> chosen =
        every ? listed : List.of(LatestAssessments.member(assessment, wanted));
    RepairRank rank = portfolio.rank(subject.structure().key()).orElseThrow();

    List<IndexCard> indices = new ArrayList<>(HeadlineCards.of(assessment));
    SystemPanel system = systems.of(subject, assessment);
    if (system != null) {
      indices.add(system.index());
    }
    return new StructureView.Assessed(
        rank.closed() ? null : LoadVerdict.of(assessment),
        Verdict.of(assessment, rank),
        "As of "
            + Formats.day(assessment.asOf())
            + " · assessment "
            + latest.version()
            + " of "
            + Formats.time(latest.computedAt())
            + " · definition "
            + subject.structure().revision(),
        indices,
        system,
        (whole ? ordered : listed)
            .stream()
                .map(
                    member ->
                        row(
                            member,
                            status,
                            rank.closed(),
                            address,
                            wanted,
                            assessment.rating() != null,
                            listed.stream().noneMatch(one -> one.id().equals(member.id()))))
                .toList(),
        whole ? null : address.with("whole", "true").href(),
        Pager.numbered(
            every ? address : address.with("member", null), ordered.size(), MEMBERS_PER_PAGE),
        every || listed.size() == 1 ? null : address.with("member", EVERY).href(),
        chosen.stream()
            .map(member -> panels.of(subject, member, badge(member, status, rank.closed())))
            .toList());
  }

  private static Comparator<MemberAssessment> worstFirst(
      Function<MemberAssessment, Status> status) {
    return Comparator.comparing(
            (MemberAssessment member) -> requireNonNullElse(member.action(), Action.MONITOR))
        .thenComparing(status, Comparator.reverseOrder())
        .thenComparingDouble(
            member -> member.judgedLoss() == null ? 0 : -member.judgedLoss().indicatedPercent())
        .thenComparingDouble(member -> -requireNonNullElse(member.measuredCrackWidthMm(), 0.0))
        .thenComparingDouble(member -> -member.xpPercent().median());
  }

  private static MemberRow row(
      MemberAssessment member,
      Function<MemberAssessment, Status> status,
      boolean closed,
      PageAddress address,
      String chosen,
      boolean rated,
      boolean paper) {

    return new MemberRow(
        member.id(),
        address.with("member", member.id()).href() + "#member-" + member.id(),
        badge(member, status, closed),
        !closed && Badge.hidesWarning(member.action(), status.apply(member)),
        member.action() == Action.MONITOR
            ? List.of(ShortReason.of(member))
            : member.reasons().stream().map(Reason::summary).toList(),
        member.id().equals(chosen),
        paper,
        MemberRow.figuresOf(member, rated));
  }

  /** Nothing is to be done about a closed structure's member, so it shows its status. */
  private static Badge badge(
      MemberAssessment member, Function<MemberAssessment, Status> status, boolean closed) {
    return Badge.of(closed ? null : member.action(), status.apply(member));
  }

  /** Each observed member's status: that of its worst alert condition, or OK if it has none. */
  private static Map<String, Status> statuses(Assessment assessment) {
    Map<String, Status> statuses = new HashMap<>();
    assessment.members().stream()
        .filter(MemberAssessment::observed)
        .forEach(member -> statuses.put(member.id(), Status.OK));
    for (Condition condition : assessment.conditions()) {
      Status found = condition.severity() == Severity.CRITICAL ? Status.CRITICAL : Status.WARNING;
      statuses.computeIfPresent(
          requireNonNullElse(condition.member(), ""),
          (id, before) -> before == Status.CRITICAL ? before : found);
    }
    return statuses;
  }
}

package io.rebarwatch.service.dashboard.member;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.assessment.Headline;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.evidence.CrackSource;
import io.rebarwatch.engine.evidence.EvidenceCounts;
import io.rebarwatch.engine.evidence.SurveySummary;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.Confirmed;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.MemberKind;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.service.dashboard.shared.Formats;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Says in plain words what a member's index means, and which evidence and limit drive it. */
public final class MemberExplanations {
  /**
   * How sentences speak of one limit state of a member.
   *
   * @param subject opens the sentence that gives the symptom's present value
   * @param remark ends the limit state's explanation; may be empty
   */
  private record Wording(String subject, String remark) {}

  private MemberExplanations() {}

  private static Wording wording(MemberAssessment member, LimitStateType state) {
    return switch (state) {
      case CRACKING ->
          new Wording(
              member.measuredCrack() == null
                  ? "No crack was measured; from the steel loss, the width"
                  : "The width now",
              "");
      case BOND ->
          new Wording(
              "The loss of bond",
              member.anchored()
                  ? " The bars are anchored, so this counts in no headline and raises no alert."
                  : "");
      case FLEXURE ->
          member.kindOrDefault() == MemberKind.COLUMN
              ? new Wording("The loss of capacity under axial force and moment", "")
              : new Wording("The loss of moment", " " + failureMode(member));
      case SHEAR ->
          new Wording(
              "The loss of shear capacity",
              stirrups(member)
                  + (member.dependsOn(state)
                      ? ""
                      : " Without loads in shear, this counts for nothing until a stirrup loss is measured."));
    };
  }

  private static String stirrups(MemberAssessment member) {
    Quantiles loss = member.stirrupLossPercent();
    Double measured = member.judgedLoss() == null ? null : member.judgedLoss().stirrupPercent();
    return loss == null
        ? " It has no stirrups."
        : " The stirrups' loss is put at %s, %s."
            .formatted(
                Formats.percent(loss.median()),
                measured == null
                    ? "from the main bars' depth of attack"
                    : "and the highest measured is " + Formats.percent(measured));
  }

  static String steelLoss(MemberAssessment member) {
    Repair repair = member.lastRepair();
    return evidence(member)
        + (repair == null
            ? ""
            : " It starts afresh from the repair of "
                + Formats.day(repair.time())
                + ", which left a loss of "
                + Formats.percent(repair.xpLeftPercent())
                + ".")
        + confirmed(member);
  }

  /** How much of the loss the damage readings confirm. */
  private static String confirmed(MemberAssessment member) {
    Confirmed confirmed = member.confirmed();
    if (confirmed == null || member.basis() == Basis.PRIOR) {
      return "";
    }
    QuotedReading damage = confirmed.newestDamage();
    return damage == null
        ? " No crack or measured loss confirms any"
            + (member.lastRepair() == null ? " loss." : " further loss.")
        : " Damage readings confirm "
            + Formats.percent(confirmed.xpPercent())
            + "; the newest is the "
            + damage.type().label().toLowerCase(Locale.ROOT)
            + " of "
            + Formats.day(damage.time())
            + ".";
  }

  /** True if the width now is past the models' range, where it is not worth quoting. */
  private static boolean probablySpalled(MemberAssessment member) {
    return member.limitStates().cracking().value() > MemberPhysics.SPALLING_WIDTH_MM;
  }

  static String crack(MemberAssessment member) {
    CrackSource source = member.measuredCrack();
    String since = member.lastRepair() == null ? "" : " since the repair";
    if (source == null) {
      return "No crack reading has been taken"
          + (member.evidence().count(EventType.CRACK_WIDTH) > 0
              ? " since the cracks were closed"
              : "")
          + ", so the width is worked out from the steel loss. A reading of 0 records that no crack was seen.";
    }
    return (source.sensor() == null
            ? "The widest spot reading" + since + " governs, as such cracks do not heal."
            : "The gauge "
                + Texts.quote(source.sensor())
                + " governs, by the median of its last 24 hours.")
        + (source.inferredFrom() == null
            ? ""
            : " Its width is inferred from " + source.inferredFrom() + ".")
        + " It was last read on "
        + Formats.day(source.latest())
        + ". The forecast starts from that width and adds the growth since.";
  }

  static String corrosionRate(MemberAssessment member) {
    Instant latest = member.evidence().latestIcorr();
    return member.corrosionRate() == null || latest == null
        ? "It has not been measured" + (member.lastRepair() == null ? "." : " since the repair.")
        : "The mean of up to 12 monthly values, the newest from "
            + Formats.day(latest)
            + ". The classes are RILEM's. 1 µA/cm² takes "
            + Formats.plain(1000 * MassLoss.MM_PER_YEAR_PER_UA_CM2, 1)
            + " µm off a bar's radius in a year.";
  }

  static String limitState(MemberAssessment member, LimitStateType state) {
    Wording wording = wording(member, state);
    Confirmed confirmed = member.confirmed();
    LimitStateAssessment assessed = member.limitStates().of(state);
    boolean quotesConfirmed = !state.isMeasured() && assessed.exceeded();
    return valueAgainstLimit(member, state)
        + (confirmed == null || !quotesConfirmed
            ? ""
            : " The confirmed steel loss alone gives "
                + state.text(confirmed.limitStates().of(state).value(), assessed.limit())
                + ".")
        + wording.remark();
  }

  /**
   * Explains a structure's headline from the members with the lowest reliability and shortest life.
   */
  public static String headline(
      Headline headline, MemberAssessment lowest, MemberAssessment shortest) {
    LimitStateType state = headline.limitState();
    return "The life is set by the "
        + state.limitName()
        + " limit of "
        + shortest.id()
        + ". "
        + valueAgainstLimit(shortest, state)
        + (lowest.id().equals(shortest.id())
            ? ""
            : " The lowest reliability is that of " + lowest.id() + ".");
  }

  private static String valueAgainstLimit(MemberAssessment member, LimitStateType state) {
    LimitStateAssessment assessed = member.limitStates().of(state);
    Wording wording = wording(member, state);
    if (state == LimitStateType.CRACKING
        && requireNonNullElse(member.surveys(), SurveySummary.NONE).spalling() != null) {
      return "The cover has spalled.";
    }
    if (state == LimitStateType.CRACKING && probablySpalled(member)) {
      return "The cover has probably spalled: the width is past the "
          + Require.plain(MemberPhysics.SPALLING_WIDTH_MM)
          + " mm at which the models end.";
    }
    return wording.subject()
        + " is put at "
        + state.text(assessed.value(), assessed.limit())
        + ", against a limit of "
        + state.text(assessed.limit())
        + ".";
  }

  private static String failureMode(MemberAssessment member) {
    return "It would fail by "
        + switch (member.failureMode()) {
          case YIELD -> "yielding of the bars";
          case ANCHORAGE -> "the bars pulling out, with little warning";
          case CRUSHING -> "crushing of the concrete, with little warning";
        }
        + (member.failureMode() == member.soundFailureMode()
            ? "."
            : ", as it would not when sound.");
  }

  private static String evidence(MemberAssessment member) {
    EvidenceCounts evidence = member.evidence();
    Instant latest = evidence.latest();
    if (member.restsOnPrior() && latest != null && member.lastRepair() == null) {
      return "Its readings do not show whether it corrodes, so the loss is assumed from age and exposure.";
    }
    if (member.basis() == Basis.PRIOR || latest == null) {
      return member.lastRepair() == null
          ? "Nothing has been measured, so it is assumed from age and exposure."
          : "Nothing has been measured since the repair, so further corrosion is assumed from age and exposure.";
    }
    if (member.basis() == Basis.ICORR_ONLY) {
      return "It rests on corrosion rates alone; a crack or steel-loss reading would firm it up.";
    }
    if (member.basis() == Basis.SURVEYED) {
      return "Surveys tell when corrosion begins; its rate is assumed from the exposure.";
    }
    List<String> counts =
        Stream.of(EventType.values())
            .filter(type -> evidence.count(type) > 0)
            .map(
                type ->
                    Formats.count(
                        evidence.count(type), type.label().toLowerCase(Locale.ROOT) + " reading"))
            .toList();
    return "On record: "
        + String.join(", ", counts)
        + "; the newest is from "
        + Formats.day(latest)
        + ".";
  }
}

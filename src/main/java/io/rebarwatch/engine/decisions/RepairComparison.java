package io.rebarwatch.engine.decisions;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.StrengthWarnings;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.system.deck.GirderDeck;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compares a planned repair or treatment with doing nothing. Doing nothing is the live forecast. A
 * repaired member follows that forecast until the repair, and from then on the forecast that it
 * would get if the repair were recorded as an event. Add every member, one at a time, then ask for
 * the result.
 */
public final class RepairComparison {

  private final StructureDefinition structure;
  private final RepairPlan plan;
  private final LocalDate asOf;
  private final int yearsUntilWork;
  private final boolean anyStrengthModelled;
  private final RepairScenario doNothing;
  private final RepairScenario repair;
  private final List<String> unobserved = new ArrayList<>();
  private final List<String> tooLate = new ArrayList<>();
  private final List<String> stillPassed = new ArrayList<>();
  private final List<String> shortened = new ArrayList<>();

  /**
   * Starts a comparison.
   *
   * @throws InvalidInputException if the plan does not fit the structure
   */
  public RepairComparison(StructureDefinition structure, RepairPlan plan, LocalDate asOf) {
    plan.checkAgainst(structure, asOf);
    this.structure = structure;
    this.plan = plan;
    this.asOf = asOf;
    yearsUntilWork = plan.year() - asOf.getYear();
    anyStrengthModelled =
        structure.members().stream().anyMatch(member -> member.kindOrDefault().hasStrengthModel());
    int years = yearsUntilWork + RepairPlan.YEARS_AHEAD + 1;
    doNothing = new RepairScenario(asOf, years, structure.system() != null);
    repair = new RepairScenario(asOf, years, structure.system() != null);
  }

  public void add(Member member, MemberEvidence evidence) {
    MemberOutlook now = MemberOutlook.of(structure, member, evidence, asOf);
    MemberCourse untouched = MemberCourse.untouched(now);
    // The result always has figures of strength. If no member's strength is modelled, a warning
    // says that they do not apply.
    List<LimitStateType> states =
        anyStrengthModelled
            ? untouched.limitStates()
            : List.of(LimitStateType.CRACKING, LimitStateType.FLEXURE);
    doNothing.add(untouched, states);
    if (now.assessment().basis() == Basis.PRIOR) {
      unobserved.add(member.id());
    }
    if (!plan.members().contains(member.id())) {
      repair.add(untouched, states);
      return;
    }
    MemberCourse course = MemberCourse.planned(structure, member, evidence, asOf, now, plan);
    repair.add(course, states);
    for (LimitStateType state : course.limitStates()) {
      String limit = member.id() + " (" + state.name().toLowerCase(Locale.ROOT) + ")";
      double without = untouched.life(state).years().median();
      if (without < yearsUntilWork) {
        tooLate.add(limit);
      }
      if (course.shareOfLimit(state, yearsUntilWork) >= 1) {
        stillPassed.add(limit);
      } else if (course.life(state).years().median() < without) {
        shortened.add(limit);
      }
    }
  }

  /**
   * The forecasts with and without the work.
   *
   * @param system the system's indices in a state; null if there is none, or it is not yet studied
   */
  public RepairOptions result(
      @Nullable Function<SystemState, SystemIndices> system, Progress progress) {
    Map<Map<String, MemberCorrosion>, SystemIndices> known = new LinkedHashMap<>();
    Function<SystemState, @Nullable SystemIndices> cachedSystem =
        state ->
            system == null
                ? null
                : known.computeIfAbsent(state.members(), unused -> system.apply(state));
    RepairOptions.Option without = doNothing.option(cachedSystem, progress.part(0, 0.5));
    RepairOptions.Option with = repair.option(cachedSystem, progress.part(0.5, 1));
    SystemIndices today = known.values().stream().findFirst().orElse(null);
    boolean hasBeta = today != null && today.beta() != null;
    return new RepairOptions(
        asOf,
        plan.year(),
        without,
        with,
        hasBeta
            ? requireNonNullElse(structure.limits(), Limits.DEFAULT).targetBetaOrDefault()
            : null,
        today == null ? null : today.robustness(),
        assumptions(hasBeta),
        warnings(hasBeta));
  }

  private List<String> assumptions(boolean hasBeta) {
    List<String> assumptions = new ArrayList<>();
    Treatment.Method treatment = plan.treatment();
    if (treatment == null) {
      assumptions.add(
          plan.keepBars()
              ? "The repair closes the cracks and restores the bond. The bars keep the median loss forecast for that year, which is then taken as certain. Stirrups and pits stay as they are."
              : "The repair closes the cracks, restores the bond and replaces the bars and stirrups.");
      assumptions.add(
          plan.extentOrDefault() == Repair.Extent.PATCH
              ? "It is a patch, which leaves the concrete around it. Where that holds chloride, corrosion starts again after a median of at most 5 years. A cathodic protection goes on, and other treatments end."
              : "It removes all contaminated concrete, so the member corrodes again like a new one with the same cover and exposure, without any treatment. Its earlier readings no longer count.");
    } else {
      assumptions.add(effectOf(treatment));
    }
    assumptions.add(
        "Nothing else is repaired or measured, and the loads and the limits stay as they are.");
    assumptions.add(
        "Lives count from the day of the assessment until a limit is first passed, so work that comes after that adds nothing to them. Each is the shorter of the leading model's life and the time until the forecast passes the limit.");
    if (hasBeta) {
      assumptions.add(
          "Beta is each year's own, with every member at its median loss; it does not add up the risk of the years before. Robustness belongs to the design, so a repair does not change it.");
    }
    if (hasBeta && structure.system() instanceof GirderDeck) {
      assumptions.add(
          "The deck is judged by the collapse mechanisms already found for it. They are not searched again for future years, and a missing one would overstate beta.");
    }
    return List.copyOf(assumptions);
  }

  private static String effectOf(Treatment.Method treatment) {
    return switch (treatment) {
      case CRACK_INJECTION ->
          "Injection closes the cracks that are there. The steel goes on corroding as before, so bond and moment gain nothing.";
      case COATING ->
          "For as long as it lasts, the coating makes corrosion less likely to begin, and slows it a little once it has. It mends no damage. Its effect is assumed.";
      case WATERPROOFING ->
          "For as long as it lasts, waterproofing or a renewed joint makes corrosion less likely to begin, and slows it once it has. It mends no damage. Its effect is assumed.";
      case GALVANIC_ANODES ->
          "For as long as they last, galvanic anodes make corrosion less likely to begin, and slow it once it has. They mend no damage. Their effect is assumed.";
      case CATHODIC_PROTECTION ->
          "For as long as it works, cathodic protection all but stops corrosion. It mends no damage. Its effect is assumed.";
    };
  }

  private List<Warning> warnings(boolean hasBeta) {
    List<Warning> warnings = new ArrayList<>();
    warn(
        warnings,
        "passed_before_repair",
        "A limit is passed, or likely to be, before the repair: ",
        tooLate);
    warn(
        warnings,
        "passed_after_repair",
        plan.treatment() == null
            ? "The bars that are kept leave a limit passed even after the repair: "
            : "A limit stays passed, since the treatment does not undo the corrosion: ",
        stillPassed);
    warn(
        warnings,
        "better_than_assumed",
        "For some limits the readings promise a longer life than is assumed of a new member in this exposure, so the repair seems to shorten it. Read that as no gain for those limits alone: ",
        shortened);
    warn(
        warnings,
        "no_observations",
        "These members have no readings, so their corrosion is assumed from age and exposure: ",
        unobserved);
    warn(
        warnings,
        anyStrengthModelled ? "strength_partly_assessed" : StrengthWarnings.NOT_ASSESSED,
        anyStrengthModelled
            ? "The figures of strength leave out the members whose strength is not modelled: "
            : "No figure of strength applies, since that of these members is not modelled: ",
        structure.members().stream()
            .filter(member -> !member.kindOrDefault().hasStrengthModel())
            .map(Member::id)
            .toList());
    if (structure.system() != null && !hasBeta) {
      warnings.add(
          new Warning(
              "no_beta",
              "Beta is left out, because the analysis of the system is still running or has failed."));
    }
    return List.copyOf(warnings);
  }

  private static void warn(List<Warning> warnings, String code, String text, List<String> names) {
    if (!names.isEmpty()) {
      warnings.add(new Warning(code, text + Figures.some(names) + "."));
    }
  }
}

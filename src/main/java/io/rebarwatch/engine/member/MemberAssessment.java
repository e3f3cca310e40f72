package io.rebarwatch.engine.member;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.evidence.CrackSource;
import io.rebarwatch.engine.evidence.EvidenceCounts;
import io.rebarwatch.engine.evidence.SurveySummary;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.InspectionInterval;
import io.rebarwatch.engine.judgement.JudgedLoss;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.physics.FailureMode;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.sensors.SensorStatus;
import io.rebarwatch.engine.structure.MemberKind;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.surveys.InitiationOutlook;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One member at the end of a month.
 *
 * @param kind null in results of model versions 1 and 2, which know only beams
 * @param action null until the structure is assessed as a whole, and in results of model version 1
 * @param reasons each line of evidence that calls for something, the most urgent first
 * @param nextInspection null until the structure is assessed as a whole, and once it is closed
 * @param inspection the interval and the dates from which the next inspection follows; null in
 *     results of model versions 1 and 2
 * @param judgedLoss the mass loss by the lines of evidence; null in results of model versions 1 and
 *     2
 * @param xpPercentInTenYears the median
 * @param showsCorrosion true if the member has had a damage reading, or its rates or surveys call
 *     for work, since its last repair
 * @param confirmed null only in results of model version 1
 * @param initiation when corrosion began or will begin; null only in results of model version 1
 * @param surveys null without a cover or half-cell survey, a spall or a protection
 * @param anchored true if the bars need no bond, so bond counts in no headline and raises no alert
 * @param probabilityPassive that corrosion has not begun, or not begun again since the repair
 * @param measuredCrackWidthMm the widest since the repair; null if cracks were never looked for
 * @param measuredCrack where the measured width comes from
 * @param failureMode how the section would fail in bending at the median loss
 * @param soundFailureMode how the section would fail without corrosion
 * @param testedMomentRatio the share of their moment that tested beams kept at the median loss
 * @param stirrupLossPercent the estimate for today; null without stirrups
 * @param rating null without a live load
 * @param beta its own reliability index at the median loss; null without loads
 * @param betaSound the reliability index without corrosion
 * @param robustness the papers' index for this member alone
 */
public record MemberAssessment(
    String id,
    @Nullable MemberKind kind,
    @Nullable Action action,
    List<Reason> reasons,
    @Nullable LocalDate nextInspection,
    @Nullable InspectionInterval inspection,
    Basis basis,
    EvidenceCounts evidence,
    Quantiles xpPercent,
    double xpPercentInTenYears,
    double probabilityPassive,
    @Nullable InitiationOutlook initiation,
    @Nullable SurveySummary surveys,
    boolean showsCorrosion,
    List<Explanation> explanations,
    @Nullable Confirmed confirmed,
    @Nullable JudgedLoss judgedLoss,
    @Nullable Double measuredCrackWidthMm,
    @Nullable CrackSource measuredCrack,
    @Nullable CorrosionRate corrosionRate,
    @Nullable Repair lastRepair,
    FailureMode failureMode,
    FailureMode soundFailureMode,
    Quantiles testedMomentRatio,
    boolean anchored,
    LimitStates<LimitStateAssessment> limitStates,
    @Nullable Quantiles stirrupLossPercent,
    @Nullable Rating rating,
    @Nullable Double beta,
    @Nullable Double betaSound,
    @Nullable Double robustness,
    List<SensorStatus> sensors,
    List<Warning> warnings) {

  /** The code of the warning that the member's readings contradict one another. */
  public static final String CONFLICT = "conflicting_evidence";

  /** Sorts members by the highest loss that their lines of evidence give, the greatest first. */
  public static final Comparator<MemberAssessment> MOST_LOST_FIRST =
      Comparator.comparingDouble(member -> -requireNonNull(member.judgedLoss).indicatedPercent());

  public MemberAssessment {
    reasons = List.copyOf(requireNonNullElse(reasons, List.of()));
    explanations = List.copyOf(requireNonNullElse(explanations, List.of()));
    sensors = List.copyOf(requireNonNullElse(sensors, List.of()));
    warnings = List.copyOf(warnings);
  }

  /**
   * The member's reasons for action on a day. If its lines of evidence call for nothing, an
   * inspection that is due is the reason.
   */
  public List<Reason> reasonsOn(LocalDate day) {
    List<Reason> calls =
        reasons.stream().filter(reason -> reason.line() != Line.INSPECTION).toList();
    return calls.isEmpty() ? requireNonNull(inspection).call(id, day).stream().toList() : calls;
  }

  /** The most urgent call of its lines of evidence. */
  public Action actionOn(LocalDate day) {
    return reasonsOn(day).stream().map(Reason::action).findFirst().orElse(Action.MONITOR);
  }

  /**
   * This assessment with its action and reasons as of a day, and with the sensors marked that are
   * silent at {@code now}.
   */
  public MemberAssessment on(
      LocalDate day, @Nullable LocalDate inspectBy, Instant now, double silenceHours) {
    return new MemberAssessment(
        id,
        kind,
        actionOn(day),
        reasonsOn(day),
        inspectBy,
        inspection,
        basis,
        evidence,
        xpPercent,
        xpPercentInTenYears,
        probabilityPassive,
        initiation,
        surveys,
        showsCorrosion,
        explanations,
        confirmed,
        judgedLoss,
        measuredCrackWidthMm,
        measuredCrack,
        corrosionRate,
        lastRepair,
        failureMode,
        soundFailureMode,
        testedMomentRatio,
        anchored,
        limitStates,
        stirrupLossPercent,
        rating,
        beta,
        betaSound,
        robustness,
        sensors.stream().map(sensor -> sensor.at(now, silenceHours)).toList(),
        warnings);
  }

  /** False for a limit state that cannot harm this member. */
  public boolean dependsOn(LimitStateType state) {
    return limitStates.states().contains(state)
        && requireNonNullElse(
            limitStates.of(state).applies(), !(anchored && state == LimitStateType.BOND));
  }

  /**
   * True if pages and exports give a limit state's figures. A beam's are given even for a limit
   * state that does not apply to it.
   */
  public boolean shows(LimitStateType state) {
    return dependsOn(state)
        || (kindOrDefault() == MemberKind.BEAM && limitStates.states().contains(state));
  }

  public List<LimitStateType> applyingStates() {
    return limitStates.states().stream().filter(this::dependsOn).toList();
  }

  public MemberKind kindOrDefault() {
    return requireNonNullElse(kind, MemberKind.BEAM);
  }

  /** True if its figures follow from its age and exposure, rather than from anything measured. */
  public boolean restsOnPrior() {
    return basis == Basis.PRIOR
        || (basis == Basis.SURVEYED && initiation != null && !initiation.surveyed());
  }

  /** The call of one line of evidence, if it makes one. */
  public Optional<Reason> reasonOf(Line line) {
    return reasons.stream().filter(reason -> reason.line() == line).findAny();
  }

  /** True if the member has ever been read or repaired. */
  public boolean observed() {
    return evidence.latest() != null || lastRepair != null;
  }

  /** True if it has a reading since it was built or last repaired. */
  private boolean readSinceRepair() {
    Instant read = evidence.latest();
    return read != null && (lastRepair == null || lastRepair.precedes(read));
  }

  /** The fraction that the last repair left lost; 0 without one. */
  public double repairedMassLoss() {
    return Repair.massLossLeft(lastRepair);
  }

  /** The time of the newest reading or repair. */
  public @Nullable Instant newestMeasurement() {
    return lastRepair == null || readSinceRepair() ? evidence.latest() : lastRepair.time();
  }
}

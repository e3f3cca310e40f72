package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.LocalReadings;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.readings.QuotedReading;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What all of a member's lines of evidence call for. Mass losses are fractions. */
public final class Judgement {

  private final MemberFacts member;
  private final SteelLine steel;
  private final FaceLine face;
  private final CurrentLine current;

  public Judgement(MemberFacts member) {
    this.member = member;
    steel = new SteelLine(member);
    face = new FaceLine(member);
    current = new CurrentLine(member, steel.massLoss());
  }

  /**
   * Each line's call, the most urgent first. While a cathodic protection works, no line calls for
   * {@code plan_repair}.
   */
  public List<Reason> reasons() {
    boolean cathodic = member.surveys().isCathodicallyProtected();
    return Stream.of(
            LoadsLine.calls(member),
            steel.calls().stream(),
            SpecialistLine.call(member, steel, face, current).stream(),
            face.call().stream(),
            current.call().stream(),
            new OnsetLine(member).call().stream())
        .flatMap(calls -> calls)
        .filter(reason -> !(cathodic && reason.action() == Action.PLAN_REPAIR))
        .sorted(Reason.MOST_URGENT_FIRST)
        .toList();
  }

  public double measuredMassLoss() {
    return steel.massLoss();
  }

  /** The highest loss that the steel, face and current lines give. */
  public double indicatedMassLoss() {
    return Math.max(steel.massLoss(), Math.max(face.massLoss(), current.massLoss()));
  }

  /** The median loss that cracks, spalls and measurements confirm. */
  public double confirmedMassLoss() {
    return Math.max(steel.massLoss(), face.confirmedMassLoss());
  }

  public Optional<QuotedReading> newestDamage() {
    return face.newestDamage();
  }

  /**
   * The part of a symptom that the evidence establishes. Its alert is critical once this reaches
   * the limit. A safety limit uses the loss on which {@code act_now} rests, and any other limit
   * uses the loss on which {@code repair} rests.
   */
  public double established(LimitStateType state) {
    if (!state.isAboutSafety()) {
      return member.limits().of(state).at(confirmedMassLoss());
    }
    double least = Math.max(steel.massLoss(), face.leastMassLoss());
    return member.measuredOnly(least).of(state).at(least);
  }

  /** True if this loss reaches a limit of safety, with the bond model or with a sound bond. */
  public boolean isUnsafe(double massLoss, boolean withBondModel) {
    return (withBondModel
            ? member.pastSafetyLimit(massLoss)
            : member.pastSafetyLimitAsMeasured(massLoss))
        .isPresent();
  }

  /**
   * The longest inspection interval, in months, that the damage allows after an inspection at this
   * age.
   */
  public int monthsUntilRisk(int inspectedAgeMonths) {
    return face.monthsUntilRisk(inspectedAgeMonths);
  }

  public JudgedLoss loss() {
    double years =
        Math.max(
            0,
            member.history().ageMonths() / 12.0
                + 10
                - member.surveys().assumedOnset().medianYears());
    double assumed =
        MassLoss.ofDepth(
            MassLoss.MM_PER_YEAR_PER_UA_CM2 * member.priors().activeIcorrUaCm2() * years,
            member.priors().barDiameterMm());
    return new JudgedLoss(
        Figures.rounded(100 * measuredMassLoss()),
        Figures.rounded(100 * indicatedMassLoss()),
        Figures.rounded(100 * assumed),
        worst(member.surveys().local().stirrups()),
        worst(member.surveys().local().pit()));
  }

  /** All the damage that goes with the highest loss that the lines give. */
  public Damage indicatedDamage() {
    return member.damage().judged().apply(indicatedMassLoss());
  }

  private static @Nullable Double worst(Optional<LocalReadings.Finding> found) {
    return found.map(one -> Figures.rounded(one.worst().value())).orElse(null);
  }
}

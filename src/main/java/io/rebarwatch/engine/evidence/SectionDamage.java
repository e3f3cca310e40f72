package io.rebarwatch.engine.evidence;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The damage to a member's section at a given mass loss of its main bars, allowing for its measured
 * stirrups, pits, cracks and spalls. It comes in three versions: {@link #measured}, {@link #judged}
 * and {@link #forecast}. Their rules are assumed.
 */
public final class SectionDamage {
  /**
   * A measured pit or stirrup loss is assumed to have taken 10 years, which sets its rate of
   * growth.
   */
  private static final double MONTHS_OF_ATTACK = 120;

  /** Turns a measured depth of corrosion into the depth at a later time, in mm. */
  private interface Deepening {
    double of(LocalReadings.Finding found, double measuredMm);
  }

  private final MemberPhysics physics;
  private final Member member;
  private final MemberHistory history;
  private final MemberSurveys surveys;
  private final LocalReadings local;
  private final double repaired;
  private final double spalled;

  public SectionDamage(MemberPhysics physics, MemberHistory history, MemberSurveys surveys) {
    this.physics = physics;
    this.history = history;
    this.surveys = surveys;
    member = physics.member();
    local = surveys.local();
    repaired = history.repairedMassLoss();
    spalled = surveys.spalls().largest().isPresent() ? 1 : 0;
  }

  public boolean hasMeasuredStirrups() {
    return local.stirrups().isPresent();
  }

  /**
   * True if corroded stirrups or pits were found since the last repair. They then go on corroding.
   */
  public boolean hasOwnAttack() {
    return local.corroded().findAny().isPresent();
  }

  /** True if {@link #forecast} is sure to give each mass loss the same damage for both. */
  public boolean forecastsLike(SectionDamage other) {
    return !member.isColumn()
        && hasNoLocalReadings()
        && other.hasNoLocalReadings()
        && repaired == other.repaired
        && spalled == other.spalled;
  }

  private boolean hasNoLocalReadings() {
    return local.stirrups().isEmpty() && local.pits().isEmpty();
  }

  /**
   * Only the damage that was measured, with the bond and the cover intact. Inferred damage cannot
   * call for {@code act_now}.
   */
  public Damage measured(double massLoss) {
    Deepening none = (found, measuredMm) -> measuredMm;
    return new Damage(massLoss, massLoss, stirrupLoss(none, 0), pits(none), 0, 0);
  }

  /**
   * Today's damage as the lines of evidence infer it. The estimate is not used, so a worse reading
   * never gives less damage. Six years after it was measured, a pit or stirrup loss has gained the
   * larger of 6/10 of its own depth and 6/16 of the main bars' depth of corrosion.
   */
  public DoubleFunction<Damage> judged() {
    double widestMm =
        !member.isColumn()
            ? 0
            : Stream.concat(
                    history
                        .cracksWithoutInjections(
                            member
                                .modelOrDefault()
                                .estimatorOrDefault()
                                .crackDetectionLimitOrDefault())
                        .stream(),
                    history.quoted(EventType.CRACK_WIDTH).stream())
                .mapToDouble(QuotedReading::value)
                .max()
                .orElse(0);
    Map<LocalReadings.Finding, Double> months = byFinding(found -> corrodingMonthsSince(found, 0));
    return massLoss -> {
      Deepening deepening =
          (found, measuredMm) -> {
            double since = requireNonNull(months.get(found));
            return measuredMm
                + Math.max(
                    ownGainMm(found, measuredMm, since),
                    depthMm(massLoss) * since / (since + MONTHS_OF_ATTACK));
          };
      return damage(massLoss, deepening, widestMm);
    };
  }

  /**
   * The forecast damage, as a function of the months ahead and then of the mass loss. Stirrups and
   * pits start from their measured depth. They deepen as fast as the main bars, or at their own
   * rate if that is faster. A column's crack grows as much as the model's crack does.
   *
   * @param medianAtAge the estimate's median mass loss after so many months of the member's age
   */
  public IntFunction<DoubleFunction<Damage>> forecast(
      IntToDoubleFunction medianAtAge,
      double medianNow,
      MemberHistory.@Nullable MeasuredCrack crack) {
    Map<LocalReadings.Finding, Double> depthThen =
        byFinding(found -> depthWhenMeasured(found, medianAtAge, medianNow));
    double crackOverModel =
        crack == null || !member.isColumn()
            ? 0
            : crack.widthMm() - physics.crackWidthMm(medianNow, repaired);
    return ahead -> {
      Map<LocalReadings.Finding, Double> months =
          byFinding(found -> corrodingMonthsSince(found, ahead));
      return massLoss ->
          damage(
              massLoss,
              (found, measuredMm) ->
                  measuredMm
                      + Math.max(
                          ownGainMm(found, measuredMm, requireNonNull(months.get(found))),
                          depthMm(massLoss) - requireNonNull(depthThen.get(found))),
              member.isColumn()
                  ? Math.max(
                      crack == null ? 0 : crack.widthMm(),
                      physics.crackWidthMm(massLoss, repaired) + crackOverModel)
                  : 0);
    };
  }

  /** The depth that a pit or stirrup loss gains at its own rate; 0 if a repair has stopped it. */
  private static double ownGainMm(LocalReadings.Finding found, double measuredMm, double months) {
    return found.sinceRepair() && found.showsCorrosion()
        ? measuredMm * months / MONTHS_OF_ATTACK
        : 0;
  }

  private double depthWhenMeasured(
      LocalReadings.Finding found, IntToDoubleFunction medianAtAge, double medianNow) {
    if (!found.sinceRepair()) {
      return depthMm(repaired) * MONTHS_OF_ATTACK / (MONTHS_OF_ATTACK + monthsBeforeRepair(found));
    }
    int age = history.monthOfAge(found.lastMeasured()) + 1;
    return depthMm(
        age >= history.ageMonths()
            ? medianNow
            : Math.min(medianNow, medianAtAge.applyAsDouble(age)));
  }

  private double corrodingMonthsSince(LocalReadings.Finding found, int monthsAhead) {
    return found.sinceRepair()
        ? surveys
            .protection()
            .corrodingMonths(
                Math.min(history.ageMonths(), history.monthOfAge(found.lastMeasured()) + 1),
                history.ageMonths() + monthsAhead)
        : monthsBeforeRepair(found);
  }

  private int monthsBeforeRepair(LocalReadings.Finding found) {
    return Math.max(0, history.monthsSince(found.lastMeasured()) - history.ageMonths());
  }

  private Map<LocalReadings.Finding, Double> byFinding(
      ToDoubleFunction<LocalReadings.Finding> figure) {
    Map<LocalReadings.Finding, Double> figures = new HashMap<>();
    Stream.concat(local.stirrups().stream(), local.pit().stream())
        .forEach(found -> figures.put(found, figure.applyAsDouble(found)));
    return figures;
  }

  private Damage damage(double massLoss, Deepening deepening, double crackWidthMm) {
    return new Damage(
        massLoss,
        repaired,
        stirrupLoss(deepening, Damage.stirrupLossAlike(member, massLoss)),
        pits(deepening),
        member.isColumn() ? Math.max(spalled, Damage.coverLostAt(crackWidthMm)) : 0,
        spalled);
  }

  private double stirrupLoss(Deepening deepening, double unmeasured) {
    Stirrups stirrups = member.stirrups();
    LocalReadings.Finding found = local.stirrups().orElse(null);
    if (stirrups == null || found == null) {
      return unmeasured;
    }
    double measured = found.worst().value() / 100;
    double measuredMm = MassLoss.depthMm(measured, stirrups.diameterMm());
    double depthMm = deepening.of(found, measuredMm);
    return depthMm == measuredMm ? measured : MassLoss.ofDepth(depthMm, stirrups.diameterMm());
  }

  private List<Damage.Pit> pits(Deepening deepening) {
    return local.pits().isEmpty()
        ? List.of()
        : local.pits().stream()
            .map(
                pit ->
                    new Damage.Pit(
                        MassLoss.ofRoundPit(
                            deepening.of(local.pit().orElseThrow(), pit.depthMm()),
                            member.bars().diameterMm()),
                        pit.bars()))
            .toList();
  }

  private double depthMm(double massLoss) {
    return MassLoss.depthMm(Math.min(1, massLoss), member.bars().diameterMm());
  }
}

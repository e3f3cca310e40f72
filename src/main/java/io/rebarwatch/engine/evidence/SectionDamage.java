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
 * The damage that goes with each mass loss of a member's main bars, given its measured stirrups,
 * pits, cracks and spalls. There are three views of it, for three uses. Their rules are assumed.
 */
public final class SectionDamage {
  /** A measured attack is taken to have built up over this long, which sets how fast it goes on. */
  private static final double MONTHS_OF_ATTACK = 120;

  /** A depth of attack in mm, from that which was measured. */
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

  /** True if stirrups or pits were found corroded since the last repair, so that they go on. */
  public boolean hasOwnAttack() {
    return local.corroded().findAny().isPresent();
  }

  /**
   * Only what was measured, with a sound bond and the whole cover. Nothing else can call for {@code
   * act_now}.
   */
  public Damage measured(double massLoss) {
    Deepening none = (found, measuredMm) -> measuredMm;
    return new Damage(massLoss, massLoss, stirrupLoss(none, 0), pits(none), 0, 0);
  }

  /**
   * What the lines of evidence infer for today. It does not use the estimate, so a worse reading
   * never lessens it. Six years after a measurement, an attack is 1.6 times as deep. Or it has
   * gained 6/16 of the main bars' depth, if that is more.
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
   * What the forecast publishes for so many months from now. Stirrups and pits start from their
   * measurement. They gain depth as the main bars do, or at their own pace if that is faster. A
   * column's crack grows as the model's does.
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

  /** The depth that an attack gains at its own pace, unless a repair has stopped it. */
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
    int age = history.monthOfAge(found.lastLook()) + 1;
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
                Math.min(history.ageMonths(), history.monthOfAge(found.lastLook()) + 1),
                history.ageMonths() + monthsAhead)
        : monthsBeforeRepair(found);
  }

  private int monthsBeforeRepair(LocalReadings.Finding found) {
    return Math.max(0, history.monthsSince(found.lastLook()) - history.ageMonths());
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

package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.lifetime.Exceedance;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.MassLossPaths;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One member's {@link Risk} without work, and with a repair or a treatment as if it had been
 * recorded as an event. Years are calendar years, each taken in the month of the assessment, as in
 * a forecast. Not thread-safe.
 */
public final class MemberRisks {
  private final StructureDefinition structure;
  private final Member member;
  private final MemberEvidence evidence;
  private final LocalDate asOf;
  private final int firstYear;
  private final MemberModel model;
  private final CorrosionForecast forecast;
  private final LimitStates<Exceedance> limits;
  private final MassLossPaths paths;
  private final Instant newestEvent;

  /** The loss of new bars after a repair, by {@link #kindOfRepair}. */
  private final Map<List<Object>, MassLossPaths> renewed = new HashMap<>();

  /** By the mass loss that the bars keep. */
  private final Map<Double, LimitStates<Exceedance>> limitsWhenPatched = new HashMap<>();

  private @Nullable LimitStates<Exceedance> limitsWhenNew;

  public MemberRisks(
      StructureDefinition structure,
      Member member,
      MemberEvidence evidence,
      LocalDate asOf,
      int firstYear) {
    this.structure = structure;
    this.member = member;
    this.evidence = evidence;
    this.asOf = asOf;
    this.firstYear = firstYear;
    model = new MemberModel(structure, member, evidence, asOf);
    limits = limits(model.limitStates(), model.history().repairedMassLoss(), model.crack(), null);
    forecast = new CorrosionForecast(model);
    paths = paths(model, forecast, monthsTo(firstYear));
    newestEvent =
        Stream.of(
                Stream.ofNullable(model.history().counts().latest()),
                Stream.ofNullable(evidence.repair()).map(Repair::time),
                evidence.treatments().stream().map(Treatment::time))
            .flatMap(times -> times)
            .max(Comparator.naturalOrder())
            .orElse(Instant.MIN);
  }

  /** The risk from the first year on, if nothing is done. */
  public Risk untouched() {
    return risk(limits, paths, monthsTo(firstYear));
  }

  /** The risk from the first year on, with a treatment in the given year. */
  public Risk treated(Treatment.Method method, int year) {
    Treatment treatment = new Treatment(startOfWork(year), method, null);
    long monthsAhead =
        YearMonth.from(asOf)
            .until(YearMonth.from(Figures.date(treatment.time())), ChronoUnit.MONTHS);
    MemberModel slowed =
        monthsAhead > 0
            ? model.treatedLater(structure, treatment, asOf)
            : model.variant(structure, evidence.with(treatment), asOf);
    CorrosionForecast slowedForecast =
        monthsAhead > 0
            ? new CorrosionForecast(slowed, forecast, (int) monthsAhead)
            : new CorrosionForecast(slowed);
    return risk(
        model.hasOwnAttack()
            ? limits(
                slowed.limitStates(), model.history().repairedMassLoss(), model.crack(), limits)
            : limits,
        paths(slowed, slowedForecast, monthsTo(firstYear)),
        monthsTo(firstYear));
  }

  /**
   * A key that is equal for repairs after which the member corrodes alike. The year is part of the
   * key only for a patch under cathodic protection, which goes on until its end date.
   */
  public List<Object> kindOfRepair(int year, Repair.Extent extent) {
    boolean protectionStays =
        extent == Repair.Extent.PATCH
            && evidence.treatments().stream()
                .anyMatch(done -> done.method() == Treatment.Method.CATHODIC_PROTECTION);
    return List.of(extent, Figures.date(startOfWork(year)).getMonth(), protectionStays ? year : 0);
  }

  /** The risk from the given year on, after a repair in that year which leaves this mass loss. */
  public Risk repaired(int year, Repair.Extent extent, double massLossLeft) {
    Instant time = startOfWork(year);
    MassLossPaths fresh =
        renewed.computeIfAbsent(
            kindOfRepair(year, extent),
            kind -> {
              MemberModel repaired =
                  model.variant(
                      structure,
                      evidence.repaired(new Repair(time, 0, extent)),
                      asOf.plusMonths(monthsTo(year)));
              return paths(repaired, new CorrosionForecast(repaired), 0);
            });
    if (limitsWhenNew == null) {
      limitsWhenNew =
          limits(
              model.limitStates(0, loss -> Damage.uniform(model.physics(), loss, 0)),
              0,
              null,
              null);
    }
    if (massLossLeft == 0) {
      return risk(limitsWhenNew, fresh, 0);
    }
    // Bars that are kept lose radius as fast as new ones would.
    double diameterMm = member.bars().diameterMm();
    double leftMm = MassLoss.depthMm(massLossLeft, diameterMm);
    return risk(
        limitsWhenPatched.computeIfAbsent(
            massLossLeft,
            left ->
                limits(
                    model.limitStates(left, loss -> patched(loss, left)),
                    left,
                    null,
                    limitsWhenNew)),
        fresh.map(
            loss ->
                Math.max(
                    massLossLeft,
                    MassLoss.ofDepth(leftMm + MassLoss.depthMm(loss, diameterMm), diameterMm))),
        0);
  }

  /**
   * The mass loss in a year if nothing is done, in one of the {@link Bands}; for their mean, the
   * median.
   */
  public double massLoss(int year, int band) {
    return paths.inBand(band, monthsTo(year));
  }

  /** True if bars with this loss are past a limit of safety even in new concrete. */
  public boolean tooWeakToKeep(double massLoss) {
    return model.physics().strength().isTooMuchLostWithoutLoads(patched(massLoss, massLoss))
        || LimitStateModel.pastSafetyLimits(
                model.limitStates(massLoss, loss -> patched(loss, massLoss)), massLoss)
            .findAny()
            .isPresent();
  }

  /** A patch gives back the cover and the bond. The stirrups and the pits stay as they are. */
  private Damage patched(double massLoss, double left) {
    Damage old = model.damage(0).apply(massLoss);
    return new Damage(
        massLoss,
        left,
        old.stirrupLoss(),
        old.pits(),
        Damage.uniform(model.physics(), massLoss, left).coverLost(),
        0);
  }

  /** Work acts from the start of its year, but never from before the member's newest event. */
  public Instant startOfWork(int year) {
    Instant newYear = LocalDate.of(year, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC);
    return newYear.isAfter(newestEvent) ? newYear : newestEvent.plusSeconds(1);
  }

  private int monthsTo(int year) {
    return 12 * Math.max(0, year - asOf.getYear());
  }

  private static LimitStates<Exceedance> limits(
      LimitStates<LimitStateModel> models,
      double repaired,
      MemberHistory.@Nullable MeasuredCrack crack,
      @Nullable LimitStates<Exceedance> sameLimits) {
    return LimitStates.from(
        LimitStateModel.applying(models).contains(LimitStateType.SHEAR),
        state ->
            new Exceedance(
                state,
                models.of(state),
                repaired,
                state.isMeasured() ? crack : null,
                sameLimits == null ? null : sameLimits.of(state)));
  }

  /**
   * The mass loss in the risk's years. The paths reach further by the age of a measured crack,
   * since the crack grows from the month of its reading.
   */
  private static MassLossPaths paths(
      MemberModel model, CorrosionForecast forecast, int monthsToStart) {
    MemberHistory.MeasuredCrack crack = model.crack();
    int last =
        Math.min(
            12 * Figures.HORIZON_YEARS,
            monthsToStart + 12 * (Risk.YEARS - 1) + (crack == null ? 0 : crack.monthsAgo()));
    return forecast.paths(
        IntStream.concat(Arrays.stream(months(monthsToStart)), IntStream.of(0, last))
            .distinct()
            .sorted()
            .toArray());
  }

  private Risk risk(LimitStates<Exceedance> limits, MassLossPaths paths, int monthsToStart) {
    int[] months = months(monthsToStart);
    List<LimitStateType> applying = LimitStateModel.applying(model.limitStates());
    return new Risk(
        LimitStates.from(
            state -> applying.contains(state) ? limits.of(state).along(paths, months) : List.of()));
  }

  private static int[] months(int monthsToStart) {
    return Arrays.stream(Risk.KNOWN_YEARS).map(year -> monthsToStart + 12 * year).toArray();
  }
}

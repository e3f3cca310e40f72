package io.rebarwatch.engine.evidence;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.estimate.InitiationAge;
import io.rebarwatch.engine.estimate.Protection;
import io.rebarwatch.engine.estimate.SurveyFindings;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.readings.MonthlyValue;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.surveys.CoreProfile;
import io.rebarwatch.engine.surveys.Cover;
import io.rebarwatch.engine.surveys.FittedCores;
import io.rebarwatch.engine.surveys.Front;
import io.rebarwatch.engine.surveys.HalfCellMap;
import io.rebarwatch.engine.surveys.HalfCellSurvey;
import io.rebarwatch.engine.surveys.InitiationCurve;
import io.rebarwatch.engine.surveys.InitiationOutlook;
import io.rebarwatch.engine.surveys.Mechanism;
import io.rebarwatch.engine.surveys.SurveyParameters;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One member's surveys and treatments since its last repair, turned into evidence for the estimate.
 */
public final class MemberSurveys {
  private static final double YOUNGEST_YEARS = 1 / 12.0;

  private final Member member;
  private final MemberHistory history;
  private final SurveyParameters parameters;
  private final Cover cover;
  private final Treatments treatments;
  private final MonthlyReadings readings;
  private final FittedCores cores;
  private final InitiationCurve curve;
  private final List<HalfCellSurvey> halfCells;
  private final Spalls spalls;
  private final LocalReadings local;
  private final List<Front> fronts;
  private final boolean saltyPatch;
  private final Predicate<Instant> potentialsCount;
  private final MemberEvidence evidence;
  private final List<Warning> warnings = new ArrayList<>();

  public MemberSurveys(Member inherited, MemberEvidence evidence, MemberHistory history) {
    member = inherited;
    this.history = history;
    this.evidence = evidence;
    parameters = new SurveyParameters(inherited);
    cover = Cover.of(inherited, evidence.surveys().series(), parameters);
    cover.warning(inherited).ifPresent(warnings::add);
    treatments = new Treatments(evidence, history, parameters);
    MonthlyReadings measured =
        history.readings(
            inherited.modelOrDefault().estimatorOrDefault().crackDetectionLimitOrDefault());
    readings = measured.withIcorr(treatments.untreated(measured.icorrUaCm2()));
    Repair repair = evidence.repair();
    Predicate<Instant> sinceRepair = time -> repair == null || repair.precedes(time);
    cores =
        new FittedCores(
            evidence.surveys().slices().stream()
                .filter(slice -> sinceRepair.test(slice.time()))
                .toList(),
            inherited,
            cover,
            parameters,
            this::concreteAgeYears);
    warnings.addAll(cores.warnings());
    fronts = findFronts();
    saltyPatch =
        repair != null
            && repair.isPatch()
            && (isChlorideClass()
                || fronts.stream()
                    .anyMatch(
                        front ->
                            front.mechanism() == Mechanism.CHLORIDE
                                && front.reachedBy().applyAsDouble(front.ageYears())
                                    >= InitiationOutlook.PROBABLE));
    InitiationCurve.Prior prior = InitiationCurve.Prior.of(inherited, cover);
    curve = new InitiationCurve(saltyPatch ? prior.afterSaltyPatch() : prior, samples());
    // Under water or under cathodic protection, low potentials mean nothing.
    potentialsCount =
        sinceRepair.and(
            time ->
                inherited.classOfExposure() != ExposureClass.XS2 && !treatments.isCathodicAt(time));
    halfCells = HalfCellSurvey.byYear(evidence.surveys().series(), potentialsCount);
    warnOfIgnoredPotentials(sinceRepair);
    spalls = new Spalls(history, readings, parameters);
    local = new LocalReadings(evidence, history);
  }

  /** The member's stirrup losses and pits. */
  public LocalReadings local() {
    return local;
  }

  public Spalls spalls() {
    return spalls;
  }

  /**
   * How far the attack has reached, by each carbonation depth since the last repair and each core
   * since the last full repair.
   */
  public List<Front> fronts() {
    return fronts;
  }

  /** The half-cell maps that count, oldest first. */
  public List<HalfCellMap> maps() {
    return HalfCellMap.of(evidence.surveys().series(), potentialsCount);
  }

  /**
   * True if the last repair was a patch in a chloride class, or where a core has chloride at the
   * bars.
   */
  public boolean isSaltyPatch() {
    return saltyPatch;
  }

  /** The icorr readings that count, oldest first. */
  public List<QuotedReading> rates() {
    return history.quoted(EventType.ICORR).stream()
        .filter(rate -> !treatments.isCathodicAt(rate.time()))
        .toList();
  }

  /** True if a cathodic protection works in the month assessed. */
  public boolean isCathodicallyProtected() {
    return treatments.acting().stream().anyMatch(Treatments.Period::isCathodic);
  }

  /** How the treatments slow corrosion. */
  public Protection protection() {
    return treatments.protection(-1);
  }

  /**
   * The time of the newest reading since the repair that says something about corrosion. Unused
   * surveys are left out. So are surveys of the wrong mechanism, such as a carbonation depth in a
   * chloride exposure class.
   */
  public Optional<Instant> newestReading(boolean byHand) {
    ExposureClass exposure = member.classOfExposure();
    boolean carbonates = exposure != null && exposure.isCarbonation();
    return history.newest(
        month ->
            (!byHand || month.sensor() == null)
                && switch (month.type()) {
                  case CARBONATION_DEPTH -> carbonates;
                  case CHLORIDE -> !carbonates && cores.months.contains(month.month());
                  case HALF_CELL -> potentialsCount.test(month.latest());
                  case ICORR -> !treatments.isCathodicAt(month.latest());
                  default -> month.type().basis() == Basis.MEASURED;
                });
  }

  /** The median cover, by which the prior's age at initiation is worked out. */
  public double coverMm() {
    return cover.medianMm();
  }

  /**
   * The member's monthly readings, with icorr converted to what it would be without any treatment.
   */
  public MonthlyReadings readings() {
    return readings;
  }

  /** What the surveys had shown when the member was this many months old. */
  public SurveyFindings findings(int ageMonths) {
    int months = Math.max(1, ageMonths);
    InitiationCurve known = curve.within(months);
    MonthlyValue halfCell = null;
    for (HalfCellSurvey survey : halfCells) {
      int month = history.monthOfAge(survey.time());
      halfCell =
          month < months
              ? new MonthlyValue(month, survey.odds(parameters), survey.count())
              : halfCell;
    }
    return new SurveyFindings(
        known.isSurveyed() || saltyPatch ? known::at : null,
        local.onsetOdds(months, halfCell),
        spalls.cracksMm(),
        spalls.noSpallsMm(),
        treatments.protection(known.newestMonth()));
  }

  /**
   * The assumed start of corrosion, from the definition and the last repair. No reading affects it.
   */
  public InitiationCurve.Prior assumedOnset() {
    InitiationCurve.Prior prior =
        InitiationCurve.Prior.of(member, Cover.of(member, List.of(), parameters));
    return saltyPatch && isChlorideClass() ? prior.afterSaltyPatch() : prior;
  }

  /** What the figures rest on, leaving out the readings that are not used. */
  public Basis basis() {
    Basis read = history.basis();
    if (read == Basis.MEASURED || !readings.icorrUaCm2().isEmpty()) {
      return read;
    }
    return hasOnsetSurveys() ? Basis.SURVEYED : Basis.PRIOR;
  }

  /** True if a core, a carbonation depth or a half-cell reading is used. */
  private boolean hasOnsetSurveys() {
    return curve.isSurveyed() || !halfCells.isEmpty();
  }

  public InitiationOutlook initiation(InitiationAge age) {
    int soon =
        history.ageMonths()
            + (int) Math.round(12 * member.limitsOrDefault().minRemainingLifeOrDefault());
    double soonYears = Math.max(YOUNGEST_YEARS, soon / 12.0);
    HalfCellSurvey halfCell = newestHalfCell();
    return new InitiationOutlook(
        Figures.rounded(age.probabilityBy(history.ageMonths())),
        Figures.rounded(age.probabilityBy(soon)),
        Quantiles.from(age::quantile),
        curve.leading(soonYears),
        curve.restsOnSurveys(soonYears) || (halfCell != null && halfCell.odds(parameters) > 1));
  }

  /** The summary that is published; null if the member has no survey or treatment to report. */
  public @Nullable SurveySummary summary() {
    SurveySummary summary =
        new SurveySummary(
            cover.measured() ? Figures.rounded(cover.medianMm()) : null,
            newestHalfCell(),
            spalls.largest().map(QuotedReading::withChosenIdOnly).orElse(null),
            treatments.acting());
    return summary.equals(SurveySummary.NONE) ? null : summary;
  }

  public List<Warning> warnings() {
    return warnings;
  }

  /** Describes each conflict between a survey or treatment and the other evidence. */
  public List<String> conflicts(double probabilityBegun) {
    List<String> conflicts = new ArrayList<>(treatments.conflicts());
    HalfCellSurvey halfCell = newestHalfCell();
    if (halfCell != null
        && halfCell.isHighRisk()
        && probabilityBegun < InitiationOutlook.PROBABLE) {
      conflicts.add(
          "The half-cell potentials of %s go down to %s mV CSE, where corrosion is likely, but by its other evidence, age and exposure the steel is probably passive. Either the concrete is wet, which lowers the potentials, or it corrodes in a place that was not sampled. To settle it, take a core or open the concrete where the potential is lowest."
              .formatted(Figures.date(halfCell.time()), Math.round(halfCell.potentialMv())));
    }
    return conflicts;
  }

  /** The newest survey's cores, the worst first. */
  public List<CoreProfile> profiles() {
    return cores.profiles(
        Math.max(YOUNGEST_YEARS, history.yearsBeforePatch() + history.ageMonths() / 12.0));
  }

  private boolean isChlorideClass() {
    ExposureClass exposure = member.classOfExposure();
    return exposure != null && !exposure.isCarbonation();
  }

  private List<Front> findFronts() {
    Instant renewed = evidence.lastFullRepair().map(Repair::time).orElse(Instant.MIN);
    List<Front> found =
        Front.ofCores(
            evidence.surveys().slices().stream()
                .filter(slice -> slice.time().isAfter(renewed))
                .toList(),
            member,
            cover,
            parameters,
            this::concreteAgeYears);
    history
        .quoted(EventType.CARBONATION_DEPTH)
        .forEach(
            depth ->
                found.add(
                    Front.ofCarbonation(depth, concreteAgeYears(depth.time()), cover, parameters)));
    return found;
  }

  private List<InitiationCurve.Sample> samples() {
    return Stream.concat(
            cores.fits.stream()
                .map(core -> sample(Mechanism.CHLORIDE, core.time(), core.initiatedBy())),
            fronts.stream()
                .filter(front -> front.mechanism() == Mechanism.CARBONATION)
                .map(front -> sample(Mechanism.CARBONATION, front.time(), front.reachedBy())))
        .toList();
  }

  /** Converts a survey's curve from the age of the concrete to the time since the last repair. */
  private InitiationCurve.Sample sample(
      Mechanism mechanism, Instant time, DoubleUnaryOperator initiatedBy) {
    double older = history.yearsBeforePatch();
    return new InitiationCurve.Sample(
        mechanism,
        Figures.date(time).getYear(),
        history.monthOfAge(time),
        Math.max(YOUNGEST_YEARS, concreteAgeYears(time) - older),
        years -> initiatedBy.applyAsDouble(older + years));
  }

  private void warnOfIgnoredPotentials(Predicate<Instant> sinceRepair) {
    if (!HalfCellSurvey.byYear(
            evidence.surveys().series(), sinceRepair.and(potentialsCount.negate()))
        .isEmpty()) {
      warnings.add(
          new Warning(
              "half_cell_ignored",
              member.classOfExposure() == ExposureClass.XS2
                  ? "Its half-cell readings are not used: in class XS2 the concrete is under water, where passive steel has low potentials too."
                  : "The half-cell readings taken under cathodic protection are not used: they show the protection, and not the corrosion."));
    }
  }

  private @Nullable HalfCellSurvey newestHalfCell() {
    return halfCells.isEmpty() ? null : halfCells.get(halfCells.size() - 1);
  }

  private double concreteAgeYears(Instant time) {
    return Math.max(
        YOUNGEST_YEARS,
        history.yearsBeforePatch()
            + history.origin().atDay(1).until(Figures.date(time), ChronoUnit.DAYS) / 365.25);
  }
}

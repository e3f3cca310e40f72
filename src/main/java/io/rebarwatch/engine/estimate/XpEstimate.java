package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.structure.EstimatorSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the readings say of a member's mass loss, now and later. The radius falls by Faraday's law
 * from an unknown year of initiation, at a rate that wanders. Readings of icorr, crack width and
 * loss each correct it. A reassuring reading can be wrong, so one bank of filters runs for each set
 * of {@link Fault}s, and the estimate is their mixture. The method is ours and is assumed; it has
 * been tested on simulated members only. The cost depends on the member's age, not on the number of
 * readings.
 */
public final class XpEstimate {
  /** A reading that is less likely than this, under all explanations together, is a conflict. */
  private static final double LOG_CONFLICT_LIKELIHOOD = Math.log(1e-3);

  private final int ageMonths;
  private final int year;
  private final InitiationHazard hazard;
  private final Protection protection;
  private final LossFloor floor;
  private final List<FilterBank> banks;
  private final List<Contradiction> contradictions;

  private double logTotalWeight;
  private @Nullable MassLossDistribution now;
  private @Nullable List<Projection> projections;

  /**
   * Runs the filters.
   *
   * @param readings those of month {@code ageMonths} and later are not used
   * @param ageMonths whole months since the member was built or repaired; at 0 no filter runs yet,
   *     but a loss measured in month 0 is a floor already
   * @param repairedMassLoss the fraction that the repair left in the bars, else 0
   */
  public XpEstimate(
      MemberPriors member,
      EstimatorSettings settings,
      MonthlyReadings readings,
      SurveyFindings surveys,
      int ageMonths,
      double repairedMassLoss) {
    this(member, settings, readings, surveys, ageMonths, repairedMassLoss, true);
  }

  /**
   * An estimate that doubts no reading. Only the faults that change the corrosion rate are weighed.
   */
  public static XpEstimate trusting(
      MemberPriors member,
      EstimatorSettings settings,
      MonthlyReadings readings,
      SurveyFindings surveys,
      int ageMonths,
      double repairedMassLoss) {
    return new XpEstimate(member, settings, readings, surveys, ageMonths, repairedMassLoss, false);
  }

  private XpEstimate(
      MemberPriors member,
      EstimatorSettings settings,
      MonthlyReadings readings,
      SurveyFindings surveys,
      int ageMonths,
      double repairedMassLoss,
      boolean doubtsReadings) {
    Require.between("ageMonths", ageMonths, 0, 12 * 400);
    Require.between("repairedMassLoss", repairedMassLoss, 0, 1);
    this.ageMonths = ageMonths;
    year = yearAt(ageMonths);
    int months = Math.max(1, ageMonths);
    EstimatorParameters faultless = new EstimatorParameters(member, settings, Set.of());
    hazard = new InitiationHazard(faultless, surveys);
    protection = surveys.protection();
    floor = new LossFloor(faultless, repairedMassLoss, highestLoss(readings, months));
    double repairedDepthMm = faultless.depthMm(repairedMassLoss);
    YearlyReadings yearly =
        new YearlyReadings(faultless, readings, surveys, months, repairedDepthMm);
    contradictions = new ArrayList<>(yearly.contradictions());

    List<YearlyReading> read = ageMonths == 0 ? List.of() : yearly.counted();
    int firstYear = read.isEmpty() ? year : read.get(0).year();
    Set<EventType> doubted =
        doubtsReadings
            ? read.stream().map(YearlyReading::kind).collect(Collectors.toSet())
            : Set.of();
    banks = new ArrayList<>();
    for (Set<Fault> faults : Fault.explanations(doubted)) {
      EstimatorParameters parameters = new EstimatorParameters(member, settings, faults);
      banks.add(new FilterBank(parameters, hazard, protection, repairedDepthMm, firstYear));
    }
    observe(read);
  }

  private XpEstimate(XpEstimate sameSoFar, Protection protection) {
    ageMonths = sameSoFar.ageMonths;
    year = sameSoFar.year;
    hazard = sameSoFar.hazard.under(protection);
    this.protection = protection;
    floor = sameSoFar.floor;
    banks = sameSoFar.banks;
    contradictions = sameSoFar.contradictions;
    logTotalWeight = sameSoFar.logTotalWeight;
    now = sameSoFar.now;
  }

  /**
   * This estimate under a protection that differs only in the months ahead. Those months do not
   * change what the readings say, so the filters need not run again.
   */
  public XpEstimate forecastUnder(Protection sameSoFar) {
    return new XpEstimate(this, sameSoFar);
  }

  /** The chance of a fault, given the readings. */
  public double probabilityOf(Fault fault) {
    double sum =
        banks.stream()
            .filter(bank -> bank.parameters.faults.contains(fault))
            .mapToDouble(this::share)
            .sum();
    return Math.min(1, sum);
  }

  /** The readings that do not fit the others, beyond what a fault explains. */
  public List<Contradiction> contradictions() {
    return List.copyOf(contradictions);
  }

  /** When corrosion began or will begin, if nothing more is observed. */
  public InitiationAge initiationAge() {
    double[] byYear = new double[year + 1 + Figures.HORIZON_YEARS];
    banks.forEach(bank -> bank.addInitiationChances(byYear, share(bank)));
    double passive = probabilityPassive(banks);
    double[] later = hazard.chances(year + 1, byYear.length);
    for (int i = 0; i < later.length; i++) {
      byYear[year + 1 + i] = passive * later[i];
    }
    return new InitiationAge(byYear);
  }

  public MassLossDistribution now() {
    if (now == null) {
      now = withinTheYear(ageMonths);
    }
    return now;
  }

  /** The loss at each of these times, if nothing more is observed. */
  public List<MassLossDistribution> forecast(int... monthsAhead) {
    return Arrays.stream(monthsAhead).mapToObj(this::after).toList();
  }

  /** The loss so many months from now, if nothing more is observed. */
  public MassLossDistribution after(int months) {
    if (months == 0) {
      return now();
    }
    int age = ageMonths + months;
    return yearAt(age) == year ? withinTheYear(age) : projected(age);
  }

  private void observe(List<YearlyReading> readings) {
    logTotalWeight = sumOfLogWeights();
    int latestYear =
        readings.stream()
            .filter(read -> read.type() != EventType.HALF_CELL)
            .mapToInt(YearlyReading::year)
            .max()
            .orElse(-1);
    for (YearlyReading read : readings) {
      double before = logTotalWeight;
      banks.forEach(bank -> bank.observe(read));
      logTotalWeight = sumOfLogWeights();
      if (read.year() == latestYear && logTotalWeight - before < LOG_CONFLICT_LIKELIHOOD) {
        contradictions.add(new Contradiction(read.type(), read.month(), false));
      }
    }
    banks.forEach(bank -> bank.advanceTo(year));
  }

  private double sumOfLogWeights() {
    double largest = banks.stream().mapToDouble(FilterBank::logWeight).max().orElseThrow();
    double sum = 0;
    for (FilterBank bank : banks) {
      sum += Math.exp(bank.logWeight() - largest);
    }
    return largest + Math.log(sum);
  }

  private double share(FilterBank bank) {
    return Math.exp(bank.logWeight() - logTotalWeight);
  }

  private double probabilityPassive(List<FilterBank> some) {
    return some.stream().mapToDouble(bank -> share(bank) * bank.probabilityPassive()).sum();
  }

  private List<KalmanFilter> filters(List<FilterBank> some, double time) {
    List<KalmanFilter> filters = new ArrayList<>();
    some.forEach(bank -> filters.addAll(bank.grownTo(time, protection, share(bank))));
    return filters;
  }

  private MassLossDistribution withinTheYear(int age) {
    return new MassLossDistribution(
        probabilityPassive(banks),
        filters(banks, timeAt(age)).stream().map(KalmanFilter::depth).toList(),
        floor);
  }

  /** One projection for each law of the corrosion rate: usual, unsteady and slow. */
  private List<Projection> projections() {
    Map<List<Fault>, List<FilterBank>> byLaw = new LinkedHashMap<>();
    for (FilterBank bank : banks) {
      byLaw
          .computeIfAbsent(
              bank.parameters.faults.stream().filter(Fault::changesRate).toList(),
              law -> new ArrayList<>())
          .add(bank);
    }
    return byLaw.values().stream()
        .map(
            alike ->
                new Projection(
                    alike.get(0).parameters,
                    hazard,
                    protection,
                    filters(alike, 1),
                    probabilityPassive(alike),
                    year))
        .toList();
  }

  private MassLossDistribution projected(int age) {
    if (projections == null) {
      projections = projections();
    }
    List<MixtureComponent> depths = new ArrayList<>();
    double passive = 0;
    for (Projection projection : projections) {
      depths.addAll(projection.depthsAt(yearAt(age), timeAt(age)));
      passive += projection.probabilityPassive(yearAt(age));
    }
    return new MassLossDistribution(passive, depths, floor);
  }

  private static double highestLoss(MonthlyReadings readings, int months) {
    return readings.xpPercent().stream()
        .filter(month -> month.month() < months)
        .mapToDouble(month -> month.value() / 100)
        .max()
        .orElse(0);
  }

  /** The year of age that holds the end of this many months; -1 for a member of no age. */
  private static int yearAt(int ageMonths) {
    return Math.floorDiv(ageMonths - 1, 12);
  }

  private static double timeAt(int ageMonths) {
    return (ageMonths - 12 * yearAt(ageMonths)) / 12.0;
  }
}

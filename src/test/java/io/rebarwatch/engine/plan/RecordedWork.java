package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.Symptom;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A member's discounted loss as the public forecast gives it, year by year and with no shortcut,
 * with and without work recorded as an event on the first of January.
 */
record RecordedWork(PlanRequest request, StructureToPlan structure, Member member) {
  MemberForecast untouched() {
    return forecast(structure.evidenceOf(member), structure.asOf());
  }

  /** A patch leaves the median loss that is forecast for its year. */
  MemberForecast after(WorkMethod method, int year) {
    MemberEvidence before = structure.evidenceOf(member);
    Instant time = Instant.parse(year + "-01-01T00:00:00Z");
    if (method.treatment() != null) {
      return forecast(before.with(new Treatment(time, method.treatment(), null)), structure.asOf());
    }
    double kept = method == WorkMethod.PATCH ? in(year, untouched()).xpPercent().median() : 0;
    return forecast(
        new MemberEvidence(
            before.summaries(),
            List.of(
                new Repair(
                    time,
                    kept,
                    method == WorkMethod.PATCH ? Repair.Extent.PATCH : Repair.Extent.FULL)),
            Map.of(),
            before.surveys()),
        structure.asOf().withYear(year));
  }

  double loss() {
    return loss(untouched(), request.firstYear());
  }

  double avoidedBy(WorkMethod method, int year) {
    return loss(untouched(), year) - loss(after(method, year), year);
  }

  /** Only in the years before {@code until}. */
  double avoidedBy(WorkMethod method, int year, int until) {
    return avoidedBy(method, year) - (loss(untouched(), until) - loss(after(method, year), until));
  }

  /**
   * The share of a repair's life that lies beyond the 50 years. A life ends when half are past a
   * limit, and is at most 50 years.
   */
  double lifeLeft(WorkMethod method, int year) {
    if (method.treatment() != null) {
      return 0;
    }
    MemberForecast forecast = after(method, year);
    int life =
        IntStream.range(1, 50)
            .filter(
                age ->
                    in(year + age, forecast).limitStates().all().stream()
                        .anyMatch(symptom -> symptom.gammaReliability() < 0.5))
            .findFirst()
            .orElse(50);
    return Math.max(0, 1 - (request.firstYear() + 50.0 - year) / life);
  }

  double crackedIn(int year, MemberForecast forecast) {
    return 1 - in(year, forecast).limitStates().cracking().gammaReliability();
  }

  private static MemberForecast.Year in(int year, MemberForecast forecast) {
    return forecast.years().get(year - forecast.years().get(0).year());
  }

  private MemberForecast forecast(MemberEvidence evidence, LocalDate day) {
    return MemberAssessor.forecast(structure.definition(), member, evidence, day);
  }

  private double loss(MemberForecast forecast, int from) {
    double sum = 0;
    for (MemberForecast.Year year : forecast.years()) {
      LimitStates<Double> within = year.limitStates().map(Symptom::gammaReliability);
      if (year.year() >= from && year.year() < request.firstYear() + 50) {
        sum +=
            (request.yearlyLoss().damage()
                        * (1 - Math.min(within.cracking(), member.isAnchored() ? 1 : within.bond()))
                    + request.yearlyLoss().weakness() * (1 - within.flexure()))
                / Math.pow(1 + request.discountRate(), year.year() - request.firstYear());
      }
    }
    return sum * structure.definition().importanceOrDefault();
  }
}

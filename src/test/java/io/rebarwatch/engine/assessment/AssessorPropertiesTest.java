package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.DailyMedians;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of any member, tried on seeded random ones. */
class AssessorPropertiesTest {
  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("rebarwatch.test.members", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theQuickFiguresAgreeWithThePlainFormulas(long seed) {
    assertThat(missesOfThePlainFormulas(RandomMember.of(seed, 0, seed % 8 == 7 ? 176 : 60), 1))
        .isEmpty();
  }

  static List<String> missesOfThePlainFormulas(RandomMember member, double share) {
    PlainAssessor plain = new PlainAssessor(member);
    MemberAssessment quick = member.assess();
    MemberForecast forecast =
        MemberAssessor.forecast(
            member.structure(), member.member(), member.events().evidence(), member.asOf());
    JsonNode expected =
        Harbour.JSON.valueToTree(
            Map.of(
                "limitStates",
                LimitStates.from(false, plain::assess),
                "xp",
                plain.xpPercent(0),
                "xpIn7Years",
                plain.xpPercent(84),
                "xpIn100Years",
                plain.xpPercent(1200)));
    JsonNode actual =
        Harbour.JSON.valueToTree(
            Map.of(
                "limitStates",
                LimitStates.from(false, quick.limitStates()::of),
                "xp",
                quick.xpPercent(),
                "xpIn7Years",
                forecast.years().get(7).xpPercent(),
                "xpIn100Years",
                forecast.years().get(100).xpPercent()));
    return Tolerances.misses("member", expected, actual, share);
  }

  @Test
  void aHeadlinesReliabilityCarriesTheBasisOfItsOwnMember() {
    List<MemberAssessment> members =
        LongStream.range(0, 40).mapToObj(seed -> RandomMember.of(seed, 0, 60).assess()).toList();
    Comparator<MemberAssessment> byReliability =
        Comparator.comparingDouble(member -> member.limitStates().cracking().gamma().reliability());
    int apart = 0;
    for (MemberAssessment one : members) {
      for (MemberAssessment other : members) {
        if (byReliability.compare(one, other) < 0) {
          Headline headline = Headline.of(List.of(other, one), LimitStateType.Group.SERVICEABILITY);
          assertThat(headline.reliabilityBasis()).isEqualTo(one.basis());
          apart += headline.basis() == one.basis() ? 0 : 1;
        }
      }
    }
    assertThat(apart).as("pairs whose shortest life has another basis").isPositive();
  }

  @Test
  void theOrderOfEventsNeverMatters() {
    for (long seed = 0; seed < 60; seed++) {
      RandomMember member = RandomMember.of(seed, 0, 60);
      MemberAssessment first = member.assess();
      member.events().shuffle(new Random(seed));
      assertThat(member.assess()).isEqualTo(first);
    }
  }

  @Test
  void theDayOfTheMonthPlaysNoPart() {
    for (long seed = 0; seed < 20; seed++) {
      RandomMember member = RandomMember.of(seed, 1, 60);
      LocalDate monthEnd = YearMonth.from(member.asOf()).atEndOfMonth();
      assertThat(new RandomMember(member.structure(), member.events(), monthEnd).assess())
          .isEqualTo(member.assess());
    }
  }

  @Test
  void everyFigureIsInItsRangeAndOrder() {
    for (long seed = 0; seed < 200; seed++) {
      assertSane(RandomMember.of(seed, 0, 176).assess());
    }
  }

  @Test
  void aForecastNeverImproves() {
    for (long seed = 0; seed < 15; seed++) {
      RandomMember member = RandomMember.of(seed, 0, 60);
      List<MemberForecast.Year> years =
          MemberAssessor.forecast(
                  member.structure(), member.member(), member.events().evidence(), member.asOf())
              .years();
      assertThat(years).extracting(year -> year.xpPercent().median()).isSorted();
      for (LimitStateType state : years.get(0).limitStates().states()) {
        assertThat(years)
            .extracting(year -> -year.limitStates().of(state).weibullReliability())
            .isSorted();
        assertThat(years)
            .extracting(year -> -year.limitStates().of(state).gammaReliability())
            .isSorted();
      }
    }
  }

  @Test
  void dailyMediansAreThoseOfASortedDay() {
    Random random = new Random(3);
    List<Reading> readings = new ArrayList<>();
    Instant time = Events.at("2024-01-01");
    for (int i = 0; i < 600; i++) {
      time = time.plus(Duration.ofHours(random.nextInt(40) == 0 ? 30 : random.nextInt(3)));
      readings.add(new Reading(time, random.nextInt(12) / 10.0));
    }
    Instant start = readings.get(100).time();
    List<Double> expected =
        readings.stream()
            .map(Reading::time)
            .distinct()
            .filter(end -> !end.isBefore(start))
            .map(
                end ->
                    Events.median(
                        readings.stream()
                            .filter(
                                r ->
                                    !r.time().isAfter(end)
                                        && r.time().isAfter(end.minus(Duration.ofDays(1))))
                            .toList()))
            .toList();
    assertThat(DailyMedians.from(readings, start)).isEqualTo(expected);
  }

  static void assertSane(MemberAssessment member) {
    assertOrdered(member.xpPercent(), 100);
    assertThat(member.probabilityPassive()).isBetween(0.0, 1.0);
    for (LimitStateType state : member.limitStates().states()) {
      LimitStateAssessment figures = member.limitStates().of(state);
      assertThat(figures.value()).isBetween(0.0, state == LimitStateType.CRACKING ? 1000 : 1.0);
      for (LimitStateAssessment.Lifetime lifetime : List.of(figures.weibull(), figures.gamma())) {
        assertThat(lifetime.reliability()).isBetween(0.0, 1.0);
        assertOrdered(lifetime.remainingLifeYears(), figures.exceeded() ? 0 : 100);
      }
    }
  }

  private static void assertOrdered(Quantiles range, double most) {
    assertThat(List.of(0.0, range.p05(), range.median(), range.p95(), most)).isSorted();
  }
}

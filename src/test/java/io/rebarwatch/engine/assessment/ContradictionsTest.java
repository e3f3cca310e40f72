package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Properties of any history, tried on seeded histories whose readings are drawn independently and
 * so may contradict one another.
 */
class ContradictionsTest {
  private static final LocalDate AS_OF = LocalDate.parse("2026-12-21");

  /** The values that each kind of reading takes, from the mildest to the worst. */
  private static final Map<EventType, List<Double>> STEPS =
      new EnumMap<>(
          Map.of(
              EventType.CRACK_WIDTH, List.of(0.0, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0),
              EventType.ICORR, List.of(0.02, 0.1, 0.5, 1.0, 2.0, 5.0, 10.0),
              EventType.XP, List.of(0.0, 1.0, 3.0, 7.0, 15.0, 30.0, 50.0)));

  private record Read(EventType type, LocalDate day, double value) {}

  private static StructureDefinition structure(long seed) {
    return RandomMember.of(seed, 22, 70).structure();
  }

  /** One to eight readings within the 20 years before this one, of the kinds that pass the test. */
  private static List<Read> history(SplittableRandom random, Predicate<Read> allowed) {
    List<EventType> types = List.copyOf(STEPS.keySet());
    return Stream.generate(
            () -> {
              EventType type = types.get(random.nextInt(3));
              return new Read(
                  type,
                  AS_OF.minusDays(random.nextInt(400, 7300)),
                  STEPS.get(type).get(random.nextInt(7)));
            })
        .filter(allowed)
        .limit(random.nextInt(1, 9))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Events events(List<Read> history) {
    Events events = new Events();
    history.forEach(
        read -> events.add(read.type, null, Events.at(read.day.toString()), read.value));
    return events;
  }

  private static MemberAssessment assess(long seed, List<Read> history) {
    return Harbour.assess(structure(seed), events(history), AS_OF.toString());
  }

  private static double worst(List<Read> history, EventType type) {
    return history.stream()
        .filter(read -> read.type == type)
        .mapToDouble(Read::value)
        .max()
        .orElse(0);
  }

  @Test
  void aMeasuredLossIsAFloorUnderTheEstimateAndWhatIsConfirmed() {
    for (long seed = 0; seed < 400; seed++) {
      List<Read> history = history(new SplittableRandom(seed), read -> true);
      MemberAssessment member = assess(seed, history);
      AssessorPropertiesTest.assertSane(member);
      assertThat(
              List.of(
                  worst(history, EventType.XP),
                  member.confirmed().xpPercent(),
                  member.xpPercent().median(),
                  member.xpPercentInTenYears()))
          .as("seed %d: %s", seed, history)
          .isSorted();
    }
  }

  @Test
  void twoYearsOfHighIcorrAreNeverOutvoted() {
    for (long seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      LocalDate first = AS_OF.minusYears(random.nextInt(10, 20));
      LocalDate second = first.plusYears(random.nextInt(1, 9));
      Predicate<Read> sharesAYear =
          read ->
              Stream.of(first, second)
                  .anyMatch(day -> Math.abs(day.until(read.day, ChronoUnit.DAYS)) < 400);
      List<Read> history =
          history(random, read -> read.type != EventType.ICORR || !sharesAYear.test(read));
      history.add(new Read(EventType.ICORR, first, 2));
      history.add(new Read(EventType.ICORR, second, 2));
      assertThat(assess(seed, history).probabilityPassive())
          .as("seed %d: %s", seed, history)
          .isLessThan(0.05);
    }
  }

  @Test
  void nothingIsCriticalWithoutDamage() {
    int pastALimit = 0;
    for (long seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Events events =
          events(history(random, read -> read.type == EventType.ICORR || read.value == 0));
      if (seed % 4 == 0) {
        events.repair(AS_OF.minusYears(random.nextInt(1, 21)).toString(), 0);
      }
      MemberAssessment member = Harbour.assess(structure(seed), events, AS_OF.toString());
      Assessment whole = Assessor.combine(structure(seed), List.of(member), null, AS_OF);
      assertThat(whole.conditions())
          .as("seed %d", seed)
          .noneMatch(found -> found.severity() == Severity.CRITICAL);
      assertThat(whole.action()).isNotEqualTo(Action.ACT_NOW);
      pastALimit += member.limitStates().flexure().exceeded() ? 1 : 0;
    }
    assertThat(pastALimit).as("members past a limit unconfirmed").isGreaterThan(10);
  }

  /** A fall counts if the median drops by over a fifth and by over 0.2 points. */
  @Test
  void aWorseNewestReadingSeldomLowersTheEstimate() {
    int steps = 0;
    int falls = 0;
    for (long seed = 0; seed < 600; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Read> history = history(random, read -> true);
      EventType type = List.copyOf(STEPS.keySet()).get(random.nextInt(3));
      double before = -1;
      for (double value : STEPS.get(type)) {
        if (value >= worst(history, type)) {
          List<Read> longer = new ArrayList<>(history);
          longer.add(new Read(type, AS_OF.minusMonths(6), value));
          double median = assess(seed, longer).xpPercent().median();
          steps += before < 0 ? 0 : 1;
          falls += median < 0.8 * before && median < before - 0.2 ? 1 : 0;
          before = median;
        }
      }
    }
    System.out.println("The estimate fell in " + falls + " of " + steps + " steps");
    assertThat(steps).isGreaterThan(1000);
    assertThat(falls).isLessThanOrEqualTo(steps / 20);
  }
}

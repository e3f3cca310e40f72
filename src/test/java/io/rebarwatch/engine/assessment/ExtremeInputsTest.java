package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.decisions.RepairOrder;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.Exposure;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.ModelSettings;
import io.rebarwatch.engine.structure.RandomMembers;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any member that is accepted, with any readings that are accepted, has an assessment whose figures
 * are in range: sizes, settings and values at their very ends, and readings that contradict.
 */
class ExtremeInputsTest {
  private static final LocalDate AS_OF = LocalDate.of(2026, 6, 15);

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("rebarwatch.test.extremes", 200));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyFigureIsInRange(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int ageDays = random.nextInt(10) == 0 ? random.nextInt(40) : random.nextInt(365 * 176);
    Member member = RandomMembers.sample(seed, 2).get(random.nextInt(2));
    StructureDefinition structure = structure(random, member, ageDays);
    MemberEvidence evidence = events(random, ageDays).evidence();

    MemberAssessment assessed = MemberAssessor.assess(structure, member, evidence, AS_OF);
    AssessorPropertiesTest.assertSane(assessed);
    Assessment whole = Assessor.combine(structure, List.of(assessed), null, AS_OF);
    assertThat(RepairOrder.of(structure, whole).sortKey()).matches("[0-9]{75}");
    assertThat(MemberAssessor.corrosion(structure, member, evidence, AS_OF).toString())
        .doesNotContain("NaN", "Infinity");
    if (seed % 10 == 0) {
      assertThat(MemberAssessor.forecast(structure, member, evidence, AS_OF).years())
          .extracting(year -> year.xpPercent().p95())
          .isSorted()
          .allMatch(xp -> xp >= 0 && xp <= 100);
    }
  }

  private static StructureDefinition structure(
      SplittableRandom random, Member member, int ageDays) {
    Exposure exposure =
        new Exposure(
            ExposureClass.values()[random.nextInt(10)],
            random.nextDouble(0.25, 0.9),
            random.nextBoolean() ? null : Double.valueOf(upTo(random, 50)),
            null,
            random.nextBoolean() ? null : Double.valueOf(upTo(random, 1000)));
    ModelSettings model =
        new ModelSettings(
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            random.nextBoolean() ? null : RandomMembers.estimator(random.nextLong()),
            null);
    return new StructureDefinition(
        "extreme",
        AS_OF.minusDays(ageDays),
        null,
        null,
        null,
        exposure,
        null,
        model,
        List.of(member),
        null,
        null,
        null,
        null);
  }

  private static Events events(SplittableRandom random, int ageDays) {
    Events events = new Events();
    int days = 1 + (random.nextBoolean() ? ageDays : Math.min(ageDays, 3000));
    for (EventType type : EventType.values()) {
      double most = type == EventType.CRACK_WIDTH ? 50 : type == EventType.ICORR ? 1000 : 100;
      for (int i = random.nextInt(3) == 0 ? 0 : 1 << random.nextInt(8); i > 0; i--) {
        events.add(
            type, random.nextBoolean() ? null : "sensor", within(random, days), upTo(random, most));
      }
    }
    if (random.nextInt(4) == 0) {
      events.repair(within(random, days).toString(), upTo(random, 100));
    }
    return events;
  }

  private static Instant within(SplittableRandom random, int days) {
    return Events.at(AS_OF.minusDays(random.nextInt(days)).toString());
  }

  /** Often 0 or the most; otherwise spread over five orders of size. */
  private static double upTo(SplittableRandom random, double most) {
    return random.nextInt(6) == 0 ? 0 : most * Math.pow(10, Math.min(0, random.nextDouble(-5, 1)));
  }
}

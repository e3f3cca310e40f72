package io.rebarwatch.engine.assessment;

import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Exposure;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** A seeded member with simulated readings that need not agree with one another. */
record RandomMember(StructureDefinition structure, Events events, LocalDate asOf) {

  static RandomMember of(long seed, int youngest, int oldest) {
    SplittableRandom random = new SplittableRandom(seed);
    LocalDate asOf = LocalDate.of(2026, 1, 1).plusDays(random.nextInt(365));
    int ageDays = random.nextInt(365 * youngest, 365 * oldest) + 1;
    Member member =
        new Member(
            "m",
            300.0,
            (double) random.nextInt(400, 900),
            random.nextInt(20, 70),
            new Bars(random.nextInt(2, 7), random.nextInt(10, 33)),
            new Member.Concrete(random.nextInt(20, 60), null),
            new Member.Steel(500),
            null,
            random.nextBoolean() ? new Stirrups(8, random.nextInt(70, 300), null, null) : null,
            random.nextInt(4) == 0 ? new Bars(2, 16) : null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null);
    Exposure exposure =
        new Exposure(
            ExposureClass.values()[random.nextInt(10)],
            random.nextDouble(0.35, 0.6),
            null,
            null,
            null);
    Limits limits =
        new Limits(
            random.nextDouble(0.2, 1.5),
            random.nextDouble(0.4, 0.85),
            random.nextDouble(0.05, 0.3),
            null,
            null,
            null,
            null,
            null);
    StructureDefinition structure =
        new StructureDefinition(
            "random",
            asOf.minusDays(ageDays),
            null,
            null,
            null,
            exposure,
            limits,
            null,
            List.of(member),
            null,
            null,
            null,
            null);
    return new RandomMember(structure, events(random, asOf, ageDays), asOf);
  }

  private static Events events(SplittableRandom random, LocalDate asOf, int ageDays) {
    int watchedDays = Math.min(ageDays, 365 * random.nextInt(1, 20));
    Supplier<Instant> someTime =
        () -> Events.at(asOf.minusDays(random.nextInt(watchedDays)).toString());
    double icorr = Math.exp(random.nextDouble(-3.5, 1));
    double width = random.nextInt(3) == 0 ? 0 : random.nextDouble(0.6);
    double xp = random.nextDouble(8);
    Events events = new Events();
    for (int i = random.nextBoolean() ? random.nextInt(150) : 0; i > 0; i--) {
      events.add(
          EventType.ICORR,
          i % 3 == 0 ? null : "probe",
          someTime.get(),
          icorr * random.nextDouble(0.5, 1.5));
    }
    for (int i = random.nextInt(5); i > 0; i--) {
      events.add(EventType.CRACK_WIDTH, null, someTime.get(), width * random.nextDouble(0.6, 1));
    }
    for (int i = random.nextInt(3) == 0 ? 100 : 0; i > 0; i--) {
      events.gauge(someTime.get(), width * random.nextDouble(0.7, 1.1));
    }
    for (int i = random.nextInt(-3, 3); i > 0; i--) {
      events.add(EventType.XP, null, someTime.get(), xp * random.nextDouble(0.8, 1.2));
    }
    if (random.nextInt(5) == 0) {
      events.repair(someTime.get().toString(), random.nextDouble(3));
    }
    return events;
  }

  Member member() {
    return structure.members().get(0);
  }

  MemberAssessment assess() {
    return MemberAssessor.assess(structure, member(), events.evidence(), asOf);
  }
}

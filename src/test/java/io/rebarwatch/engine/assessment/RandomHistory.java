package io.rebarwatch.engine.assessment;

import static io.rebarwatch.engine.readings.EventType.CARBONATION_DEPTH;
import static io.rebarwatch.engine.readings.EventType.CHLORIDE;
import static io.rebarwatch.engine.readings.EventType.COVER;
import static io.rebarwatch.engine.readings.EventType.CRACK_WIDTH;
import static io.rebarwatch.engine.readings.EventType.HALF_CELL;
import static io.rebarwatch.engine.readings.EventType.ICORR;
import static io.rebarwatch.engine.readings.EventType.SPALLING;
import static io.rebarwatch.engine.readings.EventType.XP;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.sensors.SensorEvent;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.RandomSections;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.StructuralSystem;
import io.rebarwatch.engine.system.SystemFixtures;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.structures.Examples;
import io.rebarwatch.testing.Fixtures;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A seeded structure with simulated events of every kind on its first member: spot readings,
 * surveys, sensors, repairs and treatments. They need not agree with one another. One in eight has
 * a system, and three in eight have a member of any kind, often with loads.
 */
record RandomHistory(
    long seed,
    StructureDefinition structure,
    List<Read> readings,
    List<Repair> repairs,
    List<Treatment> treatments,
    List<SensorEvent> sensorEvents,
    LocalDate asOf) {

  static final List<EventType> KINDS =
      List.of(
          CRACK_WIDTH,
          SPALLING,
          XP,
          ICORR,
          CHLORIDE,
          CARBONATION_DEPTH,
          HALF_CELL,
          COVER,
          EventType.STIRRUP_LOSS,
          EventType.PIT_DEPTH);

  private static final List<StructureDefinition> SYSTEMS =
      List.of(
          SystemFixtures.example("slab"),
          RecordBinder.bind(Examples.get("two-span-beam"), StructureDefinition.class),
          RecordBinder.bind(
              Fixtures.json(
                      Fixtures.resource("/cases/members/17-system-act-now-from-bond.jsonl")
                          .lines()
                          .findFirst()
                          .orElseThrow())
                  .get("definition"),
              StructureDefinition.class));
  private static final Map<StructureDefinition, Function<SystemState, SystemIndices>> STUDIES =
      new ConcurrentHashMap<>();

  /** One reading. Only a slice of a core has a depth. */
  record Read(EventType type, String sensor, Instant time, double value, double depthMm) {

    Read with(double other) {
      return new Read(type, sensor, time, other, depthMm);
    }
  }

  static RandomHistory of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RandomMember base = RandomMember.of(seed, 3, 70);
    boolean withSystem = seed % 8 == 0;
    StructureDefinition structure =
        withSystem
            ? SYSTEMS.get((int) (seed / 8 % SYSTEMS.size()))
            : seed % 8 > 4
                ? Harbour.rebuilt(
                    withDefaultLimits(base.structure()), List.of(RandomSections.any(random)), null)
                : random.nextBoolean() ? base.structure() : withDefaultLimits(base.structure());
    LocalDate asOf =
        withSystem ? structure.builtOn().plusDays(random.nextInt(3000, 20_000)) : base.asOf();
    RandomHistory history =
        new RandomHistory(
            seed,
            structure,
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            asOf);
    int days =
        (int)
            Math.min(
                structure.builtOn().until(asOf, ChronoUnit.DAYS), 365L * random.nextInt(1, 25));
    Supplier<Instant> someTime =
        () -> Events.at(asOf.minusDays(random.nextInt(1, days)).toString());
    double severity = Math.exp(random.nextDouble(-3, 0.3));
    for (int visit = random.nextInt(5); visit > 0; visit--) {
      Instant time = someTime.get();
      KINDS.stream()
          .filter(kind -> random.nextInt(kind == CRACK_WIDTH ? 2 : 5) == 0)
          .forEach(kind -> history.addVisit(kind, time, severity, random));
    }
    Stream.of(CRACK_WIDTH, ICORR, HALF_CELL, XP)
        .filter(kind -> random.nextInt(10) == 0)
        .forEach(kind -> history.addSensor(kind, someTime.get(), severity, random));
    for (int i = random.nextInt(-5, 4); i > 0; i--) {
      history.repairs.add(
          new Repair(
              someTime.get(),
              random.nextBoolean() ? 0 : 10 * severity * random.nextDouble(),
              random.nextBoolean() ? null : Repair.Extent.values()[random.nextInt(2)]));
    }
    for (int i = random.nextInt(-3, 3); i > 0; i--) {
      history.treatments.add(
          new Treatment(
              someTime.get(),
              Treatment.Method.values()[random.nextInt(Treatment.Method.values().length)],
              null));
    }
    return history;
  }

  private static StructureDefinition withDefaultLimits(StructureDefinition old) {
    return new StructureDefinition(
        old.name(),
        old.builtOn(),
        null,
        null,
        null,
        old.exposure(),
        null,
        null,
        old.members(),
        null,
        null,
        null,
        null);
  }

  private void addVisit(EventType kind, Instant time, double severity, SplittableRandom random) {
    int count =
        kind == CHLORIDE
            ? random.nextInt(1, 5)
            : kind == HALF_CELL || kind == COVER ? random.nextInt(1, 30) : 1;
    for (int i = 0; i < count; i++) {
      readings.add(
          new Read(
              kind,
              null,
              time,
              value(kind, severity, random) / (kind == CHLORIDE ? i + 1 : 1),
              8 + 15 * i + random.nextInt(10)));
    }
  }

  private void addSensor(EventType kind, Instant from, double severity, SplittableRandom random) {
    double level = value(kind, severity, random);
    double growth = random.nextBoolean() ? 0 : 0.01;
    for (int i = 0; i < 60 && Figures.date(from).plusDays(20L * i).isBefore(asOf); i++) {
      readings.add(
          new Read(
              kind,
              kind.jsonName(),
              from.plus(Duration.ofDays(20L * i)),
              level * (1 + growth * i + 0.1 * Math.sin(i / 3.0)),
              0));
    }
    if (random.nextInt(4) == 0) {
      sensorEvents.add(
          new SensorEvent(
              random.nextBoolean() ? EventType.SENSOR_OFFSET : EventType.SENSOR_RETIRED,
              kind.jsonName(),
              from,
              0.1));
    }
  }

  private static double value(EventType kind, double severity, SplittableRandom random) {
    double size = severity * random.nextDouble(0.3, 1.5);
    boolean none = random.nextInt(3) == 0;
    return switch (kind) {
      case CRACK_WIDTH -> none ? 0 : size;
      case SPALLING -> none || severity < 0.2 ? 0 : 40 * size * size / 2;
      case XP -> none ? 0 : 10 * size;
      case STIRRUP_LOSS -> none ? 0 : 40 * size;
      case PIT_DEPTH -> none ? 0 : 8 * size;
      case ICORR -> 3 * size;
      case CHLORIDE -> 8 * size;
      case CARBONATION_DEPTH -> 50 * size;
      case HALF_CELL -> -100 - 350 * size;
      default -> random.nextDouble(15, 60);
    };
  }

  Member member() {
    return structure.members().get(0);
  }

  RandomHistory withReadings(List<Read> others) {
    return new RandomHistory(seed, structure, others, repairs, treatments, sensorEvents, asOf);
  }

  RandomHistory plus(List<Read> more) {
    return withReadings(Stream.concat(readings.stream(), more.stream()).toList());
  }

  RandomHistory withWork(List<Repair> otherRepairs, List<Treatment> otherTreatments) {
    return new RandomHistory(
        seed, structure, readings, otherRepairs, otherTreatments, sensorEvents, asOf);
  }

  /** A spot reading at noon on the day assessed, which is after every other event. */
  Read today(EventType type, double value) {
    return new Read(type, null, Events.at(asOf.toString()), value, member().coverMm());
  }

  MemberEvidence evidence() {
    Events events = new Events();
    for (Read read : readings) {
      if (read.type == CHLORIDE) {
        events.core(read.time.toString(), "", read.depthMm, read.value);
      } else {
        events.add(read.type, read.sensor, read.time, read.value);
      }
    }
    repairs.forEach(events::repair);
    treatments.forEach(
        done -> events.treatment(done.time().toString(), done.method(), done.effectiveYears()));
    sensorEvents.forEach(
        event -> events.sensorEvent(event.type(), event.sensor(), event.time(), event.offsetMm()));
    return events.evidence();
  }

  /** Any other member was found uncracked on the day. */
  Assessment assess() {
    List<MemberAssessment> members = new ArrayList<>();
    Map<String, MemberCorrosion> corrosion = new TreeMap<>();
    for (Member member : structure.members()) {
      MemberEvidence evidence =
          members.isEmpty() ? evidence() : new Events().crack(asOf.toString(), 0).evidence();
      members.add(MemberAssessor.assess(structure, member, evidence, asOf));
      if (structure.system() != null) {
        corrosion.put(member.id(), MemberAssessor.corrosion(structure, member, evidence, asOf));
      }
    }
    SystemIndices indices =
        structure.system() instanceof StructuralSystem<?> system
            ? STUDIES
                .computeIfAbsent(structure, unused -> studied(system))
                .apply(new SystemState(asOf, corrosion))
            : null;
    return Assessor.combine(structure, members, indices, asOf);
  }

  private <S> Function<SystemState, SystemIndices> studied(StructuralSystem<S> system) {
    S study = system.study(structure, Progress.NONE);
    return state -> system.indices(structure, study, state);
  }

  /**
   * Runs a check on a number of histories, and lists the failures with their seeds. {@code
   * -Dlaws.times=10} draws ten times as many.
   */
  static List<String> faults(int histories, Function<RandomHistory, Stream<String>> check) {
    return LongStream.range(0, (long) histories * Integer.getInteger("laws.times", 1))
        .parallel()
        .mapToObj(RandomHistory::of)
        .flatMap(
            history -> check.apply(history).map(fault -> "seed " + history.seed + ": " + fault))
        .toList();
  }
}

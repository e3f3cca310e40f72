package io.rebarwatch.service.ingest.storage;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The limits on sensor names, and on the events that an assessment reads one by one. They refuse
 * only new events. What is stored beyond a limit stays, and is assessed. Retracted events do not
 * count, so a retraction makes room.
 */
final class Quotas {
  private static final int SENSORS_OF_A_MEMBER = 5_000;
  private static final int SENSORS_OF_A_STRUCTURE = 20_000;
  private static final int WORKS_OF_A_KIND = 500;
  private static final int POINTS_OF_A_KIND = 500_000;
  private static final int CHLORIDE_SLICES = 50_000;
  private static final int PITS = 50_000;

  /**
   * What a quota is kept for. The member is empty for a whole structure's. Events that name a
   * sensor are counted apart from those that do not.
   */
  private record Holder(
      long structureKey, String member, @Nullable EventType type, boolean ofSensors) {
    static Holder ofNames(long structureKey, String member) {
      return new Holder(structureKey, member, null, true);
    }
  }

  private record SensorName(long structureKey, String member, String sensor) {
    static SensorName of(Arrival arrival) {
      Event.Source source = arrival.event().source();
      return new SensorName(arrival.structure().key(), source.member(), source.sensor());
    }
  }

  private final Sql sql;
  private final ParkingSpace parking;

  /** The events of each holder that has a type, and the sensor names of each that has none. */
  private final Map<Holder, Long> used = new HashMap<>();

  private final Set<SensorName> unknownNames = new HashSet<>();
  private final Set<SensorName> admittedNames = new HashSet<>();
  private @Nullable Long freeParking;

  /** It remembers what it admits, so one instance serves all the batches of a dry run. */
  Quotas(Sql sql, ParkingSpace parking) {
    this.sql = sql;
    this.parking = parking;
  }

  /** Reads what is stored already, as far as these events need it. */
  void prepare(List<Arrival> arrivals) {
    countEvents(
        arrivals.stream()
            .filter(arrival -> mostOfItsKind(arrival) > 0)
            .map(Quotas::ofItsKind)
            .distinct()
            .filter(holder -> !used.containsKey(holder))
            .toList());
    unknownNames.clear();
    unknownNames.addAll(
        unknown(
            arrivals.stream()
                .map(SensorName::of)
                .filter(name -> !name.sensor.isEmpty() && !admittedNames.contains(name))
                .distinct()
                .toList()));
    countNames(
        unknownNames.stream()
            .map(name -> Holder.ofNames(name.structureKey, ""))
            .distinct()
            .filter(holder -> !used.containsKey(holder))
            .toList());
  }

  /** Counts a new event in, or says why there is no room for it. */
  @Nullable Refusal admit(Arrival arrival) {
    if (arrival.isParked() && freeParking() <= 0) {
      return parking.refusal();
    }
    int most = mostOfItsKind(arrival);
    if (most > 0 && used.getOrDefault(ofItsKind(arrival), 0L) >= most) {
      return new Refusal(
          "too_many_events",
          "The member already has %d events of type %s, which is the limit. Retract those that are wrong or superseded, and then send this again in a later request. Or divide the member into several."
              .formatted(most, arrival.event().source().type().jsonName()),
          "type");
    }
    if (!unknownNames.isEmpty() && unknownNames.contains(SensorName.of(arrival))) {
      Refusal refusal = admit(SensorName.of(arrival));
      if (refusal != null) {
        return refusal;
      }
    }
    if (most > 0) {
      used.merge(ofItsKind(arrival), 1L, Long::sum);
    }
    if (arrival.isParked()) {
      freeParking = freeParking() - 1;
    }
    return null;
  }

  private @Nullable Refusal admit(SensorName name) {
    Holder member = Holder.ofNames(name.structureKey, name.member);
    Holder structure = Holder.ofNames(name.structureKey, "");
    boolean memberIsFull = used.getOrDefault(member, 0L) >= SENSORS_OF_A_MEMBER;
    if (memberIsFull || used.getOrDefault(structure, 0L) >= SENSORS_OF_A_STRUCTURE) {
      return new Refusal(
          "too_many_sensors",
          "This sensor is new, and its %s already has %d sensor names, which is the limit. Give each device one name that stays the same, and leave sensor out of spot readings. Retracting all of a sensor's readings frees its place for later requests."
              .formatted(
                  memberIsFull ? "member" : "structure",
                  memberIsFull ? SENSORS_OF_A_MEMBER : SENSORS_OF_A_STRUCTURE),
          "sensor");
    }
    used.merge(member, 1L, Long::sum);
    used.merge(structure, 1L, Long::sum);
    unknownNames.remove(name);
    admittedNames.add(name);
    return null;
  }

  private long freeParking() {
    if (freeParking == null) {
      freeParking = parking.free();
    }
    return freeParking;
  }

  /** The limit for events that an assessment reads one by one; 0 for those that are summed up. */
  private static int mostOfItsKind(Arrival arrival) {
    Event.Source source = arrival.event().source();
    return switch (source.type()) {
      case REPAIR, TREATMENT -> WORKS_OF_A_KIND;
      case PIT_DEPTH -> PITS;
      case COVER, SENSOR_OFFSET, SENSOR_RETIRED -> POINTS_OF_A_KIND;
      case HALF_CELL -> source.sensor().isEmpty() ? POINTS_OF_A_KIND : 0;
      case CHLORIDE -> source.sensor().isEmpty() ? CHLORIDE_SLICES : POINTS_OF_A_KIND;
      default -> 0;
    };
  }

  private static Holder ofItsKind(Arrival arrival) {
    Event.Source source = arrival.event().source();
    return new Holder(
        arrival.structure().key(), source.member(), source.type(), !source.sensor().isEmpty());
  }

  private void countEvents(List<Holder> holders) {
    if (holders.isEmpty()) {
      return;
    }
    Columns<Holder> columns = new Columns<>(holders);
    sql.forEach(
        """
        select place, (
          select coalesce(sum(count), 0) from source s join summary on source_key = s.key
          where (s.structure_key, s.member, s.type) = (h.structure_key, h.member, h.type)
            and (sensor <> '') = h.of_sensors) as events
        from unnest(?::bigint[], ?::text[], ?::text[], ?::boolean[]) with ordinality h(structure_key, member, type, of_sensors, place)""",
        row -> used.put(holders.get(row.integer("place") - 1), row.number("events")),
        columns.numbers(Holder::structureKey),
        columns.texts(Holder::member),
        columns.texts(holder -> requireNonNull(holder.type).jsonName()),
        columns.flags(Holder::ofSensors));
  }

  private List<SensorName> unknown(List<SensorName> names) {
    if (names.isEmpty()) {
      return names;
    }
    Columns<SensorName> columns = new Columns<>(names);
    return sql.list(
        """
        select place from unnest(?::bigint[], ?::text[], ?::text[]) with ordinality n(structure_key, member, sensor, place)
        where (select key from source s where (s.structure_key, s.member, s.sensor) = (n.structure_key, n.member, n.sensor) limit 1) is null""",
        row -> names.get(row.integer("place") - 1),
        columns.numbers(SensorName::structureKey),
        columns.texts(SensorName::member),
        columns.texts(SensorName::sensor));
  }

  private void countNames(List<Holder> structures) {
    if (structures.isEmpty()) {
      return;
    }
    structures.forEach(structure -> used.put(structure, 0L));
    sql.forEach(
        """
        select structure_key, coalesce(member, '') as member, sum(names) as names from (
          select structure_key, member, count(distinct sensor) as names from source s
          where structure_key = any(?) and sensor <> '' and (select true from summary where source_key = s.key limit 1)
          group by 1, 2) members
        group by structure_key, rollup(members.member)""",
        row ->
            used.put(
                Holder.ofNames(row.number("structure_key"), row.text("member")),
                row.number("names")),
        (Object) new Columns<>(structures).numbers(Holder::structureKey));
  }
}

package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.structure.Warning;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A member's screened sensors, and the warnings about them.
 *
 * @param unscreened the member's summaries as they were sent
 * @param byName the sensors, sorted by id
 */
public record Screening(
    List<MonthlySummary> unscreened, Map<Name, ScreenedSensor> byName, List<Warning> warnings) {

  /** A sensor's id and the kind of its readings. One device may send several kinds. */
  public record Name(String id, EventType type) {}

  public Collection<ScreenedSensor> sensors() {
    return byName.values();
  }

  /** Finds a sensor. A null id stands for the spot readings, which have no sensor. */
  public Optional<ScreenedSensor> sensor(EventType type, @Nullable String id) {
    return Optional.ofNullable(id).map(named -> byName.get(new Name(named, type)));
  }

  public Optional<Instant> retiredAt(EventType type, @Nullable String id) {
    return sensor(type, id).map(sensor -> sensor.status().retiredAt());
  }

  /**
   * Leaves out a retired sensor's summaries if another sensor or a spot reading is newer. The
   * summaries must all be of one type of reading.
   */
  public List<MonthlySummary> withoutSuperseded(List<MonthlySummary> summaries) {
    Instant newest =
        summaries.stream()
            .map(MonthlySummary::latest)
            .max(Comparator.naturalOrder())
            .orElse(Instant.MIN);
    Set<@Nullable String> newestSources = new HashSet<>();
    summaries.stream()
        .filter(month -> month.latest().equals(newest))
        .forEach(month -> newestSources.add(month.sensor()));
    return summaries.stream()
        .filter(
            month ->
                newestSources.contains(month.sensor())
                    || retiredAt(month.type(), month.sensor()).isEmpty())
        .toList();
  }
}

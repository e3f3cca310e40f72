package io.rebarwatch.service.imports.series;

import io.rebarwatch.service.imports.series.FileReadings.Reading;
import io.rebarwatch.service.ingest.parsing.Event;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The times at which one sensor has several values, in a file in any order. Only hashes are kept,
 * and a long file is searched in several passes, so that this needs at most 24 MB.
 */
final class ConflictingValues {
  private static final int READINGS_A_PASS = 1_000_000;

  /** The most conflicts that are remembered. A file with more is refused as a whole. */
  private static final int MOST_REMEMBERED = 10_000;

  private final long salt = ThreadLocalRandom.current().nextLong();
  private final Set<Long> conflicts = new HashSet<>();
  private @Nullable Reading example;
  private long examplesOtherRow;

  /** Searches a file that has this many readings of sensors. */
  void search(FileReadings file, long readings) {
    int passes = (int) (readings / READINGS_A_PASS) + 1;
    int slots = (int) (readings / passes * 3 / 2) + 16;
    long[] keys = new long[slots];
    int[] values = new int[slots];
    int[] rows = new int[slots];
    for (int i = 0; i < passes && conflicts.size() < MOST_REMEMBERED; i++) {
      int pass = i;
      Arrays.fill(rows, 0);
      file.forEach(
          reading -> {
            long key = key(reading.event());
            if (!reading.hasSensor() || Math.floorMod(key >> 40, passes) != pass) {
              return;
            }
            int slot = Math.floorMod(key, slots);
            while (rows[slot] != 0 && keys[slot] != key) {
              slot = (slot + 1) % slots;
            }
            int value = Double.hashCode(reading.event().value());
            if (rows[slot] == 0) {
              keys[slot] = key;
              values[slot] = value;
              rows[slot] = (int) reading.line().number();
            } else if (values[slot] != value) {
              remember(key, reading, rows[slot]);
            }
          });
    }
  }

  private void remember(long key, Reading reading, long otherRow) {
    if (conflicts.size() < MOST_REMEMBERED) {
      conflicts.add(key);
    }
    if (example == null) {
      example = reading;
      examplesOtherRow = otherRow;
    }
  }

  /** The first reading found to contradict an earlier one; null if there is none. */
  @Nullable Reading example() {
    return example;
  }

  long examplesOtherRow() {
    return examplesOtherRow;
  }

  /** True if at most one reading in a hundred is contradicted, as after a clock was put back. */
  boolean areExceptionsAmong(long readings) {
    return conflicts.size() < MOST_REMEMBERED && conflicts.size() <= readings / 100;
  }

  boolean include(Event event) {
    return !conflicts.isEmpty() && conflicts.contains(key(event));
  }

  /** A 64-bit hash of the series and the time. */
  private long key(Event event) {
    Event.Source source = event.source();
    long hash = mix(mix(salt ^ event.time().toEpochMilli()) ^ event.time().hashCode());
    for (String name :
        List.of(event.structure(), source.member(), source.type().name(), source.sensor())) {
      for (int i = 0; i < name.length(); i++) {
        hash = mix(hash ^ name.charAt(i));
      }
      hash = mix(hash);
    }
    return hash;
  }

  private static long mix(long bits) {
    return new SplittableRandom(bits).nextLong();
  }
}

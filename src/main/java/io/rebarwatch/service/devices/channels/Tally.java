package io.rebarwatch.service.devices.channels;

import io.rebarwatch.service.ingest.parsing.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts the outcomes of a device's messages and values, and keeps the first problem in words. */
public final class Tally {
  /** What is counted on a device. Each is a column of the table {@code device}. */
  public enum Count {
    MESSAGES,
    READINGS,
    REPEATS,
    WITHOUT_VALUE,
    OUT_OF_RANGE,
    OUTSIDE_PERIOD,
    WRONG_CLOCK,
    REFUSED
  }

  /** The most refusals of one message that are listed. Any further ones are only counted. */
  public static final int MOST_REFUSALS = 10;

  private static final int KINDS = Count.values().length;

  private final long[] counts = new long[KINDS];
  private final List<Refusal> refusals = new ArrayList<>();
  private @Nullable String problem;

  public void add(Count count, long more) {
    counts[count.ordinal()] += more;
  }

  public void add(Tally other) {
    Arrays.setAll(counts, kind -> counts[kind] + other.counts[kind]);
    problem = other.problem == null ? problem : other.problem;
  }

  /** Counts one fault. Only the first is put into words. */
  public void fault(Count count, Supplier<String> words) {
    add(count, 1);
    if (problem == null) {
      problem = words.get();
    }
  }

  public void refuse(Refusal refusal) {
    add(Count.REFUSED, 1);
    if (refusals.size() < MOST_REFUSALS) {
      refusals.add(refusal);
    }
    problem = refusals.get(0).message();
  }

  public long get(Count count) {
    return counts[count.ordinal()];
  }

  public List<Refusal> refusals() {
    return refusals;
  }

  /** The first refusal or else the first fault, in words. */
  public @Nullable String problem() {
    return problem;
  }
}

package io.rebarwatch.engine.treatments;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A repair, and the mass loss that it left in the bars. It ends all earlier readings, except that
 * the cores around a patch still count.
 *
 * @param extent absent only in results of model versions 1 and 2
 */
public record Repair(Instant time, double xpLeftPercent, @Nullable Extent extent) {

  /**
   * Oldest first. Of two repairs at the same instant, the less thorough one comes last, and so
   * counts.
   */
  public static final Comparator<Repair> IN_TIME =
      Comparator.comparing(Repair::time)
          .thenComparingDouble(Repair::xpLeftPercent)
          .thenComparing(Repair::isPatch);

  /** How much concrete a repair removed. */
  public enum Extent {
    /** Only the damaged concrete, so the chloride around it stays. */
    PATCH,
    /** All the contaminated concrete. */
    FULL;

    /** The extent that a word names, in any letter case. */
    public static Optional<Extent> named(String word) {
      return Stream.of(values()).filter(one -> one.name().equalsIgnoreCase(word.strip())).findAny();
    }
  }

  /** Without a stated extent, a repair that leaves no loss is full, and any other is a patch. */
  public Repair {
    extent = requireNonNullElse(extent, xpLeftPercent == 0 ? Extent.FULL : Extent.PATCH);
  }

  /** The mass loss that a repair left, as a fraction; 0 if there has been none. */
  public static double massLossLeft(@Nullable Repair repair) {
    return repair == null ? 0 : repair.xpLeftPercent / 100;
  }

  public boolean isPatch() {
    return extent == Extent.PATCH;
  }

  /** True if a reading at this time still counts. One at the instant of the repair does not. */
  public boolean precedes(Instant measured) {
    return measured.isAfter(time);
  }

  /** The repair as a message quotes it. */
  public QuotedReading quoted() {
    return new QuotedReading(EventType.REPAIR, xpLeftPercent, time, null, null);
  }
}

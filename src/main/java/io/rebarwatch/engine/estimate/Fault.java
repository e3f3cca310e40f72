package io.rebarwatch.engine.estimate;

import io.rebarwatch.engine.readings.EventType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which the usual reading of a member's evidence can be wrong. Each fault gets filters
 * of its own, and the readings decide how likely it is. The chances before any reading are assumed.
 */
public enum Fault {
  UNSTEADY(0.10, null, "The corrosion rate changes faster than usual."),
  HIDDEN(
      0.02,
      EventType.CRACK_WIDTH,
      "The steel corrodes with little cracking, as it does with pits or in wet concrete."),
  OTHER_CAUSE(
      0.05,
      EventType.CRACK_WIDTH,
      "The crack comes from shrinkage or load rather than from corrosion."),
  ICORR_LOW(0.03, EventType.ICORR, "The icorr readings miss the spot that is corroding."),
  XP_LOW(0.03, EventType.XP, "The bar that was opened and measured was not the worst one."),
  SLOW(
      0.15,
      null,
      "The steel corrodes at about a tenth of the usual rate, as it does in dry concrete.");

  private final double chance;
  private final @Nullable EventType misleading;
  private final String message;

  Fault(double chance, @Nullable EventType misleading, String message) {
    this.chance = chance;
    this.misleading = misleading;
    this.message = message;
  }

  public String message() {
    return message;
  }

  /**
   * The kind of reading that shows too little corrosion under this fault; null if the fault hides
   * no corrosion.
   */
  public @Nullable EventType understates() {
    return this == OTHER_CAUSE ? null : misleading;
  }

  /**
   * The sets of faults to weigh for a member with these kinds of reading: none, each alone, and
   * each pair of those that hide corrosion.
   */
  static List<Set<Fault>> explanations(Set<EventType> read) {
    List<Set<Fault>> sets = new ArrayList<>(List.of(EnumSet.noneOf(Fault.class)));
    List<Fault> hiding = new ArrayList<>();
    for (Fault fault : values()) {
      if (fault.canExplain(read)) {
        sets.add(EnumSet.of(fault));
        if (fault.understates() != null) {
          hiding.forEach(other -> sets.add(EnumSet.of(other, fault)));
          hiding.add(fault);
        }
      }
    }
    return sets;
  }

  /** True if the fault changes the corrosion rate itself, and not only what a reading shows. */
  boolean changesRate() {
    return misleading == null;
  }

  /**
   * True if this fault is possible for a member with these kinds of reading. A spall counts as a
   * crack, but never comes from shrinkage or load. A spall also lays the worst bar bare, so the
   * wrong bar is not measured.
   */
  private boolean canExplain(Set<EventType> read) {
    if (read.contains(EventType.SPALLING) && this != ICORR_LOW) {
      return this != OTHER_CAUSE && this != XP_LOW;
    }
    return misleading == null || read.contains(misleading);
  }

  /** The logarithm of the odds of these faults against no fault, before any reading. */
  static double logPriorOdds(Set<Fault> faults) {
    return faults.stream().mapToDouble(fault -> Math.log(fault.chance / (1 - fault.chance))).sum();
  }
}

package io.rebarwatch.engine.calculators;

import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.structure.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Small conversions that the calculators' results share. */
final class ResultConversions {
  static final Warning LIMIT_EXCEEDED =
      new Warning(
          "limit_exceeded",
          "A limit is already passed where exceeded is true. A remaining life there is what the"
              + " formula gives, and is no assurance.");

  private ResultConversions() {}

  /** False for a warning that is only about the moment. */
  static boolean concernsCracking(Warning warning) {
    return List.of("extrapolated", "brittle_cover").contains(warning.code());
  }

  static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? Double.valueOf(value.getAsDouble()) : null;
  }

  /** A mass loss as a percentage; absent if there is none or it takes more than the whole bar. */
  static @Nullable Double percent(OptionalDouble massLoss) {
    return massLoss.isPresent() ? percent(massLoss.getAsDouble()) : null;
  }

  static @Nullable Double percent(double massLoss) {
    return massLoss <= 1 ? Double.valueOf(100 * massLoss) : null;
  }

  /**
   * Each warning that holds at any of these losses. Its wording is that for the largest such loss.
   */
  static List<Warning> warnings(MemberPhysics physics, DoubleStream massLosses) {
    Map<String, Warning> byCode = new LinkedHashMap<>();
    massLosses
        .sorted()
        .forEach(loss -> physics.modelWarnings(loss).forEach(w -> byCode.put(w.code(), w)));
    return new ArrayList<>(byCode.values());
  }
}

package io.rebarwatch.service.platform.web;

import io.rebarwatch.service.platform.config.Settings;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Supplier;

/** Lets only a few requests calculate at once, which leaves processors for ingest and alerts. */
@Singleton
public class CalculationLimit {
  private final Bulkhead bulkhead;
  private final StructureTurns turns;

  CalculationLimit(Settings settings, StructureTurns turns) {
    this.turns = turns;
    int most = settings.analyses().threads();
    bulkhead =
        new Bulkhead(
            most,
            Duration.ofSeconds(2),
            "The service works on "
                + most
                + " calculations at a time, and is busy. Ask again in a moment.");
  }

  /** Runs the calculation, or answers 429 if the others have left no room for it within 2 s. */
  public <T> T run(Supplier<T> calculation) {
    return bulkhead.take(1, calculation);
  }

  /**
   * Runs a calculation on a stored structure, or answers 429. Only one runs at a time for each
   * structure.
   */
  public <T> T run(String structureId, Supplier<T> calculation) {
    return turns.run(structureId, () -> run(calculation));
  }
}

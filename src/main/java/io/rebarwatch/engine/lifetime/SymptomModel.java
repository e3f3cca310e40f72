package io.rebarwatch.engine.lifetime;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A quantity that grows with a member's mass loss, such as a crack width, and its limit. */
public interface SymptomModel {
  /** The symptom of the total mass loss, which is a fraction. The symptom never falls. */
  DoubleUnaryOperator symptom();

  double limit();

  /**
   * True if the symptom needs a solver. Then only today's median is exact, and all else comes from
   * a table.
   */
  boolean costly();

  /**
   * The symptom so many months from now, where measured stirrups or pits corrode at their own pace.
   * Null if the symptom follows the mass loss alone.
   */
  @Nullable IntFunction<DoubleUnaryOperator> later();

  default double at(double massLoss) {
    return symptom().applyAsDouble(massLoss);
  }

  /** The symptom of the mass loss at each of the {@link ProbabilityLevels}. */
  default double[] atLevels(double[] massLosses) {
    return ProbabilityLevels.map(symptom(), massLosses);
  }

  /**
   * Raises the symptom at each probability level to at least what {@link #later} gives after so
   * many months. That is costly, so it is worked out at four levels, and each result holds for the
   * levels above it. The array is changed and returned.
   */
  default double[] raised(double[] symptoms, int months, double[] massLosses) {
    IntFunction<DoubleUnaryOperator> later = later();
    if (later != null && months > 0) {
      DoubleUnaryOperator then = later.apply(months);
      for (int from : ProbabilityLevels.FEW) {
        double least = then.applyAsDouble(massLosses[from]);
        for (int level = from; level < symptoms.length; level++) {
          symptoms[level] = Math.max(symptoms[level], least);
        }
      }
    }
    return symptoms;
  }
}

package io.rebarwatch.engine.rating;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.lifetime.MassLossPaths;
import io.rebarwatch.engine.lifetime.SymptomModel;
import io.rebarwatch.engine.lifetime.SymptomPaths;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A rating factor of 1, as a limit on the mass loss. The symptom is the mass loss itself.
 *
 * @param limit the mass loss at which today's rating factor falls to 1
 * @param factorLater the factor at each mass loss after so many months; null if the factor follows
 *     the mass loss alone
 */
public record RatingLimit(double limit, @Nullable IntFunction<DoubleUnaryOperator> factorLater)
    implements SymptomModel {

  /**
   * The range of the years until the rating factor falls to 1.
   *
   * @param yearly the same paths, through every year
   */
  public Quantiles yearsToReach(MassLossPaths paths, int[] months, MassLossPaths yearly) {
    return new SymptomPaths(this, double[]::clone, paths, null, months).yearsToLimit(yearly);
  }

  @Override
  public DoubleUnaryOperator symptom() {
    return DoubleUnaryOperator.identity();
  }

  @Override
  public boolean costly() {
    return false;
  }

  /**
   * A later factor is put on the scale of the mass loss: 2 counts as no loss, and 1 as the limit.
   */
  @Override
  public @Nullable IntFunction<DoubleUnaryOperator> later() {
    IntFunction<DoubleUnaryOperator> factors = factorLater;
    return factors == null
        ? null
        : month -> factors.apply(month).andThen(factor -> limit * (2 - factor));
  }
}

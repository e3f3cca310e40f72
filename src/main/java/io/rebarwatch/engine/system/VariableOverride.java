package io.rebarwatch.engine.system;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.probability.RandomVariable;
import org.jspecify.annotations.Nullable;

/**
 * A random variable that a definition gives in place of a default, in the unit of the field that
 * holds it.
 */
public record VariableOverride(
    @Meaning("The variable's distribution")
        @Values(derived = "that of the field that holds the variable")
        @Nullable Distribution distribution,
    @Meaning("The mean, in the unit and the range of the field that holds the variable")
        @Values(min = 0, max = 1e6)
        double mean,
    @Meaning("The standard deviation. 0 fixes the variable at its mean")
        @Values(rule = "0 up to the limit of the field that holds the variable")
        double sd)
    implements Fields.Scattered {
  private static final Fields<VariableOverride> FIELDS = Fields.of(VariableOverride.class);

  /** The distributions that a definition may choose. */
  public enum Distribution {
    NORMAL,
    LOGNORMAL,
    GUMBEL,
    GAMMA
  }

  public VariableOverride {
    FIELDS.check("mean", mean);
    Require.between("sd", sd, 0, 5 * mean);
    if (sd > 0 && sd < 1e-9 * Math.max(1, mean)) {
      throw new InvalidInputException("sd", "is too small to tell from 0; give 0 or a larger one");
    }
  }

  /** The given variable if there is one, else the default described by the other arguments. */
  public static RandomVariable orDefault(
      @Nullable VariableOverride given, Distribution distribution, double mean, double sd) {
    if (given != null) {
      return orDefault(
          null, requireNonNullElse(given.distribution, distribution), given.mean, given.sd);
    }
    if (sd == 0) {
      return RandomVariable.constant(mean);
    }
    return switch (distribution) {
      case NORMAL -> RandomVariable.normal(mean, sd);
      case LOGNORMAL -> RandomVariable.lognormal(mean, sd);
      case GUMBEL -> RandomVariable.gumbel(mean, sd);
      case GAMMA -> RandomVariable.gamma(mean, sd);
    };
  }

  /** The given variable if there is one, else the default that its field declares. */
  public static RandomVariable declared(
      Fields<?> holder, String field, @Nullable VariableOverride given) {
    VariableOverride usual = holder.defaultOf(field, VariableOverride.class);
    return orDefault(given, requireNonNull(usual.distribution), usual.mean, usual.sd);
  }
}

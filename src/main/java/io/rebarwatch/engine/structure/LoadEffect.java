package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import org.jspecify.annotations.Nullable;

/** One load effect at a section, without factors. A part that is left out is 0. */
public record LoadEffect(
    @Nullable Double permanent, @Nullable Double surfacing, @Nullable Double live) {
  public static final LoadEffect NONE = new LoadEffect(null, null, null);
  private static final double SMALLEST = 0.001;
  private static final double LARGEST = 1e7;

  public LoadEffect {
    check("permanent", permanent);
    check("surfacing", surfacing);
    check("live", live);
  }

  private static void check(String field, @Nullable Double value) {
    if (value != null && value != 0 && !(value >= SMALLEST && value <= LARGEST)) {
      throw new InvalidInputException(
          field,
          "must be 0, or from %s to %s, but is %s. Give the size of the effect, without its sign"
              .formatted(Require.plain(SMALLEST), Require.plain(LARGEST), Require.plain(value)));
    }
  }

  /** The sum of the three parts, each times its factor. */
  public double sum(double onPermanent, double onSurfacing, double onLive) {
    return onPermanent * requireNonNullElse(permanent, 0.0)
        + onSurfacing * requireNonNullElse(surfacing, 0.0)
        + onLive * requireNonNullElse(live, 0.0);
  }

  public boolean acts() {
    return sum(1, 1, 1) > 0;
  }

  public boolean hasLivePart() {
    return sum(0, 0, 1) > 0;
  }
}

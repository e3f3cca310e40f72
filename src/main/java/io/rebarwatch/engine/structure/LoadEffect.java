package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Declaration;
import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** One load effect at a section, without factors. A part that is left out is 0. */
public record LoadEffect(
    @Meaning("The effect of permanent load, without factor or sign")
        @Values(min = 0.001, max = 1e7, orExactly = 0, unit = "kN or kNm", byDefault = "0")
        @Nullable Double permanent,
    @Meaning("The effect of the surfacing, without factor or sign")
        @Values(min = 0.001, max = 1e7, orExactly = 0, unit = "kN or kNm", byDefault = "0")
        @Nullable Double surfacing,
    @Meaning("The effect of live load, without factor or sign")
        @Values(min = 0.001, max = 1e7, orExactly = 0, unit = "kN or kNm", byDefault = "0")
        @Nullable Double live) {
  private static final Fields<LoadEffect> FIELDS = Fields.of(LoadEffect.class);
  public static final LoadEffect NONE = FIELDS.blank();

  public LoadEffect {
    check("permanent", permanent);
    check("surfacing", surfacing);
    check("live", live);
  }

  private static void check(String field, @Nullable Double value) {
    Declaration declared = FIELDS.get(field).declared();
    if (value != null && !declared.allows(value)) {
      throw new InvalidInputException(
          field,
          "must be 0, or from %s to %s, but is %s. Give the size of the effect, without its sign"
              .formatted(
                  Require.plain(declared.min()),
                  Require.plain(declared.max()),
                  Require.plain(value)));
    }
  }

  /** The sum of the three parts, each times its factor. */
  public double sum(double onPermanent, double onSurfacing, double onLive) {
    return onPermanent * FIELDS.orDefault("permanent", permanent)
        + onSurfacing * FIELDS.orDefault("surfacing", surfacing)
        + onLive * FIELDS.orDefault("live", live);
  }

  public boolean acts() {
    return sum(1, 1, 1) > 0;
  }

  public boolean hasLivePart() {
    return sum(0, 0, 1) > 0;
  }
}

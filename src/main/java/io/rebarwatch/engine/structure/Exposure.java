package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** What attacks the steel, and how soon. Every field is optional. */
public record Exposure(
    @Meaning("The exposure class of EN 206. It sets the priors of initiation and of the rate")
        @Nullable ExposureClass exposureClass,
    @Meaning("The water-cement ratio, which sets how fast chloride diffuses")
        @Values(min = 0.25, max = 0.9, byDefault = "0.5")
        @Nullable Double waterCementRatio,
    @Meaning(
            "The chloride content at the surface. Where it is left out, monitoring takes that of a class XD or XS before the default")
        @Values(min = 0, max = 50, unit = "kg/m3", byDefault = "2.95")
        @Nullable Double surfaceChlorideKgM3,
    @Meaning("The chloride content at the bars at which corrosion begins")
        @Values(min = 0.01, max = 50, unit = "kg/m3", byDefault = "0.9")
        @Nullable Double criticalChlorideKgM3,
    @Meaning("The median age at which corrosion begins")
        @Values(min = 0, max = 1000, unit = "years", derived = "from the class and the cover")
        @Nullable Double initiationYears) {
  private static final Fields<Exposure> FIELDS = Fields.of(Exposure.class);

  public static final Exposure DEFAULT = FIELDS.blank();

  public Exposure {
    FIELDS.checkAll(
        exposureClass,
        waterCementRatio,
        surfaceChlorideKgM3,
        criticalChlorideKgM3,
        initiationYears);
  }

  public double waterCementRatioOrDefault() {
    return FIELDS.orDefault("waterCementRatio", waterCementRatio);
  }

  public double surfaceChlorideOrDefault() {
    return FIELDS.orDefault("surfaceChlorideKgM3", surfaceChlorideKgM3);
  }

  /** This exposure, with its class's surface chloride if it states none of its own. */
  public Exposure withChlorideOfClass() {
    return surfaceChlorideKgM3 != null || exposureClass == null || exposureClass.isCarbonation()
        ? this
        : new Exposure(
            exposureClass,
            waterCementRatio,
            exposureClass.ingress(),
            criticalChlorideKgM3,
            initiationYears);
  }

  public double criticalChlorideOrDefault() {
    return FIELDS.orDefault("criticalChlorideKgM3", criticalChlorideKgM3);
  }
}

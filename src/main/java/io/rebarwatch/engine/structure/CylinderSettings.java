package io.rebarwatch.engine.structure;

import static io.rebarwatch.engine.structure.Inheritance.either;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/**
 * Overrides for one of the two thick-walled cylinders. Every field is optional.
 *
 * <p>Two pairs are alternatives: {@code crackCount} or {@code crackCountFromAggregate}, and {@code
 * ultimateWidthMm} or {@code widthStretch}. A member that gives one of a pair inherits neither.
 */
public record CylinderSettings(
    @Meaning("How the stress across a crack falls as the crack opens")
        @Values(derived = "see the model's capacityCylinder and bondCylinder")
        @Nullable Softening softening,
    @Meaning("Which width at the surface counts as the crack width")
        @Values(derived = "see the model's capacityCylinder and bondCylinder")
        @Nullable ReportedWidth reportedWidth,
    @Meaning("The creep coefficient of the cover")
        @Values(min = 0, max = 4, derived = "see the model's capacityCylinder and bondCylinder")
        @Nullable Double creepCoefficient,
    @Meaning("The fracture energy of the concrete")
        @Values(
            min = 0.04,
            max = 0.3,
            unit = "N/mm",
            derived = "see the model's capacityCylinder and bondCylinder")
        @Nullable Double fractureEnergyNPerMm,
    @Meaning("The size of the largest aggregate")
        @Values(
            min = 4,
            max = 63,
            unit = "mm",
            derived = "see the model's capacityCylinder and bondCylinder")
        @Nullable Double aggregateSizeMm,
    @Meaning("The number of cracks round a bar")
        @Values(min = 2, max = 8, rule = "not with crackCountFromAggregate", byDefault = "4")
        @Nullable Integer crackCount,
    @Meaning(
            "True takes one crack for every three aggregate sizes round the cover. A member that gives this or crackCount inherits neither")
        @Values(byDefault = "false")
        @Nullable Boolean crackCountFromAggregate,
    @Meaning("The width at which one crack stops carrying tension")
        @Values(
            min = 0.02,
            max = 5,
            rule = "not with widthStretch",
            unit = "mm",
            derived = "that of CEB-FIP 1990, times widthStretch")
        @Nullable Double ultimateWidthMm,
    @Meaning(
            "Multiplies the ultimate crack width of CEB-FIP 1990. A member that gives this or ultimateWidthMm inherits neither")
        @Values(
            min = 0.5,
            max = 8,
            derived = "1 in capacityCylinder; the crack count in bondCylinder (inferred)")
        @Nullable Double widthStretch,
    @Meaning("The crack width at the knee of bilinear softening, over the ultimate width")
        @Values(min = 0.02, max = 0.8, derived = "that of CEB-FIP 1990")
        @Nullable Double kneeWidthRatio) {
  public static final Fields<CylinderSettings> FIELDS = Fields.of(CylinderSettings.class);

  static final CylinderSettings DEFAULT = FIELDS.blank();

  /** How the stress across a crack falls as it opens. */
  public enum Softening {
    LINEAR,
    BILINEAR
  }

  /** Which width at the surface counts as the crack width. */
  public enum ReportedWidth {
    ONE_CRACK,
    ALL_CRACKS
  }

  public CylinderSettings {
    FIELDS.checkAll(
        softening,
        reportedWidth,
        creepCoefficient,
        fractureEnergyNPerMm,
        aggregateSizeMm,
        crackCount,
        crackCountFromAggregate,
        ultimateWidthMm,
        widthStretch,
        kneeWidthRatio);
    if (crackCount != null && Boolean.TRUE.equals(crackCountFromAggregate)) {
      throw new InvalidInputException(
          "crackCount", "cannot be given with crackCountFromAggregate; leave one out");
    }
    if (ultimateWidthMm != null && widthStretch != null) {
      throw new InvalidInputException(
          "ultimateWidthMm", "cannot be given with widthStretch; leave one out");
    }
  }

  CylinderSettings over(CylinderSettings outer) {
    CylinderSettings count = crackCount != null || crackCountFromAggregate != null ? this : outer;
    CylinderSettings width = ultimateWidthMm != null || widthStretch != null ? this : outer;
    return new CylinderSettings(
        either(softening, outer.softening),
        either(reportedWidth, outer.reportedWidth),
        either(creepCoefficient, outer.creepCoefficient),
        either(fractureEnergyNPerMm, outer.fractureEnergyNPerMm),
        either(aggregateSizeMm, outer.aggregateSizeMm),
        count.crackCount,
        count.crackCountFromAggregate,
        width.ultimateWidthMm,
        width.widthStretch,
        either(kneeWidthRatio, outer.kneeWidthRatio));
  }
}

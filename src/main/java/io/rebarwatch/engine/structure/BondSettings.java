package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** Overrides for the three-part bond strength. Every field is optional. */
public record BondSettings(
    @Meaning("The number of transverse ribs at a section of a bar")
        @Values(min = 1, max = 4, byDefault = "1")
        @Nullable Integer ribsPerSection,
    @Meaning("The number of main bars that share one stirrup")
        @Values(min = 1, max = 500, derived = "bars.count")
        @Nullable Integer barsPerStirrup,
    @Meaning("The yield stress of the stirrups that confine the bars")
        @Values(min = 150, max = 1000, unit = "MPa", derived = "stirrups.yieldMpa")
        @Nullable Double stirrupYieldMpa,
    @Meaning("The bond stress on a stirrup against its slip, as two straight lines")
        @Values(byDefault = "interceptMpa=2.5, firstSlopeMpa=500, secondSlopeMpa=75")
        @Nullable StirrupSlip stirrupSlip) {
  public static final Fields<BondSettings> FIELDS = Fields.of(BondSettings.class);

  static final BondSettings DEFAULT = FIELDS.blank();

  /**
   * The bond stress on a stirrup against its slip in diameters: two straight lines, the first
   * through the origin. The three values go together and are inherited together.
   */
  public record StirrupSlip(
      @Meaning("The bond stress of the second line at no slip")
          @Values(min = 0.1, max = 20, unit = "MPa")
          double interceptMpa,
      @Meaning("The slope of the first line, per diameter of slip. It starts at the origin")
          @Values(min = 10, max = 5000, unit = "MPa")
          double firstSlopeMpa,
      @Meaning("The slope of the second line, per diameter of slip")
          @Values(min = 0, max = 5000, rule = "less than firstSlopeMpa", unit = "MPa")
          double secondSlopeMpa) {
    private static final Fields<StirrupSlip> FIELDS = Fields.of(StirrupSlip.class);

    public StirrupSlip {
      FIELDS.checkAll(interceptMpa, firstSlopeMpa, secondSlopeMpa);
      if (secondSlopeMpa >= firstSlopeMpa) {
        throw new InvalidInputException(
            "secondSlopeMpa", "must be less than firstSlopeMpa, " + Require.plain(firstSlopeMpa));
      }
    }
  }

  public BondSettings {
    FIELDS.checkAll(ribsPerSection, barsPerStirrup, stirrupYieldMpa, stirrupSlip);
  }
}

package io.rebarwatch.engine.system.beam;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.physics.VuStewartRate;
import io.rebarwatch.engine.physics.VuStewartRate.CoverUnit;
import io.rebarwatch.engine.structure.Exposure;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.structure.Member;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The corrosion of an unmonitored beam, as in Pellizzer et al. (2015), eq. 7 as printed: no loss
 * until initiation, then a constant rate. Live figures do not use this. Every field is optional.
 */
public record Ageing(
    @Meaning("A measured corrosion current")
        @Values(
            min = 0,
            max = 1000,
            unit = "uA/cm2",
            derived = "Vu and Stewart's; in a class XC, the class's mean")
        @Nullable Double icorrUaCm2,
    @Meaning(
            "The unit of the cover in Vu and Stewart's formula. With cm the rate is ten times higher, as in Pellizzer et al. (2015) and far beyond field values")
        @Values(rule = "not with icorrUaCm2", byDefault = "mm")
        @Nullable CoverUnit coverUnit,
    @Meaning("The last age that is analysed")
        @Values(min = 0.01, max = 1000, unit = "years", byDefault = "100")
        @Nullable Double horizonYears,
    @Meaning("The step between the ages")
        @Values(
            min = 0.001,
            max = 1000,
            rule = "at most 1000 steps",
            unit = "years",
            derived = "a hundredth of the horizon")
        @Nullable Double stepYears) {
  private static final Fields<Ageing> FIELDS = Fields.of(Ageing.class);

  static final Ageing DEFAULT = FIELDS.blank();
  static final int MAX_STEPS = 1000;

  public Ageing {
    FIELDS.checkAll(icorrUaCm2, coverUnit, horizonYears, stepYears);
    if (icorrUaCm2 != null && coverUnit != null) {
      throw new InvalidInputException(
          "coverUnit", "has no effect beside icorrUaCm2; give one of them");
    }
    double horizon = FIELDS.orDefault("horizonYears", horizonYears);
    if (stepYears != null && steps(horizon, stepYears) > MAX_STEPS) {
      throw new InvalidInputException(
          "stepYears",
          "must be at least "
              + Require.plain(horizon / MAX_STEPS)
              + " for a horizon of "
              + Require.plain(horizon)
              + " years: at most "
              + MAX_STEPS
              + " steps are allowed");
    }
  }

  /** The same, with another horizon or step where one is given. */
  Ageing with(@Nullable Double horizon, @Nullable Double step) {
    return new Ageing(
        icorrUaCm2,
        coverUnit,
        horizon == null ? horizonYears : horizon,
        step == null ? stepYears : step);
  }

  /** From 0 to the horizon, which is always the last. */
  double[] ages() {
    double horizon = FIELDS.orDefault("horizonYears", horizonYears);
    double step = requireNonNullElse(stepYears, horizon / 100);
    return IntStream.rangeClosed(0, steps(horizon, step))
        .mapToDouble(i -> Math.min(horizon, Math.rint(i * step * 1e9) / 1e9))
        .toArray();
  }

  /** The given current; else the mean of a carbonation class; else Vu and Stewart's. */
  double currentUaCm2(Member member, double coverMm) {
    Exposure exposure = requireNonNullElse(member.exposure(), Exposure.DEFAULT);
    ExposureClass attack = exposure.exposureClass();
    if (icorrUaCm2 != null) {
      return icorrUaCm2;
    }
    if (coverUnit == null && attack != null && attack.isCarbonation()) {
      return attack.meanRateUmPerYear() / 1000 / MassLoss.MM_PER_YEAR_PER_UA_CM2;
    }
    return VuStewartRate.icorrUaCm2(
        exposure.waterCementRatioOrDefault(), coverMm, FIELDS.orDefault("coverUnit", coverUnit));
  }

  private static int steps(double horizon, double step) {
    return (int) Math.ceil(horizon / step - 1e-9);
  }
}

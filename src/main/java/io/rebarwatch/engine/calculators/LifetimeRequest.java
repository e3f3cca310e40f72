package io.rebarwatch.engine.calculators;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.lifetime.CurrentHistory;
import io.rebarwatch.engine.physics.Initiation;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member under a history of corrosion current, at a list of ages since it was built.
 *
 * @param limits limits that replace the member's own
 * @param icorr the periods in order, from the start of corrosion
 * @param initiationYears the age at which corrosion starts; by default, from the member's exposure
 * @param inspections in order of age; the gamma process starts afresh from each
 */
public record LifetimeRequest(
    Member member,
    @Nullable Limits limits,
    List<CurrentHistory.Period> icorr,
    List<Double> agesYears,
    @Nullable Double initiationYears,
    @Nullable List<Inspection> inspections) {

  /** What was seen at one age: any of the three symptoms. */
  public record Inspection(
      double ageYears,
      @Nullable Double crackWidthMm,
      @Nullable Double bondLoss,
      @Nullable Double momentLoss) {
    public Inspection {
      Require.between("ageYears", ageYears, 0, 1000);
      Require.between("crackWidthMm", crackWidthMm, 0, 50);
      Require.between("bondLoss", bondLoss, 0, 1);
      Require.between("momentLoss", momentLoss, 0, 1);
      if (crackWidthMm == null && bondLoss == null && momentLoss == null) {
        throw new InvalidInputException(
            "crackWidthMm", "is required, unless bondLoss or momentLoss is given");
      }
    }
  }

  public LifetimeRequest {
    icorr = CurrentHistory.checked("icorr", icorr);
    agesYears = Require.numbers("agesYears", agesYears, 500, 0, 1000);
    Require.between("initiationYears", initiationYears, 0, 1000);
    if (initiationYears == null
        && Initiation.expectedYears(member).orElse(Double.MAX_VALUE) > 1e6) {
      throw new InvalidInputException(
          "initiationYears",
          "is required, from 0 to 1000, since the member's exposure never starts corrosion");
    }
    if (inspections != null) {
      inspections = Require.entries("inspections", inspections, 0, 500);
      for (int i = 1; i < inspections.size(); i++) {
        if (inspections.get(i).ageYears() <= inspections.get(i - 1).ageYears()) {
          throw new InvalidInputException(
              "inspections[" + i + "].ageYears", "must be later than the inspection before it");
        }
      }
    }
  }

  double initiationAge() {
    return initiationYears != null
        ? initiationYears
        : Initiation.expectedYears(member).orElseThrow();
  }
}

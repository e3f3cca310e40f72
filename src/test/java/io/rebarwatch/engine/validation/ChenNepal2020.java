package io.rebarwatch.engine.validation;

import static io.rebarwatch.engine.structure.MemberFixtures.teeGirder;
import static io.rebarwatch.engine.validation.Comparison.figure;
import static io.rebarwatch.engine.validation.Comparison.of;
import static io.rebarwatch.engine.validation.Tolerance.MODEL;
import static io.rebarwatch.engine.validation.Tolerance.roundedTo;

import io.rebarwatch.engine.lifetime.RemainingLife;
import io.rebarwatch.engine.lifetime.Weibull;
import io.rebarwatch.engine.physics.CheckValues;
import io.rebarwatch.engine.physics.Fracture;
import io.rebarwatch.engine.physics.Materials;
import io.rebarwatch.engine.physics.MemberPhysics;
import java.util.ArrayList;
import java.util.List;

/** The figures of Chen and Nepal (2020) for their specimens (Table 2) and their girder. */
final class ChenNepal2020 implements PageBlock {
  /** Cover, tensile strength, and the paper's computed and observed Xp at cracking, in %. */
  private static final double[][] SPECIMENS = {
    {25, 4.55, 0.66, 0.74},
    {50, 4.55, 1.45, 1.62},
    {25, 3.06, 0.43, 0.44},
    {50, 3.06, 1.32, 1.33},
    {20, 3.55, 0.38, 0.36},
    {30, 3.55, 0.61, 0.53}
  };

  @Override
  public String name() {
    return "chen-nepal-2020";
  }

  @Override
  public String markdown() {
    List<Comparison> rows = new ArrayList<>();
    addSpecimens(rows);
    addMaterials(rows);
    addAnchorage(rows);
    addLifetime(rows);
    return Comparison.table(rows);
  }

  private static void addSpecimens(List<Comparison> rows) {
    double[] ours = new double[SPECIMENS.length];
    for (int i = 0; i < ours.length; i++) {
      double[] row = SPECIMENS[i];
      MemberPhysics specimen =
          girder(
              ("'coverMm': %s, 'model': {'capacityCylinder': {'creepCoefficient': 2},"
                      + " 'materials': {'tensileStrengthMpa': %s, 'elasticModulusMpa': 32000}}")
                  .formatted(row[0], row[1]));
      ours[i] = 100 * specimen.cracking().onsetMassLoss();
      rows.add(
          of(
                  "Xp at cracking, cover " + figure(row[0]) + " mm, ft " + row[1] + " MPa, %",
                  row[2],
                  ours[i],
                  MODEL)
              .fitted(
                  "observed "
                      + row[3]
                      + (row[0] == 50 ? "; ft not printed, taken from the row above" : "")));
    }
    CheckValues.check("table2", ours);
  }

  private static void addMaterials(List<Comparison> rows) {
    MemberPhysics derived =
        girder(
            "'model': {'materials': {'formulas': 'capacity_paper', 'tensileStrengthMpa': null,"
                + " 'elasticModulusMpa': null}, 'capacityCylinder': {'ultimateWidthMm': null}}");
    Materials materials = derived.materials();
    double ultimate = derived.capacityCylinder().fracture().ultimateWidthMm();
    rows.add(
        of("Girder: tensile strength, MPa", 4.08, materials.tensileStrengthMpa(), roundedTo(0.01)));
    rows.add(of("Modulus, GPa", 27.6, materials.elasticModulusMpa() / 1000, roundedTo(0.1)));
    rows.add(of("Number of cracks", 4, Fracture.cracksAround(derived.member(), 25), roundedTo(1)));
    rows.add(
        of("Width at which cohesion ends, mm", 0.15, ultimate, roundedTo(0.01))
            .noting("the example takes 0.15 as an input"));
  }

  private static void addAnchorage(List<Comparison> rows) {
    MemberPhysics girder = girder("");
    double onset = girder.flexure().anchorageOnsetMassLoss().orElseThrow();
    rows.add(
        of("Xp from which anchorage governs, %", 8, 100 * onset, MODEL)
            .fitted("sets the bond decay of 19"));
    rows.add(
        years("Years to that at 5 and 2 uA/cm2", "", onset)
            .fitted("sets the square-root factor of 4"));
    rows.add(years("The same by the law as printed", "'squareRootFactor': 1", onset));
    rows.add(years("The same by Faraday's law", "'law': 'faraday'", onset).noting("our default"));
  }

  private static Comparison years(String quantity, String rust, double massLoss) {
    double charge = girder("'model': {'rust': {" + rust + "}}").rustGrowth().charge(massLoss);
    return of(quantity, new double[] {15, 37}, new double[] {charge / 5, charge / 2}, roundedTo(1));
  }

  private static void addLifetime(List<Comparison> rows) {
    MemberPhysics girder = girder("");
    for (double scaleFactor : new double[] {1, 2.43}) {
      RemainingLife life =
          RemainingLife.weibull(
              new Weibull(2.6, 0.1 * scaleFactor),
              age -> girder.momentLoss(girder.rustGrowth().massLoss(2 * age), 0),
              60);
      Comparison row =
          of(
              "Life at age 60, 2 uA/cm2, 10% moment loss, scale factor " + scaleFactor + ", years",
              5.6,
              life.printedYears(),
              roundedTo(0.1));
      String note = "given survival to that age: " + figure(life.conditionalYears());
      rows.add(scaleFactor == 1 ? row.noting(note) : row.fitted(note));
    }
    double atLimit = girder.cracking().massLossAt(0.4);
    double shape =
        Weibull.fitShape(share -> girder.crackWidthMm(share * atLimit, 0), 0.4).orElseThrow();
    rows.add(of("Weibull shape", 2.6, shape, MODEL).noting("we take 2.6 as an input"));
  }

  private static MemberPhysics girder(String patch) {
    return MemberPhysics.of(teeGirder(patch));
  }
}

package io.rebarwatch.engine.validation;

import static io.rebarwatch.engine.validation.Scores.number;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.rebarwatch.engine.physics.ColumnSection;
import io.rebarwatch.testing.PublicData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A column's moment under axial force, against tests of sound columns that failed in bending. */
final class RealColumns implements PageBlock {
  private static final int LEAST_OF_A_SERIES = 6;

  @Override
  public String name() {
    return "real-columns";
  }

  @Override
  public String markdown() {
    List<NamedCsvRecord> columns =
        PublicData.rows("sound-columns.csv").stream().filter(RealColumns::counts).toList();
    Map<String, Long> sizes =
        columns.stream()
            .collect(Collectors.groupingBy(row -> row.getField("series"), Collectors.counting()));
    return String.join(
        "\n",
        Scores.HEADER,
        Scores.row("**All, in %d series**".formatted(sizes.size()), columns, RealColumns::ratio),
        Scores.rows(columns, row -> isCircle(row) ? "Circular" : "Rectangular", RealColumns::ratio),
        Scores.rows(columns, RealColumns::band, RealColumns::ratio),
        Scores.rows(
            columns,
            row ->
                sizes.get(row.getField("series")) >= LEAST_OF_A_SERIES
                    ? "Series " + row.getField("series")
                    : "Smaller series",
            RealColumns::ratio));
  }

  private static boolean counts(NamedCsvRecord row) {
    double bending = number(row, "sourceBendingOverShear");
    return number(row, "spliced") == 0
        && number(row, "loadingDirections") == 1
        && number(row, "concreteMpa") <= 90
        && bending > 0
        && bending <= 0.6
        && Math.abs(
                100
                        * bars(row).stream().mapToDouble(ColumnSection.BarRow::areaMm2).sum()
                        / area(row)
                        / number(row, "barRatioPercent")
                    - 1)
            <= 0.1;
  }

  private static String band(NamedCsvRecord row) {
    double share = 1000 * number(row, "axialKn") / (area(row) * number(row, "concreteMpa"));
    return "Axial force "
        + (share < 0.2 ? "0 to 0.2" : share < 0.4 ? "0.2 to 0.4" : "over 0.4")
        + " of the concrete's";
  }

  private static double ratio(NamedCsvRecord row) {
    double height = number(row, "heightMm");
    double yieldMpa = number(row, "barYieldMpa");
    ColumnSection section =
        new ColumnSection(
            new ColumnSection.Outline(
                isCircle(row) ? height : number(row, "widthMm"), height, isCircle(row)),
            bars(row),
            new ColumnSection.BarLaw(200_000, yieldMpa, yieldMpa),
            number(row, "concreteMpa"),
            1);
    return number(row, "peakLateralKn")
        * number(row, "shearSpanMm")
        / 1000
        / section.momentKnm(number(row, "axialKn"));
  }

  private static List<ColumnSection.BarRow> bars(NamedCsvRecord row) {
    double diameter = number(row, "barDiameterMm");
    List<ColumnSection.BarRow> rows = new ArrayList<>();
    if (isCircle(row)) {
      double radius =
          number(row, "heightMm") / 2
              - number(row, "coverToTiesMm")
              - number(row, "tieDiameterMm")
              - diameter / 2;
      for (int bar = 0; bar < number(row, "barCount"); bar++) {
        rows.add(
            layer(radius * Math.cos(2 * Math.PI * bar / number(row, "barCount")), 1, diameter));
      }
      return rows;
    }
    double reach = number(row, "effectiveDepthMm") - number(row, "heightMm") / 2;
    rows.add(layer(-reach, number(row, "firstFaceBars"), diameter));
    rows.add(layer(reach, number(row, "secondFaceBars"), number(row, "secondFaceDiameterMm")));
    double layers = number(row, "middleLayers");
    for (int layer = 1; layer <= layers; layer++) {
      rows.add(
          layer(
              reach * (2 * layer / (layers + 1) - 1),
              number(row, "middleBarsPerLayer"),
              number(row, "middleDiameterMm")));
    }
    return rows;
  }

  private static ColumnSection.BarRow layer(double levelMm, double count, double diameterMm) {
    return new ColumnSection.BarRow(
        levelMm, count * Math.PI * diameterMm * diameterMm / 4, Math.max(1, diameterMm));
  }

  private static double area(NamedCsvRecord row) {
    double height = number(row, "heightMm");
    return isCircle(row) ? Math.PI * height * height / 4 : height * number(row, "widthMm");
  }

  private static boolean isCircle(NamedCsvRecord row) {
    return !row.getField("shape").equals("rectangular");
  }
}

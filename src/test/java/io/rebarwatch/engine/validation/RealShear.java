package io.rebarwatch.engine.validation;

import static io.rebarwatch.engine.validation.Scores.number;

import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.rebarwatch.engine.calculators.CapacityCalculator;
import io.rebarwatch.engine.calculators.CapacityRequest;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.PublicData;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The shear resistance against tests of corroded beams. */
final class RealShear implements PageBlock {
  @Override
  public String name() {
    return "real-shear";
  }

  @Override
  public String markdown() {
    Map<Boolean, List<NamedCsvRecord>> bySlenderness =
        PublicData.rows("corroded-shear.csv").stream()
            .filter(row -> row.getField("flaw").isEmpty())
            .collect(Collectors.partitioningBy(row -> number(row, "shearSpanOverDepth") >= 2));
    List<NamedCsvRecord> slender = bySlenderness.get(true);
    return String.join(
        "\n",
        Scores.HEADER,
        Scores.row("**All with a shear span of 2 depths or more**", slender, RealShear::ratio),
        Scores.rows(slender, RealShear::band, RealShear::ratio),
        Scores.rows(slender, row -> "Series " + row.getField("series"), RealShear::ratio),
        Scores.row(
            "**Shorter spans**, which get no credit for arching",
            bySlenderness.get(false),
            RealShear::ratio));
  }

  private static String band(NamedCsvRecord row) {
    double loss = number(row, "stirrupLossPercent");
    return "Stirrup loss "
        + (loss < 10
            ? "0 to 10%"
            : loss < 30 ? "10 to 30%" : loss < 60 ? "30 to 60%" : "60% or more");
  }

  /** The source gives ratios of steel, so the bars and stirrups are sized to match them. */
  private static double ratio(NamedCsvRecord row) {
    double width = number(row, "widthMm");
    double depth = number(row, "effectiveDepthMm");
    double spacing = Math.max(20, number(row, "stirrupSpacingMm"));
    double stirrupArea = number(row, "stirrupRatioPercent") / 100 * width * spacing;
    ObjectNode beam =
        Fixtures.object("{'id': 'b', 'coverMm': 10}")
            .put("widthMm", width)
            .put("heightMm", number(row, "heightMm"));
    beam.withObject("/model/flexure").put("effectiveDepthMm", depth);
    beam.putObject("bars")
        .put("count", 2)
        .put(
            "diameterMm",
            Math.sqrt(2 * number(row, "barRatioPercent") / 100 * width * depth / Math.PI));
    beam.putObject("concrete").put("strengthMpa", number(row, "concreteMpa"));
    beam.putObject("steel").put("yieldMpa", number(row, "barYieldMpa"));
    if (stirrupArea > 0) {
      beam.putObject("stirrups")
          .put("diameterMm", Math.sqrt(2 * stirrupArea / Math.PI))
          .put("spacingMm", spacing)
          .put("yieldMpa", number(row, "stirrupYieldMpa"));
    }
    CapacityRequest request =
        new CapacityRequest(
            RecordBinder.bind(beam, Member.class),
            number(row, "barLossPercent"),
            stirrupArea > 0 ? number(row, "stirrupLossPercent") : 0,
            Math.max(0, number(row, "shearSpanOverDepth") - 1) * depth,
            null,
            null);
    return number(row, "testedShearKn") / CapacityCalculator.calculate(request).shearKn();
  }
}

package io.rebarwatch.testing;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Public measurement files, whose licences keep them out of the project. A test whose file is
 * absent is skipped. With CI=true it fails instead if the folder is there but lacks the file.
 */
public final class PublicData {
  private static final Path FOLDER = Path.of(System.getProperty("public.data", "../shared/data"));
  private static final String GAUGES =
      "a logger export of the Zion site, https://github.com/karinazyat/crackmeter";
  private static final Map<String, String> ORIGINS =
      Map.ofEntries(
          Map.entry(
              "corroded-beams.csv",
              "drawn from the flexural tests collected by Matthews, Palermo and Scott,"
                  + " https://github.com/bma114/corroded-RC-beam-moment-capacity"),
          Map.entry(
              "corroded-bars.csv",
              "drawn from the tensile tests collected by Matthews and others,"
                  + " https://github.com/bma114/corroded-steel-machine-learning"),
          Map.entry(
              "corroded-shear.csv",
              "drawn from the shear tests collected by Fu and Feng, https://github.com/dcfeng-87/Time-dependent-shear-strength-beam"),
          Map.entry(
              "sound-columns.csv",
              "drawn from the ACI 369 databases, https://github.com/LiamPledger/Drift-Capacity-of-RC-Columns"),
          Map.entry(
              "surface-chloride-marine.csv",
              "drawn from https://github.com/SamiullahKhan11/Surface-chloride-concentration-prediction"),
          Map.entry("crack-gauges-first-upload.dat", GAUGES),
          Map.entry("crack-gauges-second-upload.csv", GAUGES),
          Map.entry(
              "half-cell-lab-slabs.csv",
              "from the FHWA's NDE laboratory, https://github.com/TFHRCFASTNDElab/CHARISMA"),
          Map.entry(
              "gaas-lasers.csv",
              "from Meeker and Escobar (1998), https://github.com/Auburngrads/SMRD.data"),
          Map.entry(
              "us-bridges-sample.txt",
              "the first 60 rows of the FHWA's National Bridge Inventory of 2019 for the District of Columbia"),
          Map.entry(
              "ontario-bridges-sample.csv",
              "the first 60 rows of Ontario's open data on bridge conditions"));

  private PublicData() {}

  /** The file of this name; without it the calling test ends here. */
  public static Path file(String name) {
    String origin = requireNonNull(ORIGINS.get(name), "Add to ORIGINS where this is from: " + name);
    Path file = FOLDER.resolve(name);
    return Files.exists(file) ? file : Skips.skip(file + ", " + origin, !Files.exists(FOLDER));
  }

  /** The rows of a CSV file that has a header. */
  public static List<NamedCsvRecord> rows(String name) {
    try (var reader = CsvReader.builder().ofNamedCsvRecord(file(name))) {
      return reader.stream().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> lines(String name) {
    try {
      return Files.readAllLines(file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.rebarwatch.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.rebarwatch.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The inputs from which each target's fuzzing starts: the project's examples and test files. */
final class Seeds {
  private static final String GAUGE = "member=g1&type=crack_width&unit=mm&timeZone=UTC\n";

  private Seeds() {}

  static List<byte[]> of(String target) throws IOException {
    Stream<String> seeds =
        switch (target) {
          case "events" ->
              Stream.concat(
                  Stream.concat(
                      Fixtures.resource("/harbour/harbour.events.jsonl").lines(),
                      files("src/test/resources/imports", ".json")),
                  Stream.of(
                          "'type': 'chloride', 'value': 1, 'unit': '%binder', 'depthMm': 20, 'core': 'A'",
                          "'type': 'half_cell', 'value': -1, 'unit': 'V SCE', 'x': 1, 'y': 2",
                          "'type': 'treatment', 'method': 'coating', 'effectiveYears': 9",
                          "'type': 'sensor_offset', 'sensor': 'g', 'value': 1, 'unit': 'in'",
                          "'type': 'retraction', 'sensor': 'g', 'from': '2025-01-01', 'to': 1750000000000")
                      .map(
                          fields ->
                              Fixtures.object(
                                      "{'structure': 's', 'member': 'm', 'time': '2025-01-01', "
                                          + fields
                                          + "}")
                                  .toString()));
          case "uplinks" -> files("src/test/resources/devices", ".json");
          case "definitions" -> files("src/main/resources/examples", ".json");
          case "tables" ->
              Stream.of(
                      files("src/test/resources/imports", "").map(file -> GAUGE + file),
                      files("src/main/resources", ".csv")
                          .map(file -> "member=g1&time=2025-01-01\n" + file),
                      Stream.of(
                          "\nmember;built;width (mm);height;cover;bars;diameter;fck;fy\ng1;1.6.1980;300;600;40,5;4;20;30;500\n",
                          "member=g1&type=half_cell&unit=mV CSE&time=2025-01-01&layout=grid\n,0,1\n0,-100,-200\n1,-300,\n"))
                  .flatMap(files -> files);
          default ->
              Stream.of(
                  "2025-05-14T09:00:00.123+02:00",
                  "14.05.2025 9:00",
                  "5/14/25 9:00:01 PM",
                  "14 May 2025",
                  "Wed, 14 May 2025 09:00:00 GMT",
                  "45791.5",
                  "1747213200000",
                  "20250514",
                  "2025-05-14T09:00Z/2025-05-14T10:00Z",
                  "UTC+2");
        };
    return seeds.map(seed -> seed.getBytes(UTF_8)).toList();
  }

  private static Stream<String> files(String folder, String ending) throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(Path.of(folder))) {
      for (Path path : paths.filter(Files::isRegularFile).sorted().toList()) {
        if (path.toString().endsWith(ending)) {
          texts.add(new String(Files.readAllBytes(path), UTF_8));
        }
      }
    }
    return texts.stream();
  }
}

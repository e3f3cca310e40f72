package io.rebarwatch.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a file of the reference to the declarations. With -Dreference.write it is rewritten. */
public final class GeneratedFile {
  public static final String COMMAND =
      "./mvnw test -Dquick -Dtest='*ReferenceTest' -Dreference.write";

  private GeneratedFile() {}

  public static void check(Path file, String expected) throws IOException {
    if (System.getProperty("reference.write") != null) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file).replace("\r\n", "\n"))
        .as("%s is stale: run %s", file, COMMAND)
        .isEqualTo(expected);
  }

  /** One line of a Markdown table. */
  public static String row(String... cells) {
    return Stream.of(cells).collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}

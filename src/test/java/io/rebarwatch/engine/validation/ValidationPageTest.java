package io.rebarwatch.engine.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Holds docs/evidence/validation.md to the code. With -Dvalidation.write it regenerates our
 * figures, but never a published value, a tolerance or a verdict.
 */
class ValidationPageTest {
  private static final Path PAGE = Path.of("docs/evidence/validation.md");
  private static final String CURE =
      "run ./mvnw test -Dquick -Dtest=ValidationPageTest -Dvalidation.write";

  private static List<PageBlock> blocks() {
    return List.of(
        new ChenNepal2015(),
        new ChenNepal2020(),
        new RealBeams(),
        new RealBars(),
        new RealShear(),
        new RealColumns(),
        new MarineChloride(),
        new CavacoSlab(),
        new CavacoBridge(),
        new Pellizzer2015());
  }

  @TestFactory
  Stream<DynamicTest> pageAgreesWithTheCode() {
    return blocks().stream().map(block -> dynamicTest(block.name(), () -> check(block)));
  }

  @Test
  void everyGeneratedTextHasItsGenerator() throws IOException {
    Stream<String> filled =
        Pattern.compile("<!-- generated: (\\S+) -->\\s*+(?!<!-- end)")
            .matcher(Files.readString(PAGE))
            .results()
            .map(marker -> marker.group(1));
    assertThat(filled).isSubsetOf(blocks().stream().map(PageBlock::name).toList());
  }

  @Test
  void driftPastTheToleranceIsRefusedEvenWhenRegenerating() {
    String recorded = tableWith(1.01);
    requireSameVerdicts(recorded, tableWith(1.09));
    assertThatThrownBy(() -> requireSameVerdicts(recorded, tableWith(1.11)))
        .hasMessageContaining("**missed**");
    assertThatThrownBy(() -> requireSameVerdicts(tableWith(2), recorded))
        .hasMessageContaining("predicted");
    assertThatThrownBy(() -> requireSameVerdicts("", recorded)).hasMessageContaining("predicted");
  }

  private static String tableWith(double ours) {
    return Comparison.table(List.of(Comparison.of("Ratio", 1, ours, Tolerance.MODEL)));
  }

  private static void requireSameVerdicts(String recorded, String computed) {
    assertThat(Comparison.verdicts(computed))
        .as(
            "A verdict or its terms changed. If that is right, edit %s yourself:%n%s",
            PAGE, computed)
        .containsExactlyElementsOf(Comparison.verdicts(recorded));
  }

  private static void check(PageBlock block) throws IOException {
    String expected = "\n" + block.markdown().strip() + "\n";
    String page = Files.readString(PAGE).replace("\r\n", "\n");
    String opening = "<!-- generated: " + block.name() + " -->";
    String closing = "<!-- end: " + block.name() + " -->";
    assertThat(page).as("the markers in %s", PAGE).containsSubsequence(opening, closing);
    int from = page.indexOf(opening) + opening.length();
    int to = page.indexOf(closing, from);
    requireSameVerdicts(page.substring(from, to), expected);
    if (System.getProperty("validation.write") != null) {
      Files.writeString(PAGE, page.substring(0, from) + expected + page.substring(to));
    } else {
      assertThat(page.substring(from, to)).as("%s is stale: %s", PAGE, CURE).isEqualTo(expected);
    }
  }
}

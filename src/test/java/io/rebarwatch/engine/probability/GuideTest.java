package io.rebarwatch.engine.probability;

import static io.rebarwatch.engine.probability.RandomVariable.gumbel;
import static io.rebarwatch.engine.probability.RandomVariable.lognormal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/reference/probability.md. The expected values are from SciPy. */
class GuideTest {
  @Test
  void theExamplesGiveWhatTheGuideSays() {
    List<RandomVariable> variables = List.of(lognormal(300, 30), gumbel(150, 25));
    LimitState margin = x -> x[0] - x[1];

    FormResult form = Form.solve(variables, margin);
    double beta = form.beta();
    double[] shares = form.importanceFactors();
    double secondOrder = Sorm.solve(variables, margin, form).failureProbability();

    Sampling sampling = Sampling.of(100_000, 42).onThreads(2);
    Estimate crude = MonteCarlo.estimate(variables, margin, sampling);
    List<double[]> centres = List.of(form.standardPoint());
    Estimate weighted = ImportanceSampling.estimate(variables, margin, centres, sampling);
    Estimate chained = SubsetSimulation.estimate(variables, margin, sampling);

    FormResult cheap = ResponseSurface.latinHypercube(variables, margin, Sampling.of(12, 42));

    assertThat(beta).isCloseTo(3.191572, within(1e-5));
    assertThat(cheap.beta()).isCloseTo(3.191572, within(1e-5));
    assertThat(shares).containsExactly(new double[] {0.1486, 0.8514}, within(1e-3));
    double exact = 0.00071563;
    assertThat(secondOrder).isCloseTo(exact, withinPercentage(1));
    for (Estimate estimate : List.of(crude, weighted, chained)) {
      assertThat(estimate.failureProbability().orElseThrow())
          .isCloseTo(exact, within(4 * estimate.standardError().orElseThrow()));
    }
  }

  @Test
  void everyLineOfTheGuidesCodeIsRunHere() throws IOException {
    String here =
        Files.readString(
            Path.of("src/test/java", getClass().getName().replace('.', '/') + ".java"));
    List<String> lines =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("docs/reference/probability.md")))
            .results()
            .flatMap(block -> block.group(1).lines())
            .map(line -> line.replaceAll("//.*", "").strip())
            .toList();
    assertThat(lines).hasSizeGreaterThan(10).allSatisfy(line -> assertThat(here).contains(line));
  }
}

package io.rebarwatch.engine.plan.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.common.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** The exact optima are those of ojAlgo's mixed-integer solver. */
public class ChooserTest {
  private record Option(int yearIndex, double cost, double benefit) implements BudgetOption {}

  /** The greatest benefit of at most one option a structure, within the budgets. */
  public static double optimum(
      List<? extends List<? extends BudgetOption>> options, double[] budgets) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    // With its cutting planes on, ojAlgo calls some of these problems infeasible, though doing
    // nothing fits.
    model.options.integer(
        IntegerStrategy.DEFAULT
            .withGapTolerance(NumberContext.of(10))
            .withParallelism(() -> 1)
            .withGMICutConfiguration(
                new IntegerStrategy.GMICutConfiguration().withFractionality(0.6)));
    List<Expression> years =
        Arrays.stream(budgets).mapToObj(budget -> model.addExpression().upper(budget)).toList();
    for (List<? extends BudgetOption> ofStructure : options) {
      Expression once = model.addExpression().upper(1);
      for (BudgetOption option : ofStructure) {
        if (option.cost() <= budgets[option.yearIndex()]) {
          Variable taken = model.addVariable().binary().weight(option.benefit());
          once.set(taken, 1);
          years.get(option.yearIndex()).set(taken, option.cost());
        }
      }
    }
    Optimisation.Result result = model.maximise();
    assertThat(result.getState().isOptimal() || model.getVariables().isEmpty())
        .as("%s", result)
        .isTrue();
    return result.getValue();
  }

  /** Dearer options bring less for their money, and some structures gain by waiting. */
  private static List<List<Option>> options(SplittableRandom random, int structures, int years) {
    List<List<Option>> all = new ArrayList<>();
    for (int structure = 0; structure < structures; structure++) {
      if (structure > 0 && random.nextInt(5) == 0) {
        all.add(all.get(structure - 1));
        continue;
      }
      List<Option> options = new ArrayList<>();
      double trend = random.nextDouble(0.85, 1.05);
      double cost = random.nextInt(0, 60);
      double benefit = cost * random.nextDouble(-0.2, 3);
      for (int size = random.nextInt(4); size > 0; size--) {
        for (int year = 0; year < years; year++) {
          options.add(new Option(year, cost, benefit * Math.pow(trend, year) + 1));
        }
        cost += random.nextInt(1, 40);
        benefit *= random.nextDouble(0.9, 1.6);
      }
      all.add(options);
    }
    return all;
  }

  private static Choice<Option> choose(List<List<Option>> options, double[] budgets) {
    Choice<Option> choice = Chooser.choose(options, budgets, Map.of(), Progress.NONE);
    double[] left = budgets.clone();
    choice
        .options()
        .forEach(
            (structure, option) -> {
              assertThat(options.get(structure)).contains(option);
              left[option.yearIndex()] -= option.cost();
            });
    assertThat(Arrays.stream(left)).allMatch(unspent -> unspent >= 0);
    return choice;
  }

  @Test
  void smallCasesEqualTheExactOptimum() {
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int years = random.nextInt(1, 4);
      List<List<Option>> options = options(random, random.nextInt(1, 12), years);
      double[] budgets =
          random.ints(years, -10, 130).mapToDouble(sum -> Math.max(0, sum)).toArray();
      Choice<Option> choice = choose(options, budgets);
      assertThat(choice.benefit())
          .as("seed %d", seed)
          .isCloseTo(optimum(options, budgets), within(1e-5));
      assertThat(choice.gap()).as("seed %d", seed).isLessThan(1e-8);
    }
  }

  @Test
  void theBoundOfALargerCaseIsNotBelowItsExactOptimum() {
    for (int seed = 0; seed < 3; seed++) {
      List<List<Option>> options = options(new SplittableRandom(seed), 80, 1);
      double[] budgets = {700};
      Choice<Option> choice = choose(options, budgets);
      assertThat(optimum(options, budgets))
          .isBetween(choice.benefit() - 1e-5, choice.bound() + 1e-5);
    }
  }

  /**
   * Equal structures tie at any Lagrange multipliers, so every year's knapsack takes the same ones.
   */
  @ParameterizedTest
  @CsvSource({"1, 100", "1, 330", "5, 330", "5, 700"})
  void theProvenGapIsUnderOnePercentWhereStructuresAreAlike(int kinds, double budget) {
    List<List<Option>> unlike =
        options(new SplittableRandom(3), 40, 10).stream()
            .filter(options -> options.size() > 10)
            .distinct()
            .toList();
    double[] budgets = new double[10];
    Arrays.fill(budgets, budget);
    assertThat(
            choose(IntStream.range(0, 100).mapToObj(i -> unlike.get(i % kinds)).toList(), budgets)
                .gap())
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"100, 5, 90", "100, 10, 250", "1000, 10, 1500", "300, 30, 5000"})
  void theProvenGapIsUnderOnePercent(int structures, int years, double budget) {
    double[] budgets = new double[years];
    Arrays.fill(budgets, budget);
    assertThat(choose(options(new SplittableRandom(structures), structures, years), budgets).gap())
        .isLessThan(0.01);
  }
}

package io.rebarwatch.engine.physics;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.rating.Rater;
import io.rebarwatch.engine.structure.RandomSections;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded, random members. Each expected answer is the same member's under less damage. */
class StrengthPropertiesTest {
  private static final int MEMBERS = 600 * Integer.getInteger("laws.times", 1);

  /** The published figures have six digits. */
  private static final double ROUNDING = 1e-5;

  @Test
  void noCapacityOrRatingRisesWithAnyKindOfLoss() {
    List<String> faults =
        IntStream.range(0, MEMBERS)
            .parallel()
            .boxed()
            .flatMap(StrengthPropertiesTest::rises)
            .toList();

    assertThat(faults).isEmpty();
  }

  @Test
  void theLimitIsTheLossAtWhichTheRatingFactorFallsTo1() {
    int compared = 0;
    for (int seed = 0; seed < MEMBERS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      MemberPhysics physics = MemberPhysics.of(RandomSections.loaded(random));
      Damage damage = Damage.uniform(physics, random.nextDouble(0.3), 0);
      for (StrengthLoss loss :
          Arrays.asList(physics.strength().flexure(), physics.strength().shear())) {
        if (loss != null
            && loss.design() != null
            && loss.limit() < 0.4
            && Math.abs(loss.design().ratingFactor(damage) - 1) > 0.01) {
          assertThat(loss.share().applyAsDouble(damage) >= loss.limit())
              .as("seed %d", seed)
              .isEqualTo(loss.design().ratingFactor(damage) < 1);
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(MEMBERS / 2);
  }

  private static Stream<String> rises(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    MemberPhysics physics = MemberPhysics.of(RandomSections.loaded(random));
    double[] losses = new double[4];
    Map<String, Double> before = figures(physics, losses);
    List<String> faults = new ArrayList<>();
    for (int step = 0; step < 40; step++) {
      int kind = random.nextInt(losses.length);
      losses[kind] = Math.min(1, losses[kind] + Math.exp(random.nextDouble(-6, -0.8)));
      Map<String, Double> now = figures(physics, losses);
      for (Map.Entry<String, Double> figure : now.entrySet()) {
        double was = before.get(figure.getKey());
        if (!(figure.getValue() >= 0 && figure.getValue() <= was + ROUNDING * Math.max(1, was))) {
          faults.add(
              "seed %d, loss %d of %s: %s was %s"
                  .formatted(seed, kind, Arrays.toString(losses), figure, was));
        }
      }
      before = now;
    }
    return faults.stream();
  }

  /** The losses are of the bars, of the stirrups, at a pit and of the cover. */
  private static Map<String, Double> figures(MemberPhysics physics, double[] losses) {
    Damage damage =
        new Damage(
            losses[0], 0, losses[1], List.of(new Damage.Pit(losses[2], 2)), losses[3], losses[3]);
    Resistances nominal = physics.strength().nominal();
    Map<String, Double> figures = new HashMap<>();
    figures.put("shear", nominal.shear(damage).shearKn());
    if (physics.member().isColumn()) {
      figures.put("squash", nominal.column(damage).squashKn());
      figures.put(
          "column moment",
          nominal.column(damage).momentKnm(0.2 * nominal.column(Damage.NONE).squashKn()));
    } else {
      figures.put("moment", nominal.momentKnm(damage));
    }
    Rater.of(physics)
        .orElseThrow()
        .factors(damage)
        .forEach(
            one ->
                figures.put(
                    physics.member().kindOrDefault() + " rating in " + one.limitState(),
                    one.factor()));
    return figures;
  }
}

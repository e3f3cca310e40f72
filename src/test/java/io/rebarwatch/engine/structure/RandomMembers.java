package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded members from all over the accepted ranges, often at their very ends. */
public final class RandomMembers {
  private final SplittableRandom random;

  private RandomMembers(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Every other member keeps the default models. */
  public static List<Member> sample(long seed, int count) {
    var source = new RandomMembers(seed);
    List<Member> members = new ArrayList<>();
    while (members.size() < count) {
      try {
        members.add(source.member(members.size() % 2 == 0 ? null : source.model()));
      } catch (InvalidInputException impossible) {
        // Random sizes often cannot be built; draw again.
      }
    }
    return members;
  }

  private Member member(ModelSettings model) {
    double width = spread(50, 3000);
    return new Member(
        "m",
        width,
        spread(50, 5000),
        random.nextBoolean() ? even(10, 120) : spread(1, 300),
        bars(),
        new Member.Concrete(even(10, 90), null),
        new Member.Steel(even(150, 1000)),
        maybe(new Member.Flange(width * even(1, 8), spread(20, 400))),
        maybe(new Stirrups(spread(3, 32), spread(20, 1500), random.nextInt(1, 7), null)),
        maybe(bars()),
        maybe(bars()),
        null,
        null,
        maybe(
            new Limits(
                spread(0.01, 50),
                even(0.01, 0.99),
                spread(0.001, 0.99),
                null,
                null,
                null,
                null,
                null)),
        model,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  private ModelSettings model() {
    return new ModelSettings(
        maybe(
            new MaterialSettings(
                any(MaterialSettings.Formulas.values()),
                maybe(even(1, 8)),
                maybe(even(10_000, 60_000)),
                even(0, 0.3),
                even(150_000, 250_000))),
        maybe(
            new RustSettings(
                any(RustSettings.Law.values()),
                even(1.5, 6.5),
                even(2, 8),
                spread(0.1, 100),
                even(1000, 6000))),
        new CrackingSettings(any(CrackModel.values()), random.nextBoolean()),
        maybe(cylinder()),
        maybe(cylinder()),
        maybe(
            new BondSettings(
                random.nextInt(1, 5),
                random.nextInt(1, 20),
                even(150, 1000),
                new BondSettings.StirrupSlip(even(0.1, 20), even(100, 5000), even(0, 99)))),
        maybe(
            new FlexureSettings(
                maybe(false),
                even(0, 200),
                maybe(even(0.5, 40)),
                maybe(spread(20, 50_000)),
                even(0, 1),
                even(0.002, 0.006),
                null,
                maybe(spread(2, 500)),
                random.nextBoolean())),
        maybe(
            new LifetimeSettings(
                spread(0.5, 20),
                spread(0.1, 10),
                spread(0.1, 1000),
                spread(0.1, 1000),
                spread(0.1, 1000),
                null)),
        null,
        null);
  }

  /** Estimator settings from all over their ranges, each left at its default half of the time. */
  public static EstimatorSettings estimator(long seed) {
    return new RandomMembers(seed).estimator();
  }

  private EstimatorSettings estimator() {
    return new EstimatorSettings(
        maybe(spread(0.01, 3)),
        maybe(spread(0.001, 1000)),
        maybe(spread(0.01, 3)),
        maybe(spread(0.001, 10)),
        maybe(spread(0.01, 3)),
        maybe(even(0, 0.5)),
        maybe(even(0, 2)),
        maybe(even(-5, 2)),
        maybe(even(0, 3)),
        maybe(even(0, 10)),
        maybe(even(0, 3)),
        maybe(even(0, 1)),
        maybe(even(0, 3)),
        maybe(spread(0.01, 3)),
        maybe(even(0, 3)),
        maybe(spread(0.1, 1000)),
        maybe(even(0, 3)),
        maybe(even(0, 5)),
        maybe(even(0, 3)),
        maybe(spread(0.01, 3)),
        maybe(even(0, 1)),
        maybe(spread(0.001, 1)),
        maybe(spread(0.01, 3)),
        maybe(spread(0.001, 20)));
  }

  private CylinderSettings cylinder() {
    Integer cracks = maybe(random.nextInt(2, 9));
    Double ultimate = maybe(spread(0.02, 5));
    return new CylinderSettings(
        any(CylinderSettings.Softening.values()),
        any(CylinderSettings.ReportedWidth.values()),
        even(0, 4),
        even(0.04, 0.3),
        even(4, 63),
        cracks,
        cracks == null,
        ultimate,
        ultimate == null ? maybe(even(0.5, 8)) : null,
        maybe(even(0.02, 0.8)));
  }

  private Bars bars() {
    return new Bars((int) spread(1, 40), spread(3, 60));
  }

  private double even(double least, double most) {
    return Math.max(least, Math.min(most, least + (most - least) * random.nextDouble(-0.1, 1.1)));
  }

  private double spread(double least, double most) {
    return Math.max(least, Math.min(most, least * Math.pow(most / least, even(0, 1))));
  }

  private <T> T maybe(T value) {
    return random.nextBoolean() ? value : null;
  }

  private <T> T any(T[] values) {
    return values[random.nextInt(values.length)];
  }
}

package io.rebarwatch.engine.lifetime;

import java.util.stream.IntStream;

/**
 * The range of a member's mass loss, cut into 11 bands of probability from the least loss to the
 * greatest. An array by band has a twelfth entry, {@link #MEAN}, for the mean over all bands.
 */
public final class Bands {
  public static final int COUNT = 11;
  public static final int MEAN = COUNT;

  private static final int LEVELS_EACH = ProbabilityLevels.COUNT / COUNT;

  private static final double[] PROBABILITIES =
      IntStream.range(0, COUNT)
          .mapToDouble(
              band ->
                  IntStream.range(band * LEVELS_EACH, (band + 1) * LEVELS_EACH)
                      .mapToDouble(ProbabilityLevels::weight)
                      .sum())
          .toArray();

  private Bands() {}

  public static double probability(int band) {
    return PROBABILITIES[band];
  }

  /** The probability level in the middle of a band. For {@link #MEAN}, it is the median. */
  static int middleLevel(int band) {
    return band == MEAN ? ProbabilityLevels.MIDDLE : band * LEVELS_EACH + LEVELS_EACH / 2;
  }

  /** The means by band of a figure that is given at each level. */
  static double[] means(double[] byLevel) {
    double[] means = new double[COUNT + 1];
    for (int band = 0; band < COUNT; band++) {
      double sum = 0;
      for (int level = band * LEVELS_EACH; level < (band + 1) * LEVELS_EACH; level++) {
        sum += ProbabilityLevels.weight(level) * byLevel[level];
      }
      means[band] = sum / PROBABILITIES[band];
      means[MEAN] += sum;
    }
    return means;
  }
}

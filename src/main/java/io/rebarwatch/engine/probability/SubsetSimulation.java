package io.rebarwatch.engine.probability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The subset simulation of Au and Beck (2001), for a small Pf where FORM misleads: many variables,
 * jumps, or several design points. Each level keeps the tenth of its samples with the lowest g, and
 * grows a Markov chain from each with the move u' = sqrt(1 - s^2) u + s z. The step s is tuned from
 * level to level so that about 44% of moves are taken. The error comes from how unevenly the
 * failures descend from the first level's samples, and so covers the correlation within and between
 * levels.
 */
public final class SubsetSimulation {
  private static final int MAX_LEVELS = 60;
  private static final double TARGET_ACCEPTANCE = 0.44;
  private static final int BLOCK = 64;

  /** A point, its margin, and the number of the first-level sample from which it descends. */
  private record Sample(double[] u, double margin, int ancestor) {}

  private final List<RandomVariable> variables;
  private final LimitState limitState;
  private final Sampling sampling;
  private final int size;
  private double step = 0.6;
  private long evaluations;

  private SubsetSimulation(
      List<RandomVariable> variables, LimitState limitState, Sampling sampling) {
    this.variables = variables;
    this.limitState = limitState;
    this.sampling = sampling;
    size = (int) sampling.samples();
  }

  /**
   * Estimates Pf, or bounds it where g stops falling or 60 levels reach no failure. A NaN throws
   * {@link ReliabilityException}.
   *
   * @param perLevel 100 to 10,000,000 samples for each factor of ten in Pf; two levels are held in
   *     memory
   */
  public static Estimate estimate(
      List<RandomVariable> variables, LimitState limitState, Sampling perLevel) {
    Arguments.between("the samples of a level", (double) perLevel.samples(), 100, 10_000_000);
    return new SubsetSimulation(variables, limitState, perLevel).run();
  }

  private Estimate run() {
    Sample[] samples = firstLevel();
    double probability = 1;
    for (int level = 1; ; level++) {
      double threshold = threshold(samples);
      if (threshold <= 0 || threshold == Double.POSITIVE_INFINITY || level == MAX_LEVELS) {
        return conclude(samples, probability);
      }
      Sample[] seeds = atMost(threshold, samples);
      probability *= (double) seeds.length / size;
      samples = grow(seeds, threshold, level);
    }
  }

  /** The 10% quantile of g, or a lower value if that would keep every sample; else infinity. */
  private double threshold(Sample[] samples) {
    double[] margins = Arrays.stream(samples).mapToDouble(Sample::margin).sorted().toArray();
    for (int rank = size / 10 - 1; rank >= 0; rank--) {
      if (margins[rank] < margins[size - 1]) {
        return margins[rank];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static Sample[] atMost(double threshold, Sample[] samples) {
    return Arrays.stream(samples)
        .filter(sample -> sample.margin <= threshold)
        .toArray(Sample[]::new);
  }

  private Estimate conclude(Sample[] samples, double probability) {
    Sample[] failures = atMost(0, samples);
    if (probability == 1) {
      return Estimate.ofCount(failures.length, size);
    }
    if (failures.length == 0) {
      // Chained samples are not independent, so only the chance of the last level is a bound.
      return Estimate.bound(
          Estimate.of(probability, variation(samples), 0).upperBound(), evaluations);
    }
    return Estimate.of(probability * failures.length / size, variation(failures), evaluations);
  }

  private double variation(Sample[] descendants) {
    double[] shares = new double[size];
    for (Sample sample : descendants) {
      shares[sample.ancestor] += 1.0 / descendants.length;
    }
    return Math.sqrt(Math.max(0, Vectors.dot(shares, shares) - 1.0 / size));
  }

  private Sample[] firstLevel() {
    Sample[] samples = new Sample[size];
    ParallelTasks.run(
        (size + BLOCK - 1) / BLOCK,
        sampling.threads(),
        () -> {
          StandardSpace space = new StandardSpace(variables, limitState);
          return block -> {
            var normal = ZigguratSampler.NormalizedGaussian.of(sampling.stream(block));
            for (int k = (int) block * BLOCK; k < Math.min(size, (block + 1) * BLOCK); k++) {
              double[] u = new double[space.dimension()];
              Arrays.setAll(u, i -> normal.sample());
              samples[k] = new Sample(u, space.signed(u), k);
            }
          };
        });
    evaluations += size;
    return samples;
  }

  /**
   * Grows a Markov chain from each seed. With n chains, chain c fills the places c, c + n, c + 2n
   * and so on, starting with its seed.
   */
  private Sample[] grow(Sample[] seeds, double threshold, int level) {
    Sample[] samples = Arrays.copyOf(seeds, size);
    int chains = seeds.length;
    ParallelTasks.run(
        chains,
        sampling.threads(),
        () -> {
          StandardSpace space = new StandardSpace(variables, limitState);
          return chain -> {
            var normal =
                ZigguratSampler.NormalizedGaussian.of(sampling.stream((long) level * size + chain));
            for (int k = (int) chain + chains; k < size; k += chains) {
              samples[k] = move(samples[k - chains], threshold, space, normal);
            }
          };
        });
    evaluations += size - chains;
    long taken =
        IntStream.range(chains, size).filter(k -> samples[k].u != samples[k - chains].u).count();
    step = Math.min(1, step * Math.exp((double) taken / (size - chains) - TARGET_ACCEPTANCE));
    return samples;
  }

  private Sample move(
      Sample from,
      double threshold,
      StandardSpace space,
      ZigguratSampler.NormalizedGaussian normal) {
    double kept = Math.sqrt(1 - step * step);
    double[] u = new double[from.u.length];
    for (int i = 0; i < u.length; i++) {
      u[i] = kept * from.u[i] + step * normal.sample();
    }
    double margin = space.signed(u);
    return margin <= threshold ? new Sample(u, margin, from.ancestor) : from;
  }
}

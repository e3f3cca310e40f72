package io.rebarwatch.engine.estimate;

import java.util.ArrayList;
import java.util.List;

/**
 * One lognormal in a mixture, such as the lost radius of the bars that began to corrode in one
 * year.
 *
 * @param weight its probability
 * @param logMean the mean of the quantity's logarithm
 * @param logVariance the variance of that logarithm
 */
record MixtureComponent(double weight, double logMean, double logVariance) {

  MixtureComponent {
    logVariance = Math.max(logVariance, 1e-12);
  }

  double logSd() {
    return Math.sqrt(logVariance);
  }

  /**
   * True if two components are close enough to be merged: their means are within 0.4 standard
   * deviations, and their variances within 20%.
   */
  boolean resembles(MixtureComponent other) {
    double gap = logMean - other.logMean;
    return gap * gap < 0.16 * logVariance
        && Math.abs(logVariance - other.logVariance) < 0.2 * logVariance;
  }

  /**
   * Merges two components. The weights add up, and the logarithm has the mean and variance of their
   * mixture.
   */
  MixtureComponent plus(MixtureComponent other) {
    double share = other.weight / (weight + other.weight);
    double gap = other.logMean - logMean;
    return new MixtureComponent(
        weight + other.weight,
        logMean + share * gap,
        logVariance + share * (other.logVariance - logVariance) + share * (1 - share) * gap * gap);
  }

  /**
   * Merges the components that are alike, to save time. They are put into groups one by one. A
   * component is compared with the first member of each group, the newest group first, and joins
   * the first group that it resembles.
   */
  static List<MixtureComponent> merged(List<MixtureComponent> parts) {
    MixtureComponent[] firsts = new MixtureComponent[parts.size()];
    List<MixtureComponent> groups = new ArrayList<>(parts.size());
    for (MixtureComponent part : parts) {
      int match = groups.size() - 1;
      while (match >= 0 && !firsts[match].resembles(part)) {
        match--;
      }
      if (match >= 0) {
        groups.set(match, groups.get(match).plus(part));
      } else {
        firsts[groups.size()] = part;
        groups.add(part);
      }
    }
    return groups;
  }
}

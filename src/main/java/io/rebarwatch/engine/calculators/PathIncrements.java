package io.rebarwatch.engine.calculators;

import io.rebarwatch.engine.calculators.GammaFitRequest.DegradationPath;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.lifetime.GammaFit.Increment;
import java.util.ArrayList;
import java.util.List;

/**
 * The increments of all paths, pooled.
 *
 * @param positive the increments without those of zero growth, which have no likelihood. A zero's
 *     time goes to its path's next rise, or else to its last. The time of a path that never rises
 *     is shared among all rises
 */
record PathIncrements(List<Increment> all, List<Increment> positive) {

  static PathIncrements of(List<DegradationPath> paths, double timeExponent) {
    List<Increment> all = new ArrayList<>();
    List<Increment> positive = new ArrayList<>();
    double flatSpan = 0;
    for (int i = 0; i < paths.size(); i++) {
      List<Increment> own = increments(paths.get(i), i, timeExponent);
      all.addAll(own);
      List<Increment> rises = withoutZeros(own);
      positive.addAll(rises);
      flatSpan += rises.isEmpty() ? own.stream().mapToDouble(Increment::span).sum() : 0;
    }
    double stretch = 1 + flatSpan / positive.stream().mapToDouble(Increment::span).sum();
    positive.replaceAll(rise -> new Increment(stretch * rise.span(), rise.growth()));
    return new PathIncrements(all, positive);
  }

  private static List<Increment> increments(DegradationPath path, int index, double timeExponent) {
    List<Increment> increments = new ArrayList<>();
    double time = 0;
    double value = 0;
    for (int i = path.times().get(0) == 0 ? 1 : 0; i < path.times().size(); i++) {
      double nextTime = Math.pow(path.times().get(i), timeExponent);
      if (nextTime <= time) {
        throw new InvalidInputException(
            "paths[" + index + "].times[" + i + "]",
            "is too close to the time before it to be told apart; leave one out");
      }
      increments.add(new Increment(nextTime - time, path.values().get(i) - value));
      time = nextTime;
      value = path.values().get(i);
    }
    return increments;
  }

  private static List<Increment> withoutZeros(List<Increment> increments) {
    List<Increment> rises = new ArrayList<>();
    double waiting = 0;
    for (Increment increment : increments) {
      waiting += increment.span();
      if (increment.growth() > 0) {
        rises.add(new Increment(waiting, increment.growth()));
        waiting = 0;
      }
    }
    if (!rises.isEmpty()) {
      Increment last = rises.remove(rises.size() - 1);
      rises.add(new Increment(last.span() + waiting, last.growth()));
    }
    return rises;
  }
}

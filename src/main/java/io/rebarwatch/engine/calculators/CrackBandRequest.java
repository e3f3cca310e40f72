package io.rebarwatch.engine.calculators;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.lifetime.CurrentHistory;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measured crack widths, whose scatter gives bands about a member's crack model. A penetration
 * ratio is the mean depth of attack over the bar's radius, which is half the mass loss.
 *
 * @param limits limits that replace the member's own
 * @param level the confidence level; 0.9 by default
 * @param penetrationRatios where to give the bands; by default, at up to 200 of the pairs
 * @param icorr the periods in order from the start of corrosion; without them there are no lives
 */
public record CrackBandRequest(
    Member member,
    @Nullable Limits limits,
    List<Pair> pairs,
    @Nullable Double level,
    @Nullable List<Double> penetrationRatios,
    @Nullable List<CurrentHistory.Period> icorr) {

  private static final int MOST_POINTS = 200;

  /** One measurement. */
  public record Pair(double penetrationRatio, double crackWidthMm) {
    public Pair {
      Require.between("penetrationRatio", penetrationRatio, 0, 0.5);
      Require.between("crackWidthMm", crackWidthMm, 0, 50);
    }
  }

  public CrackBandRequest {
    member.checkLoads();
    pairs = Require.entries("pairs", pairs, 3, 10_000);
    var ratios = pairs.stream().mapToDouble(Pair::penetrationRatio).summaryStatistics();
    if (ratios.getMax() - ratios.getMin() < 1e-6) {
      throw new InvalidInputException(
          "pairs", "must not all have the same penetrationRatio, since a line is fitted to them");
    }
    Require.between("level", level, 0.5, 0.999);
    if (penetrationRatios != null) {
      penetrationRatios =
          Require.numbers("penetrationRatios", penetrationRatios, MOST_POINTS, 0, 0.5);
    }
    if (icorr != null) {
      icorr = CurrentHistory.checked("icorr", icorr);
    }
  }

  List<Double> ratiosAsked() {
    if (penetrationRatios != null) {
      return penetrationRatios;
    }
    List<Double> own = pairs.stream().map(Pair::penetrationRatio).distinct().sorted().toList();
    int count = Math.min(MOST_POINTS, own.size());
    return IntStream.range(0, count)
        .mapToObj(i -> own.get(i * (own.size() - 1) / (count - 1)))
        .toList();
  }
}

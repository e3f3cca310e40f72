package io.rebarwatch.engine.calculators;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member at a list of mass losses.
 *
 * @param limits limits that replace the member's own
 * @param pitDepthMm instead of {@code xpPercent}: depths, converted by the member's pitting factor
 */
public record DeteriorationRequest(
    Member member,
    @Nullable Limits limits,
    @Nullable List<Double> xpPercent,
    @Nullable List<Double> pitDepthMm) {

  private static final int MOST_POINTS = 2000;

  public DeteriorationRequest {
    if (xpPercent != null && pitDepthMm != null) {
      throw new InvalidInputException(
          "pitDepthMm", "cannot be given with xpPercent; leave one out");
    } else if (xpPercent != null) {
      xpPercent = Require.numbers("xpPercent", xpPercent, MOST_POINTS, 0, 100);
    } else if (pitDepthMm != null) {
      pitDepthMm =
          Require.numbers("pitDepthMm", pitDepthMm, MOST_POINTS, 0, member.bars().diameterMm());
    } else {
      throw new InvalidInputException(
          "xpPercent",
          "is required: a list of mass losses from 0 to 100, unless pitDepthMm is given");
    }
  }

  List<Double> allXpPercent() {
    if (xpPercent != null) {
      return xpPercent;
    }
    double factor = member.modelOrDefault().rustOrDefault().pittingFactorOrDefault();
    return requireNonNull(pitDepthMm).stream()
        .map(depth -> 100 * MassLoss.ofPit(depth, factor, member.bars().diameterMm()))
        .toList();
  }
}

package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.member.Risk;
import java.util.Arrays;

/** The expected number of members past each limit, in each of the years whose losses count. */
final class StockState {
  private final LimitStates<double[]> members = LimitStates.from(state -> new double[Risk.YEARS]);

  void add(StockState other) {
    for (LimitStateType state : LimitStateType.values()) {
      Arrays.setAll(
          members.of(state), year -> members.of(state)[year] + other.members.of(state)[year]);
    }
  }

  /**
   * Adds a member's chances from one year on, or with a sign of -1 takes them away.
   *
   * @param start the year of the plan that is the risk's year 0
   */
  void add(int sign, Risk risk, int start, int from) {
    for (LimitStateType state : LimitStateType.values()) {
      double[] chances = risk.chances(state, Bands.MEAN);
      for (int year = from; year < Risk.YEARS; year++) {
        members.of(state)[year] += sign * chances[year - start];
      }
    }
  }

  LimitStates<Double> in(int year) {
    return members.map(byYear -> Math.max(0, Math.round(byYear[year] * 1e4) / 1e4));
  }
}

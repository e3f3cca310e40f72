package io.rebarwatch.engine.rating;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.LoadCheck;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.StrengthLoss;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Works out a member's rating factors from its checks against its loads. */
public final class Rater {
  /** No weight limit is posted below this, so the structure is closed to vehicles. */
  private static final double LEAST_TONNES = 3;

  private static final double LOSS_TOLERANCE = 1e-5;

  /** A rating factor, and the limit state that gives it. */
  public record Factor(LimitStateType limitState, double factor) {}

  private final Map<LimitStateType, LoadCheck> checks = new EnumMap<>(LimitStateType.class);
  private final @Nullable Double vehicleTonnes;

  private Rater(MemberPhysics physics) {
    vehicleTonnes = physics.member().loadsOrNone().vehicleTonnes();
    for (LimitStateType state : LimitStateType.values()) {
      state
          .strengthOf(physics)
          .map(StrengthLoss::design)
          .ifPresent(check -> checks.put(state, check));
    }
  }

  /** Empty for a member without a live load. */
  public static Optional<Rater> of(MemberPhysics physics) {
    return Optional.of(new Rater(physics)).filter(rater -> !rater.rated().isEmpty());
  }

  /**
   * The rating factor of each limit state that has a live load. A limit state without one is listed
   * only if its permanent load is too much, with the factor 0.
   */
  public List<Factor> factors(Damage damage) {
    List<Factor> factors = new ArrayList<>();
    checks.forEach(
        (state, check) -> {
          if (check.hasLiveLoad()) {
            factors.add(new Factor(state, Figures.rounded(check.ratingFactor(damage))));
          } else if (check.reserve(damage, 1) < 1) {
            factors.add(new Factor(state, 0));
          }
        });
    return factors;
  }

  public Rating.RatingYear year(Damage median, Damage cautious) {
    Factor lowest = lowest(median);
    return new Rating.RatingYear(
        lowest.factor, Math.min(lowest.factor, lowest(cautious).factor), lowest.limitState);
  }

  /**
   * The rating. Its three damages are those at the median loss, at the 95% loss, and at the loss
   * that the lines of evidence indicate.
   */
  public Rating rating(
      Damage median, Damage cautious, Damage indicated, @Nullable Quantiles yearsToLimit) {
    Rating.RatingYear now = year(median, cautious);
    Factor judged = lowest(indicated);
    return new Rating(
        lowest(Damage.NONE).factor,
        now.median(),
        now.cautious(),
        now.governing(),
        yearsToLimit,
        judged.factor,
        judged.limitState,
        vehicleTonnes,
        vehicleTonnes == null ? null : permittedTonnes(vehicleTonnes, judged.factor),
        rated());
  }

  /**
   * The least mass loss at which the rating factor is under 1; more than 1 if there is no such
   * loss. Bisection finds it, since the factor has jumps.
   */
  public double massLossAtLimit(DoubleFunction<Damage> damage) {
    if (lowest(damage.apply(0)).factor < 1) {
      return 0;
    }
    double low = 0;
    double high = 2;
    while (high - low > LOSS_TOLERANCE && low < 1) {
      double middle = (low + high) / 2;
      if (lowest(damage.apply(middle)).factor < 1) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  public double lowestFactor(Damage damage) {
    return lowest(damage).factor;
  }

  private Factor lowest(Damage damage) {
    return Collections.min(factors(damage), Comparator.comparingDouble(Factor::factor));
  }

  private List<LimitStateType> rated() {
    return checks.entrySet().stream()
        .filter(check -> check.getValue().hasLiveLoad())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static double permittedTonnes(double vehicleTonnes, double factor) {
    double whole = Math.floor(Figures.rounded(vehicleTonnes * factor));
    return factor >= 1 ? vehicleTonnes : whole < LEAST_TONNES ? 0 : whole;
  }
}

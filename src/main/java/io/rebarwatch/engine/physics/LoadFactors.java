package io.rebarwatch.engine.physics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.LoadEffect;
import io.rebarwatch.engine.structure.Loads;
import io.rebarwatch.engine.structure.Member;

/**
 * The factors of a rating. The AASHTO load factors are those of its Manual for Bridge Evaluation,
 * 6A.4.2. The others are from memory.
 *
 * @param favourable the factor on a permanent axial force, where less of that force is worse
 */
public record LoadFactors(
    double permanent,
    double surfacing,
    double live,
    double favourable,
    double resistance,
    Strengths strengths) {
  /** No factors, and the mean strengths. */
  static final LoadFactors MEAN = new LoadFactors(1, 1, 1, 1, 1, Strengths.MEAN);

  /** The factors of the member's code, with the definition's overrides. */
  public static LoadFactors of(Member member) {
    Loads loads = member.loadsOrNone();
    double aashto = member.isColumn() ? 0.75 : 0.9;
    LoadFactors code =
        switch (requireNonNull(loads.code())) {
          case AASHTO_INVENTORY ->
              new LoadFactors(1.25, 1.5, 1.75, 0.9, aashto, Strengths.CHARACTERISTIC);
          case AASHTO_OPERATING ->
              new LoadFactors(1.25, 1.5, 1.35, 0.9, aashto, Strengths.CHARACTERISTIC);
          case EUROCODE ->
              new LoadFactors(1.35, 1.35, 1.35, 0.9, 1, new Strengths(0, 0, 1.5, 1.15));
        };
    Loads.FactorOverrides own = requireNonNullElse(loads.factors(), Loads.FactorOverrides.NONE);
    return new LoadFactors(
        requireNonNullElse(own.permanent(), code.permanent),
        requireNonNullElse(own.surfacing(), code.surfacing),
        requireNonNullElse(own.live(), code.live),
        code.favourable,
        requireNonNullElse(own.resistance(), code.resistance),
        new Strengths(
            0,
            0,
            requireNonNullElse(own.concrete(), code.strengths.concreteFactor()),
            requireNonNullElse(own.steel(), code.strengths.steelFactor())));
  }

  /** The factored permanent load and surfacing. */
  double permanentLoad(LoadEffect effect) {
    return effect.sum(permanent, surfacing, 0);
  }

  /** The factored live load. */
  double liveLoad(LoadEffect effect) {
    return effect.sum(0, 0, live);
  }
}

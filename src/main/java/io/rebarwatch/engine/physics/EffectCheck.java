package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.structure.LoadEffect;
import java.util.function.ToDoubleFunction;

/** A moment or a shear force, held against the resistance to it. */
record EffectCheck(LoadEffect effect, LoadFactors factors, ToDoubleFunction<Damage> resistance)
    implements LoadCheck {
  @Override
  public double reserve(Damage damage, double liveShare) {
    return factored(damage)
        / (factors.permanentLoad(effect) + liveShare * factors.liveLoad(effect));
  }

  /** The form is that of AASHTO's Manual for Bridge Evaluation, eq. 6A.4.2.1-1. */
  @Override
  public double ratingFactor(Damage damage) {
    return Math.max(0, factored(damage) - factors.permanentLoad(effect)) / factors.liveLoad(effect);
  }

  @Override
  public boolean hasLiveLoad() {
    return effect.hasLivePart();
  }

  private double factored(Damage damage) {
    return factors.resistance() * resistance.applyAsDouble(damage);
  }
}

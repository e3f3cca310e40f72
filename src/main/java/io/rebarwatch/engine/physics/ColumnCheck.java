package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.physics.ColumnSection.Forces;
import io.rebarwatch.engine.structure.Loads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;

/**
 * A column's axial force and moment, held against its envelope. Less axial force can be worse, so
 * the permanent force is taken both at its highest and at its lowest.
 */
public final class ColumnCheck implements LoadCheck {
  private final Resistances resistances;
  private final double resistanceFactor;
  private final List<Forces> permanentLoad;
  private final Forces liveLoad;

  ColumnCheck(Loads loads, LoadFactors factors, Resistances resistances) {
    this.resistances = resistances;
    resistanceFactor = factors.resistance();
    double moment = factors.permanentLoad(loads.moment());
    permanentLoad =
        DoubleStream.of(
                factors.permanentLoad(loads.axial()),
                loads.axial().sum(factors.favourable(), factors.favourable(), 0))
            .distinct()
            .mapToObj(axial -> new Forces(axial, moment))
            .toList();
    liveLoad = new Forces(factors.liveLoad(loads.axial()), factors.liveLoad(loads.moment()));
  }

  @Override
  public double reserve(Damage damage, double liveShare) {
    return resistanceFactor
        * least(damage, loads(liveShare), (section, load) -> section.factorOn(load, Forces.NONE));
  }

  @Override
  public double ratingFactor(Damage damage) {
    Forces live = times(1 / resistanceFactor, liveLoad);
    return least(
        damage,
        permanentLoad,
        (section, load) -> section.factorOn(live, times(1 / resistanceFactor, load)));
  }

  @Override
  public boolean hasLiveLoad() {
    return liveLoad.axialKn() + liveLoad.momentKnm() > 0;
  }

  /** The factored envelope. */
  public List<Forces> envelope(Damage damage) {
    return resistances.column(damage).envelope().stream()
        .map(point -> times(resistanceFactor, point))
        .toList();
  }

  /**
   * The factored loads that must lie inside the envelope. Where the live load's axial force helps,
   * the permanent load alone is listed too.
   */
  public List<Forces> loads(double liveShare) {
    List<Forces> loads = new ArrayList<>();
    for (Forces load : permanentLoad) {
      loads.add(
          new Forces(
              load.axialKn() + liveShare * liveLoad.axialKn(),
              load.momentKnm() + liveShare * liveLoad.momentKnm()));
      if (liveShare > 0
          && load.momentKnm() * liveLoad.axialKn() > load.axialKn() * liveLoad.momentKnm()) {
        loads.add(load);
      }
    }
    return loads;
  }

  /**
   * The lowest factor under any of these loads. Where pits fix the force of the tension bars, more
   * mass loss near the neutral axis can raise the factor slightly. That rise is ignored.
   */
  private double least(
      Damage damage, List<Forces> loads, ToDoubleBiFunction<ColumnSection, Forces> factor) {
    ColumnSection section = resistances.column(damage);
    double least = Double.POSITIVE_INFINITY;
    for (Forces load : loads) {
      least = Math.min(least, factor.applyAsDouble(section, load));
    }
    if (damage.pits().isEmpty() || damage.massLoss() == 0) {
      return least;
    }
    Damage onlyPitted =
        new Damage(
            0, 0, damage.stirrupLoss(), damage.pits(), damage.coverLost(), damage.webCoverLost());
    return Math.min(least, least(onlyPitted, loads, factor));
  }

  private static Forces times(double factor, Forces forces) {
    return new Forces(factor * forces.axialKn(), factor * forces.momentKnm());
  }
}

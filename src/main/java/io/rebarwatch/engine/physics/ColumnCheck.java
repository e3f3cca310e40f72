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
  private final List<Forces> standing;
  private final Forces moving;

  ColumnCheck(Loads loads, LoadFactors factors, Resistances resistances) {
    this.resistances = resistances;
    resistanceFactor = factors.resistance();
    double moment = factors.standing(loads.moment());
    standing =
        DoubleStream.of(
                factors.standing(loads.axial()),
                loads.axial().sum(factors.favourable(), factors.favourable(), 0))
            .distinct()
            .mapToObj(axial -> new Forces(axial, moment))
            .toList();
    moving = new Forces(factors.moving(loads.axial()), factors.moving(loads.moment()));
  }

  @Override
  public double reserve(Damage damage, double liveShare) {
    return resistanceFactor
        * least(damage, loads(liveShare), (section, load) -> section.factorOn(load, Forces.NONE));
  }

  @Override
  public double ratingFactor(Damage damage) {
    Forces live = times(1 / resistanceFactor, moving);
    return least(
        damage,
        standing,
        (section, load) -> section.factorOn(live, times(1 / resistanceFactor, load)));
  }

  @Override
  public boolean hasLiveLoad() {
    return moving.axialKn() + moving.momentKnm() > 0;
  }

  /** The factored envelope. */
  public List<Forces> envelope(Damage damage) {
    return resistances.column(damage).envelope().stream()
        .map(point -> times(resistanceFactor, point))
        .toList();
  }

  /**
   * The factored loads that must lie inside it. The live load is left off too, where its force
   * helps.
   */
  public List<Forces> loads(double liveShare) {
    List<Forces> loads = new ArrayList<>();
    for (Forces load : standing) {
      loads.add(
          new Forces(
              load.axialKn() + liveShare * moving.axialKn(),
              load.momentKnm() + liveShare * moving.momentKnm()));
      if (liveShare > 0
          && load.momentKnm() * moving.axialKn() > load.axialKn() * moving.momentKnm()) {
        loads.add(load);
      }
    }
    return loads;
  }

  /**
   * The lowest factor under any of these loads. Where pits fix the force of the tension bars,
   * weaker bars near the neutral axis can raise it slightly, which gets no credit.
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

package io.rebarwatch.engine.physics;

import io.rebarwatch.engine.physics.ColumnSection.Forces;
import io.rebarwatch.engine.structure.Loads;
import java.util.ArrayList;
import java.util.List;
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
    ColumnSection section = resistances.column(damage);
    double least = Double.POSITIVE_INFINITY;
    for (Forces load : loads(liveShare)) {
      least = Math.min(least, section.factorOn(load, Forces.NONE));
    }
    return resistanceFactor * least;
  }

  @Override
  public double ratingFactor(Damage damage) {
    ColumnSection section = resistances.column(damage);
    double least = Double.POSITIVE_INFINITY;
    for (Forces load : standing) {
      least =
          Math.min(
              least,
              section.factorOn(
                  times(1 / resistanceFactor, moving), times(1 / resistanceFactor, load)));
    }
    return least;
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

  private static Forces times(double factor, Forces forces) {
    return new Forces(factor * forces.axialKn(), factor * forces.momentKnm());
  }
}

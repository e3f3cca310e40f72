package io.rebarwatch.engine.system.deck;

import static io.rebarwatch.engine.system.VariableOverride.Distribution.NORMAL;
import static io.rebarwatch.engine.system.VariableOverride.declared;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.probability.RandomVariable;
import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.GlobalDesignPointSearch;
import io.rebarwatch.engine.system.StrengthVariables;
import io.rebarwatch.engine.system.VariableOverride;
import io.rebarwatch.engine.system.deck.DeckSection.Materials;
import io.rebarwatch.engine.system.deck.DeckSettings.ModelUncertainty;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A deck's eight random variables for one period, and the safety margin of its mechanisms: Cavaco
 * et al. (bridge), eq. 18, written as virtual work. Where theta = thetaR / thetaE acts is not
 * printed, so both forms are assumed. W is the work of the hinges, D that of the dead load, Q that
 * of the nominal traffic, and gtl the traffic factor.
 *
 * <pre>
 * EFFECTS  g = theta W - D - gtl Q
 * FACTOR   g = theta (W - D) - gtl Q
 * </pre>
 *
 * <p>gtl is a Gumbel maximum. From 100 years to another period its deviation s stays (eq. 17, as
 * printed) and its mean moves by ln(n) s sqrt(6) / pi, with n = period / 100. That is eq. 16,
 * corrected: as printed it divides ln(n) by n, which is not the law of a maximum.
 */
final class DeckMargin {
  static final int CONCRETE = 0;
  static final int YIELD = 1;
  static final int BAR_AREA = 2;
  static final int RESISTANCE_MODEL = 3;
  static final int UNIT_WEIGHT = 4;
  static final int SURFACING = 5;
  static final int TRAFFIC = 6;
  static final int LOAD_MODEL = 7;

  private final SectionCatalogue catalogue;
  private final List<RandomVariable> variables;
  private final boolean onEffects;
  private final double plasticTorque;

  DeckMargin(GirderDeck deck, SectionCatalogue catalogue, double periodYears) {
    this.catalogue = catalogue;
    onEffects =
        DeckSettings.FIELDS.orDefault("modelUncertainty", deck.settings().modelUncertainty())
            == ModelUncertainty.EFFECTS;
    plasticTorque = deck.settings().plasticTorqueOrDefault();
    DeckVariables given = requireNonNullElse(deck.variables(), DeckVariables.DEFAULT);
    VariableOverride traffic =
        DeckVariables.FIELDS.orDefault("trafficFactor", given.trafficFactor());
    double shift = Math.log(periodYears / 100) * traffic.sd() * Math.sqrt(6) / Math.PI;
    variables =
        List.of(
            StrengthVariables.concrete(given.concreteStrengthMpa(), catalogue.weakestConcreteMpa()),
            StrengthVariables.steel(given.yieldMpa(), NORMAL, catalogue.weakestSteelMpa()),
            declared(DeckVariables.FIELDS, "barAreaFactor", given.barAreaFactor()),
            declared(DeckVariables.FIELDS, "resistanceModel", given.resistanceModel()),
            declared(DeckVariables.FIELDS, "unitWeightKnM3", given.unitWeightKnM3()),
            declared(DeckVariables.FIELDS, "surfacingFactor", given.surfacingFactor()),
            RandomVariable.gumbel(traffic.mean() + shift, traffic.sd()),
            declared(DeckVariables.FIELDS, "loadModel", given.loadModel()));
  }

  List<RandomVariable> variables() {
    return variables;
  }

  /** The mean values, with both model uncertainties at 1. */
  double[] means() {
    double[] x = variables.stream().mapToDouble(RandomVariable::mean).toArray();
    x[RESISTANCE_MODEL] = 1;
    x[LOAD_MODEL] = 1;
    return x;
  }

  static Materials materials(double[] x) {
    return new Materials(x[CONCRETE], x[YIELD], x[BAR_AREA]);
  }

  static double theta(double[] x) {
    return StrengthVariables.bounded(x[RESISTANCE_MODEL])
        / StrengthVariables.bounded(x[LOAD_MODEL]);
  }

  /** The factor on the dead load that has the same effect as theta on the capacities. */
  double deadFactor(double[] x) {
    return onEffects ? 1 / theta(x) : 1;
  }

  Capacities capacities(double[] x, List<SlippingBar> bars) {
    return new Capacities(materials(x), bars);
  }

  /** The margin g of a mechanism, in kN.m. */
  double of(Mechanism mechanism, Capacities capacities, double[] x) {
    double spare = capacities.work(mechanism) - deadFactor(x) * deadWork(mechanism, x);
    // Without traffic theta cannot change the sign, and a search would only chase it towards 0.
    return mechanism.traffic() == 0 && !onEffects
        ? spare
        : theta(x) * spare - x[TRAFFIC] * mechanism.traffic();
  }

  static double deadWork(Mechanism mechanism, double[] x) {
    return x[UNIT_WEIGHT] * mechanism.selfWeight() + x[SURFACING] * mechanism.surfacing();
  }

  /** FORM on one mechanism, from a point of the standard normal space. */
  DesignPoint designPoint(Mechanism mechanism, List<SlippingBar> bars, double[] start) {
    Capacities[] last = {capacities(means(), bars)};
    return new GlobalDesignPointSearch(
            variables,
            x -> {
              if (!last[0].materials.equals(materials(x))) {
                last[0] = capacities(x, bars);
              }
              return of(mechanism, last[0], x);
            })
        .from(start);
  }

  /** The sections' plastic moments in kN.m, each worked out when it is first needed. */
  final class Capacities {
    private final Materials materials;
    private final List<SlippingBar> bars;
    private final Map<Integer, Double> known = new HashMap<>();

    private Capacities(Materials materials, List<SlippingBar> bars) {
      this.materials = materials;
      this.bars = bars;
    }

    double of(int section) {
      return section == SectionCatalogue.TORQUE
          ? plasticTorque
          : known.computeIfAbsent(
              section, number -> catalogue.get(number).with(materials, bars).ultimateMoment());
    }

    double work(Mechanism mechanism) {
      double work = 0;
      for (int k = 0; k < mechanism.sections().size(); k++) {
        work += mechanism.rotations().get(k) * of(mechanism.sections().get(k));
      }
      return work;
    }
  }
}

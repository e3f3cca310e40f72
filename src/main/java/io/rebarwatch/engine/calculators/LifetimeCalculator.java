package io.rebarwatch.engine.calculators;

import static io.rebarwatch.engine.calculators.ResultConversions.orNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.calculators.LifetimeRequest.Inspection;
import io.rebarwatch.engine.calculators.LifetimeResult.Point;
import io.rebarwatch.engine.calculators.LifetimeResult.State;
import io.rebarwatch.engine.calculators.LifetimeResult.Summary;
import io.rebarwatch.engine.lifetime.CurrentHistory;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.lifetime.RemainingLife;
import io.rebarwatch.engine.lifetime.Weibull;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.RustGrowth;
import io.rebarwatch.engine.structure.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reliability and remaining life of a member whose corrosion current is known. */
public final class LifetimeCalculator {
  private final MemberPhysics physics;
  private final RustGrowth rust;
  private final CurrentHistory history;
  private final double initiationAge;

  /** A symptom as it was seen at one age, and the model's value then. */
  private record Seen(double ageYears, double value, double mean) {
    static final Seen NEW = new Seen(0, 0, 0);
  }

  /** A symptom with its inspections, oldest first. */
  private record Inspected(LimitStateModel symptom, List<Seen> seen) {
    Seen latestAt(double age) {
      return seen.stream().filter(s -> s.ageYears() <= age).reduce(Seen.NEW, (a, later) -> later);
    }
  }

  private LifetimeCalculator(LifetimeRequest request) {
    physics = MemberPhysics.of(request.member().asPlainBeam().withLimits(request.limits()));
    rust = physics.rustGrowth();
    history = new CurrentHistory(request.icorr());
    initiationAge = request.initiationAge();
  }

  public static LifetimeResult calculate(LifetimeRequest request) {
    return new LifetimeCalculator(request)
        .result(request.agesYears(), requireNonNullElse(request.inspections(), List.of()));
  }

  private LifetimeResult result(List<Double> ages, List<Inspection> inspections) {
    LimitStates<LimitStateModel> symptoms = LimitStateModel.ofPapers(physics);
    var states =
        new LimitStates<>(
            inspected(symptoms.cracking(), inspections, Inspection::crackWidthMm),
            inspected(symptoms.bond(), inspections, Inspection::bondLoss),
            inspected(symptoms.flexure(), inspections, Inspection::momentLoss),
            null);
    List<Point> points = ages.stream().map(age -> point(states, age)).toList();
    List<Warning> warnings =
        ResultConversions.warnings(physics, ages.stream().mapToDouble(this::massLoss));
    if (points.stream().flatMap(p -> p.limitStates().all().stream()).anyMatch(State::exceeded)) {
      warnings.add(0, ResultConversions.LIMIT_EXCEEDED);
    }
    return new LifetimeResult(
        points,
        rust.law(),
        initiationAge,
        ageAt(OptionalDouble.of(physics.cracking().onsetMassLoss())),
        ageAt(physics.flexure().anchorageOnsetMassLoss()),
        states.map(this::summary),
        warnings);
  }

  private Inspected inspected(
      LimitStateModel symptom,
      List<Inspection> inspections,
      Function<Inspection, @Nullable Double> field) {
    List<Seen> seen = new ArrayList<>();
    for (Inspection inspection : inspections) {
      Double value = field.apply(inspection);
      if (value != null) {
        double age = inspection.ageYears();
        seen.add(new Seen(age, value, symptom.at(massLoss(age))));
      }
    }
    return new Inspected(symptom, seen);
  }

  private Point point(LimitStates<Inspected> states, double age) {
    double loss = massLoss(age);
    return new Point(
        age,
        history.charge(age - initiationAge),
        100 * loss,
        physics.failureMode(loss, 0),
        states.map(state -> state(state.symptom(), state.latestAt(age), age)));
  }

  private State state(LimitStateModel symptom, Seen latest, double age) {
    DoubleUnaryOperator mean = t -> symptom.at(massLoss(t));
    double value = mean.applyAsDouble(age);
    double margin = symptom.limit() - latest.value();
    return new State(
        value >= symptom.limit() || margin <= 0,
        value,
        symptom.limit(),
        RemainingLife.weibull(symptom.weibull(), mean, age),
        RemainingLife.ofReliability(
            t -> symptom.gamma().reliability(mean.applyAsDouble(t) - latest.mean(), margin), age),
        symptom.weibull().residualCapacity(value));
  }

  private Summary summary(Inspected state) {
    LimitStateModel symptom = state.symptom();
    Weibull weibull = symptom.weibull();
    OptionalDouble atScale = symptom.massLossAt(weibull.scale());
    OptionalDouble shape =
        atScale.isEmpty()
            ? atScale
            : Weibull.fitShape(share -> symptom.at(share * atScale.getAsDouble()), weibull.scale());
    return new Summary(
        ageAt(symptom.massLossAt(symptom.limit())),
        weibull.shape(),
        weibull.scale(),
        symptom.gamma().rate(),
        orNull(shape),
        orNull(momentRate(state.seen())));
  }

  /**
   * The gamma rate by moments (ours): the model's growth over the inspections' squared residuals.
   */
  private static OptionalDouble momentRate(List<Seen> inspections) {
    Seen before = Seen.NEW;
    double squares = 0;
    for (Seen seen : inspections) {
      double miss = (seen.value() - before.value()) - (seen.mean() - before.mean());
      squares += miss * miss;
      before = seen;
    }
    double rate = before.mean() / squares;
    return rate > 0 && Double.isFinite(rate) ? OptionalDouble.of(rate) : OptionalDouble.empty();
  }

  private double massLoss(double age) {
    return rust.massLoss(history.charge(age - initiationAge));
  }

  private @Nullable Double ageAt(OptionalDouble massLoss) {
    if (massLoss.isEmpty() || massLoss.getAsDouble() > 1) {
      return null;
    }
    OptionalDouble years = history.yearsTo(rust.charge(massLoss.getAsDouble()));
    return years.isPresent() ? Double.valueOf(initiationAge + years.getAsDouble()) : null;
  }
}

package io.rebarwatch.engine.physics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;

/**
 * A short column under axial force and bending about one axis, by strain compatibility with
 * Eurocode 2's stress block. Results are in kN and kNm about the centre, and compression is
 * positive.
 */
public final class ColumnSection {
  private static final double NEAR_END = 1e-7;
  private static final int MOST_EVALUATIONS = 500;
  private static final int ENVELOPE_STEPS = 40;

  /** Eurocode 2 reduces the block's stress where the compressed zone narrows towards its edge. */
  private static final double NARROWING = 0.9;

  /** An axial force with a moment. */
  public record Forces(double axialKn, double momentKnm) {
    public static final Forces NONE = new Forces(0, 0);
  }

  /** The concrete that carries load, in mm. A circle's width and height are its diameter. */
  public record Outline(double widthMm, double heightMm, boolean circular) {}

  /** Equal bars at one level above the centre. The areas are those of all of them when sound. */
  public record BarRow(double levelMm, double areaMm2, double diameterMm) {}

  /**
   * The bars' law, as stresses on their sound area.
   *
   * @param modulusMpa the slope until they yield
   */
  public record BarLaw(double modulusMpa, double tensionMpa, double compressionMpa) {}

  private final Outline outline;
  private final List<BarRow> rows;
  private final BarLaw bars;
  private final double blockStress;
  private final double blockRatio;
  private final double crushingStrain;
  private final double squashStrain;
  private final Forces tension;
  private final Forces squash;

  public ColumnSection(
      Outline outline, List<BarRow> rows, BarLaw bars, double concreteMpa, double concreteFactor) {
    this.outline = outline;
    this.rows = rows;
    this.bars = bars;
    blockStress =
        (outline.circular ? NARROWING : 1)
            * StressBlock.stressRatio(concreteMpa)
            * concreteMpa
            / concreteFactor;
    blockRatio = StressBlock.depthRatio(concreteMpa);
    crushingStrain = StressBlock.crushingStrain(concreteMpa);
    squashStrain = StressBlock.squashStrain(concreteMpa);
    tension = forces(NEAR_END);
    squash = forces(1 - NEAR_END);
  }

  public double squashKn() {
    return squash.axialKn;
  }

  /** The moment that it carries with this axial force; 0 if it cannot carry that force. */
  public double momentKnm(double axialKn) {
    return axialKn >= squashKn() || axialKn <= tension.axialKn
        ? 0
        : Math.max(0, at(positionOf(axialKn)).momentKnm);
  }

  /** The envelope in even steps of force, from pure tension to the squash load. */
  public List<Forces> envelope() {
    return IntStream.rangeClosed(0, ENVELOPE_STEPS)
        .mapToDouble(
            step ->
                step == ENVELOPE_STEPS
                    ? squash.axialKn
                    : tension.axialKn + (squash.axialKn - tension.axialKn) * step / ENVELOPE_STEPS)
        .mapToObj(axial -> new Forces(axial, momentKnm(axial)))
        .toList();
  }

  /**
   * How many times a load fits on top of a permanent load, before their sum reaches the envelope.
   * It is 0 if the permanent load is outside the envelope. No force or moment may be negative.
   */
  public double factorOn(Forces load, Forces permanentLoad) {
    if (permanentLoad.axialKn >= squash.axialKn) {
      return 0;
    }
    double from = NEAR_END;
    if (permanentLoad.momentKnm > 0) {
      from = positionOf(permanentLoad.axialKn);
    }
    ToDoubleFunction<Forces> side =
        point ->
            (point.axialKn - permanentLoad.axialKn) * load.momentKnm
                - (point.momentKnm - permanentLoad.momentKnm) * load.axialKn;
    Forces start = at(from);
    if (permanentLoad.momentKnm > 0 && start.momentKnm <= permanentLoad.momentKnm) {
      return 0;
    }
    Forces reached;
    if (side.applyAsDouble(squash) <= 0 || load.momentKnm + permanentLoad.momentKnm == 0) {
      reached = squash;
    } else if (side.applyAsDouble(start) >= 0) {
      reached = start;
    } else {
      reached = at(root(position -> side.applyAsDouble(at(position)), from));
    }
    // The force and the moment give the same factor. The one that is larger for this section gives
    // it more exactly.
    return Math.max(
        0,
        load.axialKn * outline.heightMm / 1000 > load.momentKnm
            ? (reached.axialKn - permanentLoad.axialKn) / load.axialKn
            : (reached.momentKnm - permanentLoad.momentKnm) / load.momentKnm);
  }

  private double positionOf(double axialKn) {
    return tension.axialKn >= axialKn
        ? NEAR_END
        : root(position -> at(position).axialKn - axialKn, NEAR_END);
  }

  private static double root(UnivariateFunction function, double from) {
    return new BrentSolver(1e-8, 1e-9, 0).solve(MOST_EVALUATIONS, function, from, 1 - NEAR_END);
  }

  /**
   * The forces at failure. The position runs from 0 in pure tension, through 0.5 with the neutral
   * axis at the far face, to 1 in pure compression.
   */
  private Forces at(double position) {
    return position == NEAR_END ? tension : position == 1 - NEAR_END ? squash : forces(position);
  }

  private Forces forces(double position) {
    double height = outline.heightMm;
    double axis = height * position / (1 - position);
    double curvature =
        axis <= height
            ? crushingStrain / axis
            : squashStrain / (axis - height * (1 - squashStrain / crushingStrain));
    double block = Math.min(height, blockRatio * axis);
    double force = blockStress * area(block);
    double moment = blockStress * firstMoment(block);
    for (BarRow row : rows) {
      double depth = height / 2 - row.levelMm;
      double steel =
          Math.max(
              -bars.tensionMpa,
              Math.min(bars.compressionMpa, bars.modulusMpa * curvature * (axis - depth)));
      double displaced = Math.max(0, Math.min(1, (block - depth) / row.diameterMm + 0.5));
      double net = row.areaMm2 * (steel - displaced * blockStress);
      force += net;
      moment += net * row.levelMm;
    }
    return new Forces(force / 1e3, moment / 1e6);
  }

  /** The area of concrete down to this depth. */
  private double area(double depth) {
    if (!outline.circular) {
      return outline.widthMm * depth;
    }
    double radius = outline.heightMm / 2;
    double chord = halfChord(depth);
    // The half angle of the segment. An arc tangent costs half as much as an arc cosine.
    double angle = depth == outline.heightMm ? Math.PI : 2 * FastMath.atan(depth / chord);
    return radius * radius * angle - (radius - depth) * chord;
  }

  /** The first moment of that area about the centre. */
  private double firstMoment(double depth) {
    double chord = halfChord(depth);
    return outline.circular
        ? 2 * chord * chord * chord / 3
        : outline.widthMm * depth * (outline.heightMm - depth) / 2;
  }

  private double halfChord(double depth) {
    return Math.sqrt(depth * (outline.heightMm - depth));
  }
}

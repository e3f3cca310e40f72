package io.rebarwatch.engine.system.beam;

import io.rebarwatch.engine.probability.StandardNormal;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a probability over the three strengths, without random numbers or a design point. The
 * standard normal space is halved into cubes. The cube that could add the most to the integral is
 * always taken next, and each unit cube is summed on a 38-point lattice. So every failure region is
 * found, however far out, and the result changes smoothly with the corrosion. The method is ours.
 * Not thread-safe.
 */
final class StrengthIntegral {
  private static final int REACH = 32;
  private static final int POINTS = 38;
  private static final int[] GENERATOR = {1, 7, 11};

  /** Positions along an axis count half-steps of the lattice, to take in the cubes' corners. */
  private static final int PER_UNIT = 2 * POINTS;

  /** How closely to integrate. */
  enum Precision {
    FINE(1e-5, 1),
    /** Good to about a tenth, for screening. */
    ROUGH(1e-3, 5);

    /** A cube that could hold less than this share of the sum so far is left out. */
    private final double negligible;

    /** Only every n-th point of the lattice is used, where n is this stride. */
    private final int stride;

    Precision(double negligible, int stride) {
      this.negligible = negligible;
      this.stride = stride;
    }
  }

  /** The chance of a standard normal below 0, -1, -2 and so on. */
  private static final double[] TAILS =
      IntStream.rangeClosed(0, REACH).mapToDouble(u -> StandardNormal.cdf(-u)).toArray();

  private static final double[] WEIGHTS =
      IntStream.range(0, 2 * REACH * PER_UNIT)
          .mapToDouble(
              position -> Math.exp(-Math.pow(standard(position), 2) / 2) / Math.sqrt(2 * Math.PI))
          .toArray();

  /** The integrand. */
  @FunctionalInterface
  interface Term {
    /** The weight times the probability at these strengths. */
    double at(MaterialStrengths strengths, double weight);
  }

  /** The integrand's upper bound over a cube. */
  @FunctionalInterface
  interface Bound {
    double between(MaterialStrengths weakest, MaterialStrengths strongest);
  }

  /** A cube by its weakest corner and its side, in standard deviations. */
  private record Cube(int concrete, int steel, int stirrups, int side, double most) {}

  private final BeamModel model;
  private final @Nullable MaterialStrengths[] alongAxis =
      new MaterialStrengths[2 * REACH * PER_UNIT + 1];

  StrengthIntegral(BeamModel model) {
    this.model = model;
  }

  /** The integral; it may be too low where it is below {@code least}. */
  double of(Term term, Bound bound, double least, Precision precision) {
    PriorityQueue<Cube> open = new PriorityQueue<>((a, b) -> Double.compare(b.most, a.most));
    double sum = 0;
    Cube cube = new Cube(-REACH, -REACH, -REACH, 2 * REACH, 1);
    for (;
        cube != null && cube.most > precision.negligible * Math.max(sum, least);
        cube = open.poll()) {
      if (cube.side == 1) {
        sum += lattice(cube, term, precision.stride);
        continue;
      }
      int side = cube.side / 2;
      for (int corner = 0; corner < 8; corner++) {
        int concrete = cube.concrete + side * (corner & 1);
        int steel = cube.steel + side * ((corner >> 1) & 1);
        int stirrups = cube.stirrups + side * (corner >> 2);
        double most = mass(concrete, side) * mass(steel, side) * mass(stirrups, side);
        if (most > precision.negligible * Math.max(sum, least)) {
          most *=
              bound.between(
                  corner(concrete, steel, stirrups),
                  corner(concrete + side, steel + side, stirrups + side));
          open.add(new Cube(concrete, steel, stirrups, side, most));
        }
      }
    }
    return sum;
  }

  private double lattice(Cube cube, Term term, int stride) {
    double share = 1 / Math.ceil((double) POINTS / stride);
    double sum = 0;
    for (int point = 0; point < POINTS; point += stride) {
      int concrete = position(cube.concrete) + 2 * (point * GENERATOR[0] % POINTS) + 1;
      int steel = position(cube.steel) + 2 * (point * GENERATOR[1] % POINTS) + 1;
      int stirrups = position(cube.stirrups) + 2 * (point * GENERATOR[2] % POINTS) + 1;
      sum +=
          term.at(
              strengths(concrete, steel, stirrups),
              WEIGHTS[concrete] * WEIGHTS[steel] * WEIGHTS[stirrups] * share);
    }
    return sum;
  }

  private MaterialStrengths corner(int concrete, int steel, int stirrups) {
    return strengths(position(concrete), position(steel), position(stirrups));
  }

  private MaterialStrengths strengths(int concrete, int steel, int stirrups) {
    MaterialStrengths first = alongAxis(concrete);
    return new MaterialStrengths(
        first.concrete(),
        first.concreteShear(),
        alongAxis(steel).steel(),
        alongAxis(stirrups).stirrups());
  }

  private MaterialStrengths alongAxis(int position) {
    MaterialStrengths known = alongAxis[position];
    if (known == null) {
      double u = standard(position);
      known = model.strengthsAt(u, u, u);
      alongAxis[position] = known;
    }
    return known;
  }

  /** The standard normal probability of an interval that lies on one side of 0. */
  private static double mass(int from, int side) {
    return Math.abs(TAILS[Math.abs(from)] - TAILS[Math.abs(from + side)]);
  }

  private static int position(int u) {
    return (u + REACH) * PER_UNIT;
  }

  private static double standard(int position) {
    return (double) position / PER_UNIT - REACH;
  }
}

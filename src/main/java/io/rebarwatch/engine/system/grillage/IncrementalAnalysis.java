package io.rebarwatch.engine.system.grillage;

import io.rebarwatch.engine.system.grillage.SectionPoints.Response;
import io.rebarwatch.engine.system.section.MomentCurvature;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * A grillage of force-based elements with distributed plasticity, under a fixed load and a factored
 * one whose mean deflection is controlled. Equilibrium always holds, as the unknowns are the
 * redundants and the load factor; Newton's method, with an exact line search on the complementary
 * energy, makes the deformations compatible. The elements and the control follow the prose of
 * Cavaco et al. (bridge); the numerical method is ours.
 *
 * <p>Unloading is ignored and no section softens. So the factor rises with the deflection, and a
 * state does not depend on the way to it: a neighbouring problem may start from the last step of
 * this one. Not thread-safe.
 */
public final class IncrementalAnalysis {
  /** The places of an element's five sections, as shares of its length. */
  public static final List<Double> PLACES = Arrays.stream(SectionPoints.PLACES).boxed().toList();

  private static final double STEP_M = 0.02;
  private static final double TOLERANCE_KNM = 1e-4;
  private static final int MAX_ITERATIONS = 1000;

  /** The moment-curvature law of each section of each element. */
  @FunctionalInterface
  public interface Laws {
    MomentCurvature at(int element, int place, boolean sagging);
  }

  /** The load factor at the last deflection, and at first crushing if that came sooner. */
  public record Result(double factor, double factorAtCrushing) {}

  private final Element[] elements;
  private final double[] fixed;
  private final double[] factored;
  private final double factoredKn;
  private final SectionPoints sections;

  /** The redundants, and last the load factor. */
  private final double[] unknowns;

  private final int last;

  /**
   * Sets up an analysis.
   *
   * @param fixed the free moments of the fixed load
   * @param near an analysis of the same grillage whose state is the first guess
   */
  public IncrementalAnalysis(
      Grillage grillage,
      Laws laws,
      double[] fixed,
      Load factored,
      @Nullable IncrementalAnalysis near) {
    elements = grillage.elements().toArray(Element[]::new);
    this.fixed = fixed.clone();
    this.factored = grillage.freeMoments(factored);
    factoredKn = factored.totalKn();
    last = grillage.ownSites().size();
    unknowns = near == null ? new double[last + 1] : near.unknowns.clone();
    sections = new SectionPoints(elements, laws, near == null ? null : near.sections);
  }

  /** Applies the fixed load, then raises the deflection in steps of 0.02 m. */
  public Result push(double deflectionM, Runnable eachStep) {
    unknowns[last] = 0;
    settle(null);
    double reached = sections.bendTo(moments(fixed, unknowns), factored, 0) / factoredKn;
    double crushing = sections.crushing();
    double atCrushing = crushing >= 1 ? 0 : Double.POSITIVE_INFINITY;
    do {
      eachStep.run();
      double factorBefore = unknowns[last];
      double crushingBefore = crushing;
      reached = Math.min(deflectionM, Math.max(0, reached) + STEP_M);
      factorAt(reached);
      crushing = sections.crushing();
      if (crushing >= 1 && Double.isInfinite(atCrushing)) {
        double share = (1 - crushingBefore) / (crushing - crushingBefore);
        atCrushing = factorBefore + share * (unknowns[last] - factorBefore);
      }
    } while (reached < deflectionM);
    return new Result(unknowns[last], Math.min(atCrushing, unknowns[last]));
  }

  /** Goes straight to a deflection, and gives the load factor there. */
  public double factorAt(double deflectionM) {
    settle(deflectionM * factoredKn);
    return unknowns[last];
  }

  /**
   * Solves for the unknowns by Newton's method. It aims at the given work of the factored load; if
   * that is null, the load factor stays as it is.
   */
  private void settle(@Nullable Double work) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(last + 1);
    double[] none = new double[fixed.length];
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double[] moments = moments(fixed, unknowns);
      double[] step = newtonStep(solver, moments, work);
      double[] change = moments(none, step);
      double wanted = work == null ? 0 : work * step[last];
      // The first step starts from another state's curvatures, so it gets no line search.
      double share = iteration == 0 ? 1 : lineSearch(moments, change, wanted);
      sections.bendTo(moments, change, share);
      for (int j = 0; j <= last; j++) {
        unknowns[j] += share * step[j];
      }
      if (iteration > 0 && (share == 0 || largest(change) < TOLERANCE_KNM)) {
        return;
      }
    }
    throw new IllegalStateException("The incremental analysis of the deck did not settle");
  }

  private double lineSearch(double[] moments, double[] change, double wanted) {
    if (largest(change) < TOLERANCE_KNM || sections.bendTo(moments, change, 1) <= wanted) {
      return 1;
    }
    if (sections.bendTo(moments, change, 0) >= wanted) {
      return 0;
    }
    return new BrentSolver(1e-8, 1e-14, 0)
        .solve(1000, share -> sections.bendTo(moments, change, share) - wanted, 0, 1);
  }

  private double[] newtonStep(
      LinearSolverDense<DMatrixRMaj> solver, double[] moments, @Nullable Double work) {
    int size = last + 1;
    DMatrixRMaj flexibility = new DMatrixRMaj(size, size);
    DMatrixRMaj misfit = new DMatrixRMaj(size, 1);
    for (int e = 0; e < elements.length; e++) {
      assemble(e, sections.linearised(e, moments), work != null, flexibility.data, misfit.data);
    }
    if (work == null) {
      flexibility.set(last, last, 1);
    } else {
      misfit.add(last, 0, work);
    }
    if (!solver.setA(flexibility)) {
      throw new IllegalStateException("The deck's flexibility matrix is singular");
    }
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    solver.solve(misfit, step);
    return step.data;
  }

  /** Adds an element to both triangles of the matrix, and its deformations to the misfit. */
  private void assemble(
      int e, Response response, boolean factorIsFree, double[] matrix, double[] misfit) {
    int size = last + 1;
    int[] columns = elements[e].columns();
    double[] start = elements[e].start();
    double[] end = elements[e].end();
    double loadStart = factorIsFree ? factored[2 * e] : 0;
    double loadEnd = factorIsFree ? factored[2 * e + 1] : 0;
    for (int k = 0; k <= columns.length; k++) {
      boolean load = k == columns.length;
      int row = load ? last : columns[k];
      double atStart = load ? loadStart : start[k];
      double atEnd = load ? loadEnd : end[k];
      double turnStart = response.startStart() * atStart + response.startEnd() * atEnd;
      double turnEnd = response.startEnd() * atStart + response.endEnd() * atEnd;
      for (int j = 0; j < columns.length; j++) {
        matrix[row * size + columns[j]] += turnStart * start[j] + turnEnd * end[j];
      }
      matrix[row * size + last] += turnStart * loadStart + turnEnd * loadEnd;
      misfit[row] -= response.start() * atStart + response.end() * atEnd;
    }
  }

  private double[] moments(double[] base, double[] values) {
    double[] moments = LimitAnalysis.sum(base, values[last], factored);
    for (int site = 0; site < moments.length; site++) {
      moments[site] += elements[site / 2].moment(site % 2, values);
    }
    return moments;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}

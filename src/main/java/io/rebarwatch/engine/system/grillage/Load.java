package io.rebarwatch.engine.system.grillage;

import java.util.Arrays;

/**
 * Downward forces on the girders, in kN: a sum of shapes along the deck, each shared among the
 * girders. It is kept as the moments that it would cause in simply supported spans.
 */
public final class Load {
  public static final Load NONE = new Load(new Term[0]);

  private record Term(double[] shares, double[] freeMoments, double shapeTotal) {}

  private final Term[] terms;

  private Load(Term[] terms) {
    this.terms = terms;
  }

  /** The nodal forces of one shape, times each girder's share. */
  public static Load of(Stations stations, double[] forces, double[] shares) {
    return new Load(
        new Term[] {new Term(shares, stations.freeMoments(forces), Arrays.stream(forces).sum())});
  }

  /** The same shapes with other shares. */
  public Load sharedAs(double[] shares) {
    return new Load(
        Arrays.stream(terms)
            .map(term -> new Term(shares, term.freeMoments, term.shapeTotal))
            .toArray(Term[]::new));
  }

  public Load plus(Load other) {
    Term[] both = Arrays.copyOf(terms, terms.length + other.terms.length);
    System.arraycopy(other.terms, 0, both, terms.length, other.terms.length);
    return new Load(both);
  }

  /** The sum of all the forces. */
  public double totalKn() {
    return Arrays.stream(terms)
        .mapToDouble(term -> term.shapeTotal * Arrays.stream(term.shares).sum())
        .sum();
  }

  /**
   * The sagging moment in kN.m that the girder would have if it were simply supported and alone.
   */
  public double freeMoment(int girder, int station) {
    double moment = 0;
    for (Term term : terms) {
      moment += term.shares[girder] * term.freeMoments[station];
    }
    return moment;
  }
}

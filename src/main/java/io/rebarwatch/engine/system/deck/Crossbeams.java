package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.structure.Bars;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The beams that join the girders. They do not corrode. */
public record Crossbeams(
    @Meaning("The number of crossbeams that divide each span equally")
        @Values(min = 0, max = 9, rule = "give either this or positionsM")
        @Nullable Integer perSpan,
    @Meaning("The crossbeams' distances from the start of the deck")
        @Values(
            size = {0, 60},
            rule = "each on the deck",
            unit = "m")
        @Nullable List<Double> positionsM,
    @Meaning("Whether there is also a crossbeam on each support") @Values(byDefault = "true")
        @Nullable Boolean atSupports,
    @Meaning("The width of a crossbeam's web") @Values(min = 50, max = 5000, unit = "mm")
        double widthMm,
    @Meaning("The height of a crossbeam") @Values(min = 120, max = 15_000, unit = "mm")
        double heightMm,
    @Meaning("The width of slab that acts with each crossbeam")
        @Values(
            min = 50,
            max = 30_000,
            rule = "at least widthMm",
            unit = "mm",
            derived = "no flange")
        @Nullable Double flangeWidthMm,
    @Meaning("The bottom bars of each crossbeam. They do not corrode") Bars bottomBars,
    @Meaning("The top bars of each crossbeam. They do not corrode") @Nullable Bars topBars,
    @Meaning("From either face to the axis of its bars")
        @Values(
            min = BarLayer.LEAST_AXIS_MM,
            max = 7500,
            rule = "at most half of heightMm",
            unit = "mm",
            byDefault = "50")
        @Nullable Double axisMm) {
  static final Fields<Crossbeams> FIELDS = Fields.of(Crossbeams.class);

  public Crossbeams {
    if ((perSpan == null) == (positionsM == null)) {
      throw new InvalidInputException("perSpan", "or positionsM must be given, but not both");
    }
    FIELDS.check("perSpan", perSpan);
    if (positionsM != null) {
      FIELDS.check("positionsM", positionsM);
      positionsM = List.copyOf(positionsM);
    }
    FIELDS.check("widthMm", widthMm);
    FIELDS.check("heightMm", heightMm);
    Require.between(
        "flangeWidthMm", flangeWidthMm, widthMm, FIELDS.get("flangeWidthMm").declared().max());
    Require.between("axisMm", axisMm, BarLayer.LEAST_AXIS_MM, heightMm / 2);
  }

  /** Where they stand, in metres from the start of the deck. */
  List<Double> placesM(List<Double> spansM) {
    List<Double> places = new ArrayList<>(requireNonNullElse(positionsM, List.of()));
    int inSpan = requireNonNullElse(perSpan, 0);
    double start = 0;
    for (double span : spansM) {
      for (int i = 1; i <= inSpan; i++) {
        places.add(start + span * i / (inSpan + 1));
      }
      if (FIELDS.orDefault("atSupports", atSupports)) {
        places.addAll(List.of(start, start + span));
      }
      start += span;
    }
    return places;
  }
}

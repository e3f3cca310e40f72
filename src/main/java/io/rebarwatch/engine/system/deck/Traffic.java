package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nominal traffic on a deck. Every field is optional; without any it is Load Model 1 of EN
 * 1991-2 over the whole width, tried on every span and at every node.
 */
public record Traffic(
    @Meaning("The width between the kerbs, for Load Model 1")
        @Values(rule = "not with lanes", derived = "the whole width")
        @Nullable Carriageway carriageway,
    @Meaning("Loaded strips in place of Load Model 1, loaded exactly where they are given")
        @Values(
            size = {1, 20},
            rule = "at least one carries load")
        @Nullable List<Lane> lanes,
    @Meaning("The distance between a tandem's two axles")
        @Values(
            min = 0,
            max = 10,
            rule = "less than the shortest span",
            unit = "m",
            byDefault = "1.2")
        @Nullable Double axleGapM,
    @Meaning("The distance between an axle's wheels, which are centred in their lane")
        @Values(min = 0, max = 5, unit = "m", byDefault = "2")
        @Nullable Double wheelGapM,
    @Meaning("The spans that are loaded, one at a time")
        @Values(
            size = {1, GirderDeck.MOST_SPANS},
            rule = "each a span's number, counted from 1",
            derived = "every span")
        @Nullable List<Integer> loadedSpans,
    @Meaning("Where the tandems' centre is tried, as shares of the loaded span")
        @Values(
            min = 0.01,
            max = 0.99,
            size = {1, 20},
            unit = "fraction",
            derived = "an axle on every node")
        @Nullable List<Double> tandemPositions) {
  static final Fields<Traffic> FIELDS = Fields.of(Traffic.class);

  static final Traffic DEFAULT = FIELDS.blank();

  /** The width that traffic can reach, in metres from the deck's edge. */
  public record Carriageway(
      @Meaning("From the deck's edge to the first kerb")
          @Values(min = 0, max = GirderDeck.MOST_WIDTH_M, unit = "m")
          double fromM,
      @Meaning("From the deck's edge to the second kerb")
          @Values(rule = "at least 3 beyond fromM, and on the deck", unit = "m")
          double toM) {
    private static final Fields<Carriageway> FIELDS = Fields.of(Carriageway.class);

    public Carriageway {
      FIELDS.check("fromM", fromM);
      if (!(toM - fromM >= LoadModelOne.LANE_M - 1e-9)) {
        throw new InvalidInputException(
            "toM", "must be at least 3 m, one lane, beyond fromM; for less, give traffic.lanes");
      }
    }
  }

  /** A loaded strip, in metres from the deck's edge. */
  public record Lane(
      @Meaning("From the deck's edge to the lane's near side")
          @Values(min = 0, max = GirderDeck.MOST_WIDTH_M, unit = "m")
          double fromM,
      @Meaning("From the deck's edge to the lane's far side")
          @Values(
              min = 0.01,
              max = GirderDeck.MOST_WIDTH_M,
              rule = "beyond fromM, and on the deck",
              unit = "m")
          double toM,
      @Meaning("The uniform load on the lane") @Values(min = 0, max = 200, unit = "kN/m2")
          double loadKnM2,
      @Meaning("The load of each of the two axles of the lane's tandem")
          @Values(min = 0, max = 3000, unit = "kN", byDefault = "0")
          @Nullable Double axleKn) {
    static final Fields<Lane> FIELDS = Fields.of(Lane.class);

    public Lane {
      FIELDS.check("fromM", fromM);
      Require.between("toM", toM, fromM + 0.01, GirderDeck.MOST_WIDTH_M);
      FIELDS.check("loadKnM2", loadKnM2);
      FIELDS.check("axleKn", axleKn);
    }
  }

  public Traffic {
    if (lanes != null) {
      if (carriageway != null) {
        throw new InvalidInputException("carriageway", "and lanes exclude each other; give one");
      }
      FIELDS.check("lanes", lanes);
      if (lanes.stream()
          .allMatch(l -> l.loadKnM2 < 0.01 && Lane.FIELDS.orDefault("axleKn", l.axleKn) < 1)) {
        throw new InvalidInputException("lanes", "must carry some load; give loadKnM2 or axleKn");
      }
      lanes = List.copyOf(lanes);
    }
    FIELDS.check("axleGapM", axleGapM);
    FIELDS.check("wheelGapM", wheelGapM);
    if (loadedSpans != null) {
      FIELDS.check("loadedSpans", loadedSpans);
      loadedSpans = List.copyOf(loadedSpans);
    }
    if (tandemPositions != null) {
      FIELDS.check("tandemPositions", tandemPositions);
      tandemPositions.forEach(share -> FIELDS.check("tandemPositions", share));
      tandemPositions = List.copyOf(tandemPositions);
    }
  }

  double axleGapOrDefault() {
    return FIELDS.orDefault("axleGapM", axleGapM);
  }

  /** Whether a span, counted from 0, is ever loaded. */
  boolean loads(int span) {
    return loadedSpans == null || loadedSpans.contains(span + 1);
  }
}

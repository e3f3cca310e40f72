package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One girder of a deck, which takes its section and its corrosion from a member. */
public record Girder(
    @Meaning("The id of the member that gives the girder its section and its corrosion")
        @Values(rule = "a beam that no other girder follows")
        String member,
    @Meaning("The distance from the deck's edge. Give it for every girder or for none")
        @Values(
            min = 0,
            max = GirderDeck.MOST_WIDTH_M,
            rule = "on the deck, in order, and at least 0.2 apart",
            unit = "m",
            derived = "evenly spaced")
        @Nullable Double positionM,
    @Meaning("This girder's bottom layers of bars")
        @Values(
            size = {0, 60},
            derived = "the deck's")
        @Nullable List<BarLayer> bottomBars,
    @Meaning("This girder's top layers of bars")
        @Values(
            size = {0, 60},
            derived = "the deck's")
        @Nullable List<BarLayer> topBars) {
  private static final Fields<Girder> FIELDS = Fields.of(Girder.class);

  public Girder {
    Require.id("member", member);
    FIELDS.check("positionM", positionM);
    bottomBars = BarLayer.checked(FIELDS, "bottomBars", bottomBars);
    topBars = BarLayer.checked(FIELDS, "topBars", topBars);
  }
}

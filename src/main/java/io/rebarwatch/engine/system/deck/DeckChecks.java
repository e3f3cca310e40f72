package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.system.deck.DeckLayout.Line;
import io.rebarwatch.engine.system.deck.GirderDeck.WebAtPiers;
import io.rebarwatch.engine.system.deck.Traffic.Carriageway;
import io.rebarwatch.engine.system.deck.Traffic.Lane;
import io.rebarwatch.engine.system.grillage.Grillage;
import io.rebarwatch.engine.system.grillage.Stations;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses a deck whose parts do not fit together, or that is too large to analyse. */
final class DeckChecks {
  static final int MOST_NODES = 1000;
  static final int MOST_REDUNDANTS = 200;

  private static final double LEAST_SPACING_M = 0.2;

  /** How far a position may pass an end, for lengths that were rounded. */
  private static final double SLACK_M = 0.01;

  private DeckChecks() {}

  static void check(GirderDeck deck, List<Member> members) {
    List<Girder> girders = DeckLayout.girders(deck, members);
    checkMembers(girders, members);
    checkTraffic(deck);
    Crossbeams crossbeams = deck.crossbeams();
    if (crossbeams != null && crossbeams.positionsM() != null) {
      for (double x : crossbeams.positionsM()) {
        Require.between("crossbeams.positionsM", x, 0, deck.lengthM() + Stations.TOLERANCE_M / 2);
      }
    }
    DeckLayout layout = new DeckLayout(deck, members);
    for (int i = 0; i < girders.size(); i++) {
      checkGirder(layout, girders.get(i), i);
    }
    checkSize(layout);
  }

  private static void checkMembers(List<Girder> girders, List<Member> members) {
    if (girders.isEmpty()) {
      throw new InvalidInputException(
          "girders", "cannot be columns; add a member of the kind beam, or leave the system out");
    }
    if (girders.size() > GirderDeck.MOST_GIRDERS) {
      throw new InvalidInputException(
          "girders", "is required with more than 12 members: name the 1 to 12 that are girders");
    }
    Set<String> free =
        members.stream().map(Member::id).collect(Collectors.toCollection(HashSet::new));
    for (int i = 0; i < girders.size(); i++) {
      if (!free.remove(girders.get(i).member())) {
        throw new InvalidInputException(
            "girders[" + i + "].member", "must be the id of a member that no other girder follows");
      }
      for (Member member : members) {
        if (member.id().equals(girders.get(i).member())) {
          member.requireBeam("girders[" + i + "].member");
        }
      }
      if ((girders.get(i).positionM() == null) != (girders.get(0).positionM() == null)) {
        throw new InvalidInputException(
            "girders[" + i + "].positionM", "must be given for every girder or for none");
      }
    }
  }

  private static void checkTraffic(GirderDeck deck) {
    Traffic traffic = deck.trafficOrDefault();
    List<Lane> lanes = requireNonNullElse(traffic.lanes(), List.of());
    for (int i = 0; i < lanes.size(); i++) {
      Require.between("traffic.lanes[" + i + "].toM", lanes.get(i).toM(), 0, deck.widthM());
    }
    Carriageway carriageway = traffic.carriageway();
    if (carriageway != null) {
      Require.between("traffic.carriageway.toM", carriageway.toM(), 0, deck.widthM());
    } else if (lanes.isEmpty() && deck.widthM() < LoadModelOne.LANE_M) {
      throw new InvalidInputException(
          "traffic.lanes", "is required on a deck narrower than one 3 m lane");
    }
    for (int span : requireNonNullElse(traffic.loadedSpans(), List.<Integer>of())) {
      Require.between("traffic.loadedSpans", span, 1, deck.spansM().size());
    }
    if (traffic.axleGapOrDefault() >= Collections.min(deck.spansM())) {
      throw new InvalidInputException("traffic.axleGapM", "must be less than the shortest span");
    }
  }

  private static void checkGirder(DeckLayout layout, Girder girder, int index) {
    GirderDeck deck = layout.deck();
    Line line = layout.lines().get(index);
    Member member = line.member();
    String own = "girders[" + index + "].";
    double least = index == 0 ? 0 : layout.lines().get(index - 1).positionM() + LEAST_SPACING_M;
    if (line.positionM() < least - 1e-9 || line.positionM() > deck.widthM()) {
      throw new InvalidInputException(
          girder.positionM() == null ? "widthM" : own + "positionM",
          "must keep the girders on the deck, in order, and at least 0.2 m apart");
    }
    checkLayers(
        deck, (girder.bottomBars() == null ? "" : own) + "bottomBars", line.bottom(), member);
    checkLayers(deck, (girder.topBars() == null ? "" : own) + "topBars", line.top(), member);
    boolean topGiven = deck.topBars() != null || girder.topBars() != null;
    if (deck.spansM().size() > 1 && line.top().isEmpty() && !topGiven) {
      throw new InvalidInputException(
          "topBars",
          "is required on a continuous deck, as "
              + member.id()
              + " has no compressionBars: give the bars over the piers with their cut-offs, or []");
    }
    if (member.flange() == null && deck.slabThicknessMm() == null) {
      throw new InvalidInputException(
          "slabThicknessMm", "is required, as " + member.id() + " has no flange to take it from");
    }
    if (layout.slabThicknessM() * 1000 > member.overallHeightMm()) {
      throw new InvalidInputException(
          "slabThicknessMm", "must not be more than the height of " + member.id());
    }
    WebAtPiers haunch = deck.webAtPiers();
    if (haunch != null) {
      Require.between(
          "webAtPiers.widthMm",
          haunch.widthMm(),
          member.overallWidthMm(),
          WebAtPiers.FIELDS.get("widthMm").declared().max());
    }
  }

  private static void checkLayers(
      GirderDeck deck, String field, List<BarLayer> layers, Member member) {
    for (int i = 0; i < layers.size(); i++) {
      BarLayer layer = layers.get(i);
      String path = field + "[" + i + "].";
      Require.between(path + "fromM", layer.fromM(), 0, deck.lengthM() - SLACK_M);
      Require.between(path + "toM", layer.toM(), 0, deck.lengthM() + SLACK_M);
      if (layer.axisM(member) > (member.overallHeightMm() - BarLayer.LEAST_AXIS_MM) / 1000) {
        throw new InvalidInputException(
            path + "axisMm", "must leave the bars inside the height of " + member.id());
      }
    }
  }

  private static void checkSize(DeckLayout layout) {
    int girders = layout.lines().size();
    int nodes = girders * layout.stations().count();
    boolean torsion = layout.deck().settings().plasticTorqueOrDefault() > 0;
    int redundants = Grillage.redundants(layout.stations(), girders, layout.crossbeams(), torsion);
    if (nodes > MOST_NODES || redundants > MOST_REDUNDANTS) {
      throw new InvalidInputException(
          "spansM",
          String.format(
              Locale.ROOT,
              "gives a grillage of %d nodes and %d redundants, but the most are %d and %d. Model"
                  + " fewer spans, crossbeams, cut-offs or divisions, or leave out the torque",
              nodes,
              redundants,
              MOST_NODES,
              MOST_REDUNDANTS));
    }
  }
}

package io.rebarwatch.service.imports.inventory;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.Precision;

/**
 * Turns an inventory's coordinates into signed degrees, and notes those that look wrong. It serves
 * one file.
 */
final class Coordinates {
  private static final String LATITUDE = InventoryField.LATITUDE.path();
  private static final String LONGITUDE = InventoryField.LONGITUDE.path();

  /**
   * The least width of a grid cell, about 50 km. Places that are closer than this are always in one
   * group.
   */
  private static final double LEAST_CELL_DEGREES = 0.5;

  /**
   * A separate group of up to this many places is noted as far away. A larger group is taken for
   * another district, unless it lies over {@link #FAR_CELLS} cells from the middle, as after a
   * wrong sign.
   */
  private static final int MOST_ALONE = 2;

  private static final int FAR_CELLS = 10;

  private record Place(long row, double latitude, double longitude) {
    double degreesTo(Place other) {
      return Math.hypot(latitude - other.latitude, longitude - other.longitude);
    }
  }

  private record GridCell(long north, long east) {}

  private final boolean packed;
  private final boolean west;
  private final RowNotes notes;
  private final Map<String, Place> byStructure = new HashMap<>();
  private final List<Long> unsigned = new ArrayList<>();
  private boolean anySigned;

  Coordinates(boolean packed, boolean west, RowNotes notes) {
    this.packed = packed;
    this.west = west;
    this.notes = notes;
  }

  /** Changes the coordinates among a row's values, or removes them if they name no place. */
  void settle(long row, String structure, ObjectNode values) {
    if (packed) {
      Stream.of(LATITUDE, LONGITUDE)
          .filter(values::has)
          .forEach(field -> values.put(field, unpacked(row, values.get(field).asInt())));
    }
    double latitude = values.path(LATITUDE).asDouble(1);
    double longitude = values.path(LONGITUDE).asDouble(1);
    if ((latitude == 0 && longitude == 0)
        || (packed
            && (latitude * longitude == 0
                || !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)))) {
      values.remove(List.of(LATITUDE, LONGITUDE));
      notes.add(
          row,
          "The coordinates are zero or impossible, and are left out. Correct them to see the structure on the map.");
      return;
    }
    if (west && values.has(LONGITUDE)) {
      anySigned |= longitude < 0;
      if (longitude > 0) {
        unsigned.add(row);
        values.put(LONGITUDE, -longitude);
      }
    }
    if (values.has(LATITUDE) && values.has(LONGITUDE)) {
      byStructure.putIfAbsent(
          structure, new Place(row, latitude, values.get(LONGITUDE).asDouble()));
    }
  }

  /** 40153012 is 40 degrees, 15 minutes and 30.12 seconds. NaN if the minutes are over 60. */
  private double unpacked(long row, int digits) {
    int degrees = Math.abs(digits) / 1_000_000;
    int minutes = Math.abs(digits) / 10_000 % 100;
    double seconds = Math.abs(digits) % 10_000 / 100.0;
    if (minutes > 60) {
      return Double.NaN;
    }
    if (seconds > 60) {
      notes.add(
          row,
          "A coordinate has more than 60 seconds, and is taken as it stands. Check the place on the map.");
    }
    return Precision.round(Integer.signum(digits) * (degrees + minutes / 60.0 + seconds / 3600), 6);
  }

  /** Adds the notes that need the whole file. */
  void finish() {
    if (anySigned) {
      unsigned.forEach(
          row ->
              notes.add(
                  row,
                  "The longitude lacks the minus sign that others have, and is taken as west."));
    }
    if (byStructure.size() < 3) {
      return;
    }
    Collection<Place> places = byStructure.values();
    Place middle = new Place(0, median(places, Place::latitude), median(places, Place::longitude));
    double width = Math.max(LEAST_CELL_DEGREES, median(places, middle::degreesTo));
    List<List<Place>> groups = groups(places, middle, width);
    int largest = groups.stream().mapToInt(List::size).max().orElseThrow();
    groups.stream()
        .filter(group -> 2 * group.size() <= largest)
        .flatMap(
            group ->
                group.stream()
                    .filter(
                        place ->
                            group.size() <= MOST_ALONE
                                || middle.degreesTo(place) > FAR_CELLS * width))
        .forEach(
            place ->
                notes.add(
                    place.row,
                    "The place is far from the others in the file, and is stored as it stands. Check its digits and its signs."));
  }

  /**
   * Groups the places that lie in touching cells of a grid. A cell is as wide as the median
   * distance from the middle of all places, so that a town's and a country's inventory are judged
   * alike.
   */
  private static List<List<Place>> groups(Collection<Place> places, Place middle, double width) {
    double north = middle.latitude;
    double east = middle.longitude;
    Map<GridCell, List<Place>> cells =
        places.stream()
            .collect(
                Collectors.groupingBy(
                    place ->
                        new GridCell(
                            Math.round((place.latitude - north) / width),
                            Math.round((place.longitude - east) / width))));
    List<List<Place>> groups = new ArrayList<>();
    for (GridCell start : List.copyOf(cells.keySet())) {
      List<Place> group = new ArrayList<>();
      Deque<GridCell> open = new ArrayDeque<>(List.of(start));
      while (!open.isEmpty()) {
        GridCell cell = open.pop();
        List<Place> found = cells.remove(cell);
        if (found != null) {
          group.addAll(found);
          IntStream.range(0, 9)
              .forEach(i -> open.push(new GridCell(cell.north + i / 3 - 1, cell.east + i % 3 - 1)));
        }
      }
      groups.add(group);
    }
    return groups;
  }

  private static double median(Collection<Place> places, ToDoubleFunction<Place> value) {
    return new Median().evaluate(places.stream().mapToDouble(value).toArray());
  }
}

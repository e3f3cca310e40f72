package io.rebarwatch.service.imports.values;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A stored set of options, for an inventory that many owners have. An option that is given wins.
 */
public enum Preset {
  /**
   * Item 43A is the main span's material, and item 107 the deck's. The codes that are kept mean
   * concrete.
   */
  NBI(
      "the US National Bridge Inventory; bridges whose main span or deck is concrete",
      """
      structureColumn=STRUCTURE_NUMBER_008
      nameColumn=FACILITY_CARRIED_007
      yearColumn=YEAR_BUILT_027
      latitudeColumn=LAT_016
      longitudeColumn=LONG_017
      coordinates=packed
      west=true
      quote='
      keep=STRUCTURE_KIND_043A=1
      keep=STRUCTURE_KIND_043A=2
      keep=STRUCTURE_KIND_043A=5
      keep=STRUCTURE_KIND_043A=6
      keep=DECK_STRUCTURE_TYPE_107=1
      keep=DECK_STRUCTURE_TYPE_107=2"""),
  ONTARIO(
      "Ontario's open data on bridge conditions",
      """
      structureColumn=ID
      nameColumn=STRUCTURE
      yearColumn=YEAR BUILT
      latitudeColumn=LATITUDE
      longitudeColumn=LONGITUDE
      west=true""");

  private final String description;
  private final String options;

  Preset(String description, String options) {
    this.description = description;
    this.options = options;
  }

  public static Optional<Preset> named(String name) {
    return Stream.of(values()).filter(preset -> preset.name().equalsIgnoreCase(name)).findAny();
  }

  public String description() {
    return description;
  }

  Map<String, List<String>> options() {
    return options
        .lines()
        .map(line -> line.split("=", 2))
        .collect(
            Collectors.groupingBy(
                pair -> pair[0], Collectors.mapping(pair -> pair[1], Collectors.toList())));
  }

  /** The preset whose columns all stand among these headings, letter for letter. */
  public static Optional<Preset> fitting(List<String> headings) {
    return Stream.of(values())
        .filter(
            preset ->
                preset.options().entrySet().stream()
                    .allMatch(
                        option ->
                            !option.getKey().endsWith("Column")
                                || headings.containsAll(option.getValue())))
        .findFirst();
  }
}

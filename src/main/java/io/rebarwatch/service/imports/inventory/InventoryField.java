package io.rebarwatch.service.imports.inventory;

import static io.rebarwatch.service.imports.inventory.FieldKind.CHLORIDE;
import static io.rebarwatch.service.imports.inventory.FieldKind.DATE;
import static io.rebarwatch.service.imports.inventory.FieldKind.DEGREES;
import static io.rebarwatch.service.imports.inventory.FieldKind.FRACTION;
import static io.rebarwatch.service.imports.inventory.FieldKind.HOURS;
import static io.rebarwatch.service.imports.inventory.FieldKind.LENGTH;
import static io.rebarwatch.service.imports.inventory.FieldKind.PLAIN;
import static io.rebarwatch.service.imports.inventory.FieldKind.STRESS;
import static io.rebarwatch.service.imports.inventory.FieldKind.TAGS;
import static io.rebarwatch.service.imports.inventory.FieldKind.TEXT;
import static io.rebarwatch.service.imports.inventory.FieldKind.YEARS;

import io.rebarwatch.service.imports.files.Heading;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A field of a definition that a table can set. Its path, such as {@code bars.count}, also serves
 * as a heading.
 *
 * @param names its other headings, less their unit; the first is the one that the docs use
 */
record InventoryField(String path, boolean ofMember, FieldKind kind, List<String> names) {
  static final InventoryField STRUCTURE =
      structure(
          "structure",
          TEXT,
          "Structure",
          "Structure id",
          "Bridge",
          "Bridge id",
          "Asset",
          "Asset id");
  static final InventoryField MEMBER =
      member("member", TEXT, "Member", "Member id", "Element", "Element id");

  static final InventoryField NAME =
      structure("name", TEXT, "Name", "Structure name", "Bridge name");
  static final InventoryField BUILT_ON =
      structure(
          "builtOn",
          DATE,
          "Built on",
          "Built",
          "Year built",
          "Date built",
          "Construction date",
          "Construction year");
  static final InventoryField LATITUDE = structure("location.latitude", DEGREES, "Latitude", "Lat");
  static final InventoryField LONGITUDE =
      structure("location.longitude", DEGREES, "Longitude", "Lon", "Lng", "Long");
  static final InventoryField WIDTH = member("widthMm", LENGTH, "Width");
  static final InventoryField HEIGHT = member("heightMm", LENGTH, "Height");
  static final InventoryField BAR_COUNT =
      member(
          "bars.count", PLAIN, "Bar count", "Bars", "Number of bars", "No. of bars", "Rebar count");

  static final List<InventoryField> ALL =
      List.of(
          STRUCTURE,
          NAME,
          structure("reference", TEXT, "Reference"),
          BUILT_ON,
          structure("assessedUntil", DATE, "Assessed until"),
          LATITUDE,
          LONGITUDE,
          structure("tags", TAGS, "Tags"),
          structure("importance", PLAIN, "Importance"),
          structure(
              "loads.postedTonnes", FieldKind.TONNES, "Posted weight", "Posted", "Weight limit"),
          MEMBER,
          member("kind", FieldKind.CHOICE, "Kind", "Member kind"),
          member("typical", FieldKind.YES_OR_NO, "Typical", "Typical section"),
          member("diameterMm", LENGTH, "Column diameter", "Section diameter"),
          WIDTH,
          HEIGHT,
          member("coverMm", LENGTH, "Cover", "Concrete cover"),
          BAR_COUNT,
          member(
              "bars.diameterMm",
              LENGTH,
              "Bar diameter",
              "Bars diameter",
              "Rebar diameter",
              "Bar dia",
              "Diameter"),
          member(
              "concrete.strengthMpa",
              STRESS,
              "Concrete strength",
              "Concrete",
              "Concrete class",
              "Concrete grade",
              "Strength",
              "fck"),
          member(
              "steel.yieldMpa",
              STRESS,
              "Steel yield",
              "Steel yield strength",
              "Yield strength",
              "Yield",
              "Steel",
              "Steel grade",
              "fyk"),
          member("anchored", FieldKind.YES_OR_NO, "Anchored", "Bars anchored"),
          member("flange.widthMm", LENGTH, "Flange width"),
          member("flange.depthMm", LENGTH, "Flange depth"),
          member("stirrups.diameterMm", LENGTH, "Stirrup diameter", "Stirrups diameter"),
          member("stirrups.spacingMm", LENGTH, "Stirrup spacing", "Stirrups spacing"),
          member("stirrups.legs", PLAIN, "Stirrup legs"),
          member("stirrups.yieldMpa", STRESS, "Stirrup yield"),
          member("compressionBars.count", PLAIN, "Compression bar count"),
          member("compressionBars.diameterMm", LENGTH, "Compression bar diameter"),
          member("protectedBars.count", PLAIN, "Protected bar count"),
          member("protectedBars.diameterMm", LENGTH, "Protected bar diameter"),
          member("exposure.class", TEXT, "Exposure class", "Exposure"),
          member("exposure.waterCementRatio", PLAIN, "Water cement ratio", "w/c", "w/c ratio"),
          member("exposure.surfaceChlorideKgM3", CHLORIDE, "Surface chloride"),
          member("exposure.criticalChlorideKgM3", CHLORIDE, "Critical chloride"),
          member("exposure.initiationYears", YEARS, "Initiation"),
          member("loads.code", FieldKind.CHOICE, "Load code", "Rating code"),
          member("loads.vehicleTonnes", FieldKind.TONNES, "Vehicle weight", "Vehicle"),
          member(
              "loads.momentKnm.permanent",
              FieldKind.MOMENT,
              "Permanent moment",
              "Moment permanent",
              "Dead moment"),
          member(
              "loads.momentKnm.surfacing",
              FieldKind.MOMENT,
              "Surfacing moment",
              "Moment surfacing"),
          member("loads.momentKnm.live", FieldKind.MOMENT, "Live moment", "Moment live"),
          member(
              "loads.shearKn.permanent",
              FieldKind.FORCE,
              "Permanent shear",
              "Shear permanent",
              "Dead shear"),
          member("loads.shearKn.surfacing", FieldKind.FORCE, "Surfacing shear", "Shear surfacing"),
          member("loads.shearKn.live", FieldKind.FORCE, "Live shear", "Shear live"),
          member(
              "loads.axialKn.permanent",
              FieldKind.FORCE,
              "Permanent axial",
              "Axial permanent",
              "Dead axial"),
          member("loads.axialKn.surfacing", FieldKind.FORCE, "Surfacing axial", "Axial surfacing"),
          member("loads.axialKn.live", FieldKind.FORCE, "Live axial", "Axial live"),
          member("loads.momentOverShearMm", LENGTH, "Moment over shear"),
          member("costFactor", PLAIN, "Cost factor"),
          member("limits.crackWidthMm", LENGTH, "Crack width limit"),
          member("limits.bondLoss", FRACTION, "Bond loss limit"),
          member("limits.momentLoss", FRACTION, "Moment loss limit"),
          member("limits.shearLoss", FRACTION, "Shear loss limit"),
          member("limits.minReliability", FRACTION, "Min reliability"),
          member("limits.minRemainingLifeYears", YEARS, "Min remaining life"),
          member("limits.sensorSilenceHours", HOURS, "Sensor silence"));

  /** A heading's meaning. Its unit is empty if it names none. */
  record Match(InventoryField field, String unit) {}

  private static InventoryField structure(String path, FieldKind kind, String... names) {
    return new InventoryField(path, false, kind, List.of(names));
  }

  private static InventoryField member(String path, FieldKind kind, String... names) {
    return new InventoryField(path, true, kind, List.of(names));
  }

  private static final Map<String, Match> BY_KEY = byKey();

  private static Map<String, Match> byKey() {
    Map<String, Match> matches = new HashMap<>();
    for (InventoryField field : ALL) {
      List<String> units = field.kind.unitKeys();
      for (String name : field.names) {
        matches.put(Heading.keyOf(name), new Match(field, ""));
        units.forEach(unit -> matches.put(Heading.keyOf(name) + unit, new Match(field, unit)));
      }
      String path = Heading.keyOf(field.path);
      String unit =
          units.stream()
              .filter(path::endsWith)
              .max(Comparator.comparingInt(String::length))
              .orElse("");
      // The heading "Diameter mm" means the bars' diameter, although it also spells diameterMm, the
      // path of a round column's diameter.
      matches.putIfAbsent(path, new Match(field, unit));
    }
    return Map.copyOf(matches);
  }

  static @Nullable Match of(Heading heading) {
    Match match = BY_KEY.get(heading.key());
    return match == null || heading.bracketed().isEmpty()
        ? match
        : new Match(match.field, heading.bracketed());
  }

  /** In a table without members, "Id" and "Year" can only be the structure's. */
  static @Nullable Match ofStructure(Heading heading) {
    return switch (heading.key()) {
      case "id" -> new Match(STRUCTURE, "");
      case "year" -> new Match(BUILT_ON, "");
      default -> of(heading);
    };
  }

  /** The usual heading of the field with this path, for a message. */
  static String label(String path) {
    return ALL.stream()
        .filter(field -> field.path.equals(path))
        .map(field -> field.names.get(0))
        .findAny()
        .orElse(path);
  }

  static String known() {
    return ALL.stream().map(field -> field.names.get(0)).collect(Collectors.joining(", "));
  }
}

package io.rebarwatch.service.imports.inventory;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.service.imports.inventory.InventoryTable.Entry;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.structures.Structures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a structure's rows to its definition. Whatever they do not mention stays as it is. */
final class DefinitionUpdate {
  private static final Pattern IN_MEMBER = Pattern.compile("members\\[(\\d+)]\\.?(.*)");
  private static final int MOST_MEMBERS = 1000;
  private static final Set<String> OF_STRUCTURE =
      InventoryField.ALL.stream()
          .filter(field -> !field.ofMember())
          .map(InventoryField::path)
          .collect(Collectors.toSet());

  private static final int CHANGES_NAMED = 10;

  /** About 5 km. */
  private static final double FAR_DEGREES = 0.05;

  private final String id;
  private final ObjectNode definition;
  private final List<String> changes = new ArrayList<>();
  private @Nullable StructureDefinition bound;
  private final ArrayNode members;
  private final Map<String, ObjectNode> membersById = new HashMap<>();
  private final Map<String, String> idsByLowerCase = new HashMap<>();
  private final Map<String, Long> rowOfMember = new HashMap<>();
  private final Map<String, Map.Entry<Long, JsonNode>> stated = new HashMap<>();
  private final SortedMap<Long, Refusal> refusals = new TreeMap<>();

  /** Changes {@code definition}, which for a new structure has only a name and a reference. */
  DefinitionUpdate(String id, ObjectNode definition, List<Entry> entries, boolean withMembers) {
    this.id = id;
    this.definition = definition;
    String nameBefore = name();
    String builtBefore = builtOn();
    JsonNode placeBefore = definition.path("location").deepCopy();
    members = definition.withArrayProperty("members");
    members.forEach(member -> membersById.put(member.path("id").asText(), (ObjectNode) member));
    membersById
        .keySet()
        .forEach(member -> idsByLowerCase.put(member.toLowerCase(Locale.ROOT), member));
    for (Entry entry : entries) {
      Refusal refusal =
          entry.refusal() != null
              ? entry.refusal()
              : withMembers ? applyToMember(entry) : apply(entry, definition);
      if (refusal != null) {
        refusals.put(entry.row(), refusal);
      }
    }
    if (!withMembers
        && !nameBefore.equals(name())
        && (isFar(placeBefore, definition.path("location"))
            || (!builtBefore.isEmpty()
                && !builtBefore.equals(builtOn())
                && !(placeBefore.isObject()
                    && stated.containsKey(InventoryField.LATITUDE.path()))))) {
      refusals.put(
          entries.get(0).row(),
          new Refusal(
              "conflict",
              "The id belongs to %s, which has another name, and another place or year. If this is another structure, give the option idPrefix. If it is the same, change its name in an upload of its own."
                  .formatted(Texts.quote(nameBefore)),
              "structure"));
    }
    if (refusals.isEmpty()) {
      check(entries.get(0).row());
    }
  }

  /** The refusals, by row. The definition may be stored only if there are none. */
  SortedMap<Long, Refusal> refusals() {
    return refusals;
  }

  String name() {
    return definition.path("name").asText();
  }

  String builtOn() {
    return definition.path("builtOn").asText();
  }

  /** The first ten changes, in words; empty if nothing has changed. */
  List<String> changes() {
    return changes;
  }

  Structures.Revised revised(long key) {
    return new Structures.Revised(key, id, Json.write(definition), requireNonNull(bound));
  }

  private static boolean isFar(JsonNode place, JsonNode other) {
    return place.isObject()
        && Stream.of("latitude", "longitude")
            .anyMatch(
                field ->
                    Math.abs(place.path(field).asDouble() - other.path(field).asDouble())
                        > FAR_DEGREES);
  }

  private @Nullable Refusal applyToMember(Entry entry) {
    if (entry.member().isEmpty()) {
      return new Refusal(
          "missing_field", "member is missing. Give each row its member's id.", "member");
    }
    Long earlier = rowOfMember.putIfAbsent(entry.member(), entry.row());
    if (earlier != null) {
      return new Refusal(
          "repeated_member",
          "The member "
              + Texts.quote(entry.member())
              + " is in row "
              + earlier
              + " as well. Give each member one row.",
          "member");
    }
    String otherCase =
        idsByLowerCase.putIfAbsent(entry.member().toLowerCase(Locale.ROOT), entry.member());
    if (otherCase != null && !membersById.containsKey(entry.member())) {
      return differsInCase("member", entry.member(), otherCase);
    }
    if (members.size() >= MOST_MEMBERS && !membersById.containsKey(entry.member())) {
      return new Refusal(
          "invalid_field",
          "A structure may have " + MOST_MEMBERS + " members. Split it.",
          "member");
    }
    if (!membersById.containsKey(entry.member())) {
      changed("Adds the member " + entry.member());
    }
    return apply(
        entry,
        membersById.computeIfAbsent(
            entry.member(), member -> members.addObject().put("id", member)));
  }

  /** Gives the structure's own values to the definition, and the others to {@code member}. */
  private @Nullable Refusal apply(Entry entry, ObjectNode member) {
    for (Map.Entry<String, JsonNode> value : Json.read(entry.values()).properties()) {
      String path = value.getKey();
      if (!OF_STRUCTURE.contains(path)) {
        set(member, path, value.getValue());
        continue;
      }
      Map.Entry<Long, JsonNode> first =
          stated.putIfAbsent(path, Map.entry(entry.row(), value.getValue()));
      if (first != null && !first.getValue().equals(value.getValue())) {
        return new Refusal(
            "conflict",
            path
                + " differs from that in row "
                + first.getKey()
                + ". A structure has one; make them agree, or leave one empty.",
            path);
      }
      if (path.equals("builtOn") && value.getValue().asText().length() == 4) {
        setYearBuilt(value.getValue().asText());
      } else {
        set(definition, path, value.getValue());
      }
    }
    return null;
  }

  /** The refusal of a new id that is most likely a misspelling of another. */
  static Refusal differsInCase(String field, String id, String other) {
    return new Refusal(
        "invalid_field",
        "The "
            + field
            + " "
            + Texts.quote(id)
            + " differs from "
            + Texts.quote(other)
            + " only in letter case, and would become a second "
            + field
            + ". Spell them alike, or give it another id.",
        field);
  }

  /** A year alone stands for its first day, unless the day within that year is known already. */
  private void setYearBuilt(String year) {
    if (!definition.path("builtOn").asText().startsWith(year)) {
      set(definition, "builtOn", TextNode.valueOf(year + "-01-01"));
    }
  }

  private void set(ObjectNode owner, String path, JsonNode value) {
    int dot = path.lastIndexOf('.');
    ObjectNode parent =
        dot < 0 ? owner : owner.withObject("/" + path.substring(0, dot).replace('.', '/'));
    String name = path.substring(dot + 1);

    JsonNode old = parent.path(name);
    if (!old.equals(value)
        && !(old.isNumber() && value.isNumber() && old.doubleValue() == value.doubleValue())) {
      parent.set(name, value);
      if (changes.size() < CHANGES_NAMED) {
        changed(
            "%s%s: %s%s"
                .formatted(
                    InventoryField.label(path),
                    OF_STRUCTURE.contains(path) ? "" : " of " + owner.path("id").asText(),
                    old.isMissingNode() ? "" : inWords(old) + " to ",
                    inWords(value)));
      }
    }
  }

  private static String inWords(JsonNode value) {
    return Texts.printable(value.isValueNode() ? value.asText() : value.toString(), 80);
  }

  private void changed(String words) {
    if (changes.size() < CHANGES_NAMED) {
      changes.add(words);
    }
  }

  private void check(long firstRow) {
    try {
      bound = RecordBinder.bind(definition, StructureDefinition.class);
    } catch (InvalidInputException e) {
      Matcher inMember = IN_MEMBER.matcher(e.field());
      boolean ofMember = inMember.matches();
      String member =
          ofMember ? members.path(Integer.parseInt(inMember.group(1))).path("id").asText() : "";
      String field = ofMember ? inMember.group(2) : e.field();
      Map.Entry<Long, JsonNode> source = stated.get(field);
      long row = rowOfMember.getOrDefault(member, source == null ? firstRow : source.getKey());
      refusals.put(
          row,
          new Refusal(
              e.problem().equals("is required") ? "missing_field" : "invalid_field",
              (ofMember ? field : InventoryField.label(field))
                  + (ofMember ? " of the member " + Texts.quote(member) : "")
                  + " "
                  + e.problem()
                  + ".",
              field));
    }
  }
}

package io.rebarwatch.service.imports.inventory;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.inventory.InventoryTable.Entry;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.structures.References;
import io.rebarwatch.service.structures.Structures;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the id of each structure in one inventory file. A known structure keeps its id. A new one
 * gets the owner's id, or an id that is made from it.
 */
final class StructureIds {
  private static final int AT_A_TIME = 2000;
  private static final int LONGEST_MADE = 70;

  /**
   * A structure and its rows.
   *
   * @param text what the file calls it
   * @param refusal why the structure can be given no id; otherwise null. After a refusal, {@code
   *     id} may be the same as {@code text}
   */
  record Target(String id, String text, List<Entry> entries, @Nullable Refusal refusal) {}

  private final Structures structures;
  private final References references;
  private final InventoryTable table;
  private final String prefix;

  /** The ids that are already in use, in lower case. */
  private final Set<String> taken = new HashSet<>();

  StructureIds(Structures structures, InventoryTable table, String prefix) {
    this.structures = structures;
    this.references = structures.references();
    this.table = table;
    this.prefix = prefix;
  }

  /** The file's structures with their ids, in the file's order. */
  List<Target> targets() {
    List<Target> targets = new ArrayList<>();
    table.structures().forEach((text, entries) -> targets.add(new Target("", text, entries, null)));
    // Ids that the owner gave go first, so that none of them is taken by one that is made.
    inParts(
        targets,
        part -> {
          references.load(
              part.stream()
                  .flatMap(target -> Stream.of(target.text, prefix + target.text))
                  .toList());
          part.replaceAll(this::withKnownId);
        });
    inParts(targets, this::makeIds);
    Map<String, String> otherSpellings =
        otherSpellings(
            targets.stream()
                .filter(target -> target.refusal == null)
                .map(Target::id)
                .collect(Collectors.toSet()));
    Map<String, Target> byId = new LinkedHashMap<>();
    for (Target target : targets) {
      String other = otherSpellings.get(target.id);
      byId.merge(
          target.id,
          other == null
              ? target
              : refused(target, DefinitionUpdate.differsInCase("structure", target.id, other)),
          (first, second) ->
              new Target(
                  first.id,
                  first.text,
                  Stream.concat(first.entries.stream(), second.entries.stream())
                      .sorted(Comparator.comparingLong(Entry::row))
                      .toList(),
                  first.refusal));
    }
    return List.copyOf(byId.values());
  }

  private static void inParts(List<Target> targets, Consumer<List<Target>> action) {
    for (int from = 0; from < targets.size(); from += AT_A_TIME) {
      action.accept(targets.subList(from, Math.min(targets.size(), from + AT_A_TIME)));
    }
  }

  /**
   * Gives a structure its stored id, or the owner's id if that is valid. Otherwise the id stays
   * empty, for {@link #makeIds}.
   */
  private Target withKnownId(Target target) {
    String text = target.text;
    if (text.isEmpty()) {
      return refused(
          target,
          new Refusal(
              "missing_field",
              "structure is missing. Give each row its structure's %s."
                  .formatted(table.hasIds() ? "id" : "name"),
              "structure"));
    }
    if (SpreadsheetText.isRoundedId(text)) {
      return invalid(
          target,
          "is %s: a spreadsheet has rounded it. Send the file as it was before, or format the column as text"
              .formatted(Texts.quote(text)));
    }
    List<String> referred =
        references.all(text).stream()
            .map(References.Named::id)
            .filter(id -> id.startsWith(prefix))
            .sorted()
            .toList();
    boolean hasOwnId =
        references.all(prefix + text).stream().anyMatch(named -> named.id().equals(prefix + text));
    if (!hasOwnId && referred.size() > 1) {
      return invalid(
          target,
          "is %s, which is the reference of %s. Give the id of the one that is meant, or the option idPrefix"
              .formatted(Texts.quote(text), Figures.some(referred)));
    }
    String id = hasOwnId || referred.isEmpty() ? prefix + text : referred.get(0);
    if (Require.isId(id)) {
      taken.add(id.toLowerCase(Locale.ROOT));
      return new Target(id, text, target.entries, null);
    }
    return table.hasMembers()
        ? invalid(
            target,
            "must be a structure's reference, or an id of up to 100 letters, digits, dots, dashes and underscores, but is %s. Put its name in a column 'Name', and your own id in a column 'Reference'"
                .formatted(Texts.quote(text)))
        : target;
  }

  /**
   * Makes ids for the structures that lack one: "1 - 32/" becomes 1-32. If that is taken, a part of
   * the text's hash is added.
   */
  private void makeIds(List<Target> part) {
    Set<String> wanted =
        part.stream().filter(StructureIds::lacksId).map(this::madeId).collect(Collectors.toSet());
    references.load(wanted);
    structures.idsIgnoringCase(wanted).forEach(id -> taken.add(id.toLowerCase(Locale.ROOT)));
    part.replaceAll(
        target -> {
          if (!lacksId(target)) {
            return target;
          }
          String id = madeId(target);
          if (!references.all(id).isEmpty() || !taken.add(id.toLowerCase(Locale.ROOT))) {
            id += "-" + Texts.sha256Hex(target.text).substring(0, 8);
          }
          return new Target(id, target.text, target.entries, null);
        });
  }

  private static boolean lacksId(Target target) {
    return target.id.isEmpty() && target.refusal == null;
  }

  private String madeId(Target target) {
    String plain =
        Normalizer.normalize(target.text, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9]+", "-");
    String id =
        plain
            .substring(0, Math.min(plain.length(), LONGEST_MADE))
            .replaceAll("^-|-$", "")
            .toLowerCase(Locale.ROOT);
    return prefix + (id.isEmpty() ? "structure" : id);
  }

  /**
   * Finds the new ids that differ only in letter case from another id, in the file or stored. Maps
   * each to that other id.
   */
  private Map<String, String> otherSpellings(Set<String> ids) {
    Set<String> stored = Set.copyOf(structures.idsIgnoringCase(ids));
    Map<String, List<String>> spellings =
        Stream.concat(stored.stream(), ids.stream())
            .distinct()
            .collect(Collectors.groupingBy(id -> id.toLowerCase(Locale.ROOT)));
    Map<String, String> others = new HashMap<>();
    for (List<String> alike : spellings.values()) {
      for (int i = 0; alike.size() > 1 && i < alike.size(); i++) {
        if (!stored.contains(alike.get(i))) {
          others.put(alike.get(i), alike.get(i == 0 ? 1 : 0));
        }
      }
    }
    return others;
  }

  private static Target invalid(Target target, String problem) {
    return refused(target, new Refusal("invalid_field", "structure " + problem + ".", "structure"));
  }

  private static Target refused(Target target, Refusal refusal) {
    return new Target(
        target.id.isEmpty() ? target.text : target.id, target.text, target.entries, refusal);
  }
}

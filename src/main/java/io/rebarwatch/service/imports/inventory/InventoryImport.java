package io.rebarwatch.service.imports.inventory;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.files.ColumnSummary;
import io.rebarwatch.service.imports.inventory.InventoryReport.Effect;
import io.rebarwatch.service.imports.inventory.InventoryReport.Result;
import io.rebarwatch.service.imports.inventory.InventoryTable.Entry;
import io.rebarwatch.service.imports.inventory.StructureIds.Target;
import io.rebarwatch.service.imports.values.RejectedRow;
import io.rebarwatch.service.imports.values.RejectedRows;
import io.rebarwatch.service.ingest.listing.StoredEvents;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.LockedStructure;
import io.rebarwatch.service.structures.Structure;
import io.rebarwatch.service.structures.StructureLocks;
import io.rebarwatch.service.structures.Structures;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stores the structures of one inventory, each whole or not at all, and counts what became of them.
 */
final class InventoryImport {
  /**
   * The most structures without members in one transaction. A structure with members has a
   * transaction of its own.
   */
  private static final int AT_A_TIME = 500;

  private final Structures structures;
  private final StructureLocks locks;
  private final StoredEvents events;
  private final RowNotes notes = new RowNotes();
  private final InventoryTable table;
  private final boolean dryRun;
  private final @Nullable String by;
  private final RejectedRows rejected = new RejectedRows();
  private final Map<Effect, Integer> counts = new EnumMap<>(Effect.class);
  private final List<Result> results = new ArrayList<>();

  InventoryImport(
      Structures structures,
      StructureLocks locks,
      StoredEvents events,
      InventoryTable table,
      boolean dryRun,
      @Nullable String by) {
    this.structures = structures;
    this.locks = locks;
    this.events = events;
    this.table = table;
    this.dryRun = dryRun;
    this.by = by;
  }

  void take(List<Target> targets) {
    if (table.hasMembers()) {
      targets.forEach(target -> takeTogether(List.of(target)));
      return;
    }
    for (int from = 0; from < targets.size(); from += AT_A_TIME) {
      List<Target> part = targets.subList(from, Math.min(targets.size(), from + AT_A_TIME));
      Set<String> withMembers =
          locks.read(ids(part)).stream()
              .filter(known -> !known.memberIds().isEmpty())
              .map(LockedStructure::id)
              .collect(Collectors.toSet());
      int start = 0;
      for (int i = 0; i < part.size(); i++) {
        if (withMembers.contains(part.get(i).id())) {
          takeTogether(part.subList(start, i));
          takeTogether(part.subList(i, i + 1));
          start = i + 1;
        }
      }
      takeTogether(part.subList(start, part.size()));
    }
  }

  private static Set<String> ids(List<Target> targets) {
    return targets.stream()
        .filter(target -> target.refusal() == null)
        .map(Target::id)
        .collect(Collectors.toSet());
  }

  private void takeTogether(List<Target> targets) {
    if (targets.isEmpty()) {
      return;
    }
    if (dryRun) {
      updates(targets);
      return;
    }
    QuarkusTransaction.requiringNew()
        .run(
            () -> {
              Map<String, LockedStructure> locked = locks.lock(ids(targets));
              Map<String, DefinitionUpdate> updates = updates(targets);
              locks.dropIfNew(
                  locked.values().stream()
                      .filter(structure -> !updates.containsKey(structure.id())));
              structures.revise(
                  updates.entrySet().stream()
                      .map(
                          update ->
                              update
                                  .getValue()
                                  .revised(requireNonNull(locked.get(update.getKey())).key()))
                      .toList(),
                  by);
            });
  }

  /** Counts each structure's outcome, and returns the definitions that are to be stored, by id. */
  private Map<String, DefinitionUpdate> updates(List<Target> targets) {
    Map<String, Structure> current = structures.findAll(ids(targets));
    Set<String> archived = structures.archivedAmong(ids(targets));
    Map<String, DefinitionUpdate> updates = new LinkedHashMap<>();
    for (Target target : targets) {
      Refusal refusal =
          target.refusal() == null && archived.contains(target.id())
              ? new Refusal(
                  "archived_structure",
                  "The structure %1$s is archived. Remove its rows, or define it again with PUT /api/v1/structures/%1$s."
                      .formatted(target.id()),
                  "structure")
              : target.refusal();
      if (refusal != null) {
        target.entries().forEach(entry -> rejected.add(entry.row(), refusal));
        count(target, Effect.REFUSED, null);
        continue;
      }
      Structure before = current.get(target.id());
      DefinitionUpdate update =
          new DefinitionUpdate(
              target.id(),
              before == null ? newDefinition(target) : Json.read(before.json()),
              withoutRepeats(target),
              table.hasMembers());
      update
          .refusals()
          .forEach(
              (row, why) ->
                  rejected.add(
                      row,
                      table.hasMembers()
                          ? new Refusal(
                              why.reason(),
                              "%s None of the rows of %s was taken."
                                  .formatted(why.message(), target.id()),
                              why.field())
                          : new Refusal(
                              why.reason(),
                              "%s: %s".formatted(Texts.quote(target.text()), why.message()),
                              why.field())));
      Effect effect =
          !update.refusals().isEmpty()
              ? Effect.REFUSED
              : before == null
                  ? Effect.CREATED
                  : update.changes().isEmpty() ? Effect.UNCHANGED : Effect.UPDATED;
      if (effect == Effect.CREATED || effect == Effect.UPDATED) {
        updates.put(target.id(), update);
        if (before != null
            && before.hasMembers()
            && events
                .oldest(before.key())
                .filter(time -> Figures.date(time).toString().compareTo(update.builtOn()) < 0)
                .isPresent()) {
          notes.add(
              target.entries().get(0).row(),
              "The structure has readings from before this day of building. They are parked, so its action may look better than it is.");
        }
      }
      count(target, effect, update);
    }
    return updates;
  }

  /**
   * The start of a new structure's definition. A table of structures gives the owner's ids, which
   * are kept as references.
   */
  private ObjectNode newDefinition(Target target) {
    ObjectNode definition = Json.object().put("name", target.text());
    // A name that cannot serve as an id is kept as the reference too, so that the next upload finds
    // its
    // structure.
    return !target.id().equals(target.text()) || (!table.hasMembers() && table.hasIds())
        ? definition.put("reference", target.text())
        : definition;
  }

  /**
   * In a table without members, only a structure's first row is read. Its later rows are refused.
   */
  private List<Entry> withoutRepeats(Target target) {
    List<Entry> entries = target.entries();
    if (table.hasMembers()) {
      return entries;
    }
    entries.stream()
        .skip(1)
        .forEach(
            entry ->
                rejected.add(
                    entry.row(),
                    new Refusal(
                        "repeated_structure",
                        "The structure %s is in row %d as well, and only that row is read. If they are two structures, give each an id of its own."
                            .formatted(Texts.quote(target.text()), entries.get(0).row()),
                        "structure")));
    return entries.subList(0, 1);
  }

  private void count(Target target, Effect effect, @Nullable DefinitionUpdate update) {
    counts.merge(effect, 1, Integer::sum);
    if (results.size() < RejectedRow.MOST_LISTED) {
      results.add(
          new Result(
              target.id(),
              effect,
              target.entries().size(),
              update == null ? null : update.name(),
              update != null && effect == Effect.UPDATED ? update.changes() : null));
    }
  }

  InventoryReport report(@Nullable List<ColumnSummary> columns) {
    return new InventoryReport(
        counts.getOrDefault(Effect.CREATED, 0),
        counts.getOrDefault(Effect.UPDATED, 0),
        counts.getOrDefault(Effect.UNCHANGED, 0),
        counts.getOrDefault(Effect.REFUSED, 0),
        results,
        rejected.first(),
        rejected.count(),
        dryRun,
        table.facts(),
        table.leftOut(),
        Stream.of(
                notes.all(),
                table.notes(),
                results.isEmpty()
                    ? List.of("No row was read, so nothing has changed.")
                    : List.<String>of())
            .flatMap(List::stream)
            .toList(),
        columns);
  }
}

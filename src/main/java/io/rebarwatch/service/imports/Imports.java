package io.rebarwatch.service.imports;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.imports.inventory.Inventories;
import io.rebarwatch.service.imports.readings.Readings;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.ingest.Clashes;
import io.rebarwatch.service.ingest.EventCounters;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.storage.DryRun;
import io.rebarwatch.service.ingest.storage.EventStore;
import io.rebarwatch.service.ingest.storage.ImportedEvents;
import io.rebarwatch.service.ingest.storage.NewEventsGuess;
import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.queue.DueQueue;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Imports a file of readings. Each batch is a transaction, and the last one completes the import;
 * an import that breaks off before that is undone.
 */
@Singleton
class Imports {
  private final ImportLog log;
  private final EventStore store;
  private final ImportedEvents events;
  private final DryRun dryRun;
  private final Withdrawals withdrawals;
  private final EventCounters counters;
  private final Structures structures;
  private final Clashes clashes;
  private final ExecutorService executor;

  Imports(
      ImportLog log,
      EventStore store,
      ImportedEvents events,
      DryRun dryRun,
      Withdrawals withdrawals,
      EventCounters counters,
      Structures structures,
      Clashes clashes,
      ExecutorService executor) {
    this.executor = executor;
    this.structures = structures;
    this.clashes = clashes;
    this.log = log;
    this.store = store;
    this.events = events;
    this.dryRun = dryRun;
    this.withdrawals = withdrawals;
    this.counters = counters;
  }

  ImportReport take(TableFile file, ImportOptions options, @Nullable String by) {
    Readings readings = readings(file, options);
    if (options.dryRun()) {
      return preview(readings);
    }
    ImportReport report = store(readings, options.text("name"), by);
    counters.add(Outcome.Kind.ACCEPTED, report.accepted());
    counters.add(Outcome.Kind.DUPLICATE, report.duplicates());
    counters.add(Outcome.Kind.PARKED, report.parked());
    counters.add(Outcome.Kind.REJECTED, report.rejectedCount());
    return report;
  }

  private Readings readings(TableFile file, ImportOptions options) {
    try {
      return Readings.of(file, options, structures.references(), Instant.now());
    } catch (FileFault fault) {
      if (String.valueOf(fault.option()).matches("time|timeColumn")
          && Inventories.isInventory(fault.columns())) {
        throw FileFault.settledBy(
                "route",
                "The table seems to describe structures or members, and holds no dated readings. On the upload page, say that it holds structures. Over the API, send it to /api/v1/inventories.")
            .withColumns(fault.columns());
      }
      throw fault;
    }
  }

  private ImportReport preview(Readings readings) {
    ImportCounts tally = new ImportCounts(clashes.search());
    dryRun.during(
        outcomes -> {
          Batches batches = new Batches(tally, outcomes, Runnable::run);
          readings.read(batches);
          batches.finish(outcomes);
        });
    return tally.report(null, readings);
  }

  private ImportReport store(Readings readings, @Nullable String name, @Nullable String by) {
    UUID id = UUID.randomUUID();
    ImportCounts tally = new ImportCounts(clashes.search());
    NewEventsGuess guess = new NewEventsGuess();
    NewEventsGuess.Store toImport = (batch, asNew) -> storeBatch(batch, id, name, by, asNew);
    Batches batches =
        new Batches(
            tally,
            batch -> guess.inTransaction(batch.size(), toImport, storing -> storing.apply(batch)),
            executor);
    try {
      readings.read(batches);
      return QuarkusTransaction.requiringNew()
          .call(
              () -> {
                batches.finish(batch -> toImport.store(batch, false));
                ImportReport report = tally.report(id, readings);
                events.end(log.complete(report));
                return report;
              });
    } catch (RuntimeException failure) {
      batches.abandon();
      try {
        withdrawals.undo(id);
      } catch (RuntimeException e) {
        Log.warnf("Import %s broke off, and will be undone once the database answers: %s", id, e);
      }
      throw failure;
    }
  }

  private List<Outcome> storeBatch(
      List<Event> batch, UUID id, @Nullable String name, @Nullable String by, boolean asNew) {
    int key =
        log.hold(id, name, by)
            .orElseThrow(
                () ->
                    new ProblemException(
                        409,
                        "The import was withdrawn while it ran, or stalled for too long. Nothing of it is kept, and sending it again is safe."));
    List<Outcome> outcomes =
        store.store(batch, new Origin(DueQueue.Urgency.INSPECTION, by), key, asNew);
    log.renew(key);
    return outcomes;
  }
}

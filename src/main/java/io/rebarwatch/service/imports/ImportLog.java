package io.rebarwatch.service.imports;

import static java.util.Objects.requireNonNull;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import io.rebarwatch.service.imports.ImportRecord.State;
import io.rebarwatch.service.imports.values.RejectedRow;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The table of imports. Each change of a row also locks it until the transaction ends. */
@Singleton
@Transactional
class ImportLog {
  /** A running import that has not been heard of for this long has lost its process. */
  private static final int LEASE_SECONDS = 10;

  private final Sql sql;

  ImportLog(Sql sql) {
    this.sql = sql;
  }

  /**
   * Locks a running import, which is recorded first if it is new. Returns its key, or nothing if it
   * has been stopped.
   */
  Optional<Integer> hold(UUID id, @Nullable String name, @Nullable String by) {
    ImportEntity row = lock(id).orElseGet(ImportEntity::new);
    if (!row.isPersistent()) {
      row.id = id;
      row.name = name;
      row.importedBy = by;
      row.persistAndFlush();
    }
    return row.state == State.RUNNING ? Optional.of(row.key) : Optional.empty();
  }

  /** Renews the lease by the database's clock, which all replicas share. */
  void renew(int key) {
    sql.update("update import set alive_at = clock_timestamp() where key = ?", key);
  }

  /** Marks an import as complete, stores its counts, and returns its key. */
  int complete(ImportReport report) {
    ImportEntity row = lock(requireNonNull(report.importId())).orElseThrow();
    row.state = State.COMPLETE;
    row.accepted = report.accepted();
    row.duplicates = report.duplicates();
    row.parked = report.parked();
    row.skipped = report.skipped();
    row.rejected = report.rejectedCount();
    if (!report.rejected().isEmpty()) {
      sql.update(
          "update import set refusals = ? where key = ?", Json.write(report.rejected()), row.key);
    }
    return row.key;
  }

  /** The first 1,000 rows that an import refused; none once they are dismissed. */
  List<RejectedRow> refusals(UUID id) {
    return sql.list(
        "select r.* from import, json_to_recordset(refusals::json) r(\"row\" bigint, reason text, message text, field text) where id = ?::uuid order by r.row",
        row ->
            new RejectedRow(
                row.number("row"),
                row.text("reason"),
                row.text("message"),
                row.textOrNull("field")),
        id.toString());
  }

  /** Deletes an import's refused rows. Returns false if it had none. */
  boolean dismissRefusals(UUID id) {
    return sql.update(
            "update import set refusals = null where id = ?::uuid and refusals is not null",
            id.toString())
        > 0;
  }

  void beginWithdrawal(UUID id, @Nullable String by) {
    ImportEntity row = lock(id).orElseThrow();
    if (row.pruned) {
      throw new ProblemException(
          409,
          "The retention setting has deleted some of this import's readings, so it can no longer be withdrawn. Retract its newer readings instead.");
    }
    if (row.state == State.RUNNING || row.state == State.COMPLETE) {
      row.state = State.WITHDRAWING;
      row.withdrawnAt = Instant.now();
      row.withdrawnBy = by;
    }
  }

  void beginUndoing(UUID id) {
    lock(id).filter(row -> row.state == State.RUNNING).ifPresent(row -> row.state = State.UNDOING);
  }

  void beginUndoingAbandoned() {
    sql.update(
        """
        update import set state = 'undoing' where key in (
          select key from import where state = 'running' and alive_at < now() - ? * interval '1 second'
          for no key update skip locked)""",
        LEASE_SECONDS);
  }

  /** The import's key, if its events are being removed. */
  Optional<Integer> holdForRemoval(UUID id) {
    return lock(id)
        .filter(row -> row.state == State.WITHDRAWING || row.state == State.UNDOING)
        .map(row -> row.key);
  }

  /** Locks any import whose events are being removed and that no other transaction holds. */
  Optional<Integer> holdAnyForRemoval() {
    return sql.first(
        "select key from import where state in ('withdrawing', 'undoing') order by alive_at limit 1 for no key update skip locked",
        row -> row.integer("key"));
  }

  void removed(int key, int events) {
    ImportEntity.<ImportEntity>findById(key).removed += events;
    renew(key);
  }

  void endRemoval(int key) {
    ImportEntity row = ImportEntity.findById(key);
    row.state = row.state == State.WITHDRAWING ? State.WITHDRAWN : State.FAILED;
  }

  Optional<ImportRecord> find(UUID id) {
    return byId(id).firstResultOptional().map(ImportEntity::view);
  }

  /** Newest first. */
  Page<ImportRecord> list(Paging paging) {
    return paging.page(
        ImportEntity.<ImportEntity>find(
            "key < ?1 order by key desc", paging.key(0, Integer::valueOf, Integer.MAX_VALUE)),
        row -> Paging.Keyed.of(row.view(), row.key));
  }

  private static Optional<ImportEntity> lock(UUID id) {
    return byId(id).withLock(LockModeType.PESSIMISTIC_WRITE).singleResultOptional();
  }

  private static PanacheQuery<ImportEntity> byId(UUID id) {
    return ImportEntity.find("id", id);
  }
}

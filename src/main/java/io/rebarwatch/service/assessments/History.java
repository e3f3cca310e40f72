package io.rebarwatch.service.assessments;

import com.fasterxml.jackson.databind.util.RawValue;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A structure's published assessments: the last of each day, and each that changed an alert. */
final class History {
  private History() {}

  /** One version, as it was published. */
  record Entry(long version, String document) {}

  /** Adds the next version. The caller holds the structure's claim. */
  static void add(long structureKey, Entry entry, boolean changedAlert) {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    long replaced =
        HistoryEntity.delete(
            "structureKey = ?1 and version = ?2 and day = ?3 and not changedAlert",
            structureKey,
            entry.version - 1,
            today);
    if (replaced == 0) {
      HistoryEntity.before(structureKey, entry.version).ifPresent(older -> close(older, today));
    }
    HistoryEntity row = HistoryEntity.of(structureKey, entry.version, entry.document);
    row.day = today;
    row.changedAlert = changedAlert;
    row.persist();
  }

  private static void close(HistoryEntity row, LocalDate today) {
    if (row.repeats.length > 0 && row.day.equals(today)) {
      row.repeats = Arrays.copyOf(row.repeats, row.repeats.length - 1);
    }
    row.pack();
  }

  /** Keeps a version for good. Returns false for a quiet day's, which has no row of its own. */
  static boolean markChangedAlert(long structureKey, long version) {
    return HistoryEntity.update(
            "changedAlert = true where structureKey = ?1 and version = ?2", structureKey, version)
        > 0;
  }

  static Optional<Entry> newest(long structureKey) {
    return before(structureKey, Long.MAX_VALUE)
        .map(row -> new Entry(row.lastVersion(), row.document(row.lastVersion())));
  }

  /** Newest first. A page is cut short where its assessments are very large. */
  static Page<RawValue> page(long structureKey, Paging wanted) {
    List<Paging.Keyed<RawValue>> items = new ArrayList<>();
    List<Integer> sizes = new ArrayList<>();
    long version = wanted.key(0, Long::valueOf, Long.MAX_VALUE);
    HistoryEntity row = null;
    while (items.size() < wanted.within(sizes).fetch()) {
      if (row == null || row.version == version) {
        row = before(structureKey, version).orElse(null);
      }
      if (row == null) {
        break;
      }
      version = Math.min(version - 1, row.lastVersion());
      String document = row.document(version);
      items.add(Paging.Keyed.of(new RawValue(document), version));
      sizes.add(document.length());
    }
    return wanted.within(sizes).page(items);
  }

  private static Optional<HistoryEntity> before(long structureKey, long version) {
    Optional<HistoryEntity> row = HistoryEntity.before(structureKey, version);
    // The session would otherwise keep every document that it has read in memory.
    row.ifPresent(HistoryEntity.getEntityManager()::detach);
    return row;
  }
}

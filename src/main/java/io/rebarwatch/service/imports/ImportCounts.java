package io.rebarwatch.service.imports;

import io.rebarwatch.engine.readings.Units;
import io.rebarwatch.service.imports.ImportReport.Previewed;
import io.rebarwatch.service.imports.readings.Readings;
import io.rebarwatch.service.imports.values.RejectedRows;
import io.rebarwatch.service.ingest.Clashes;
import io.rebarwatch.service.ingest.SenderNotes;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.service.ingest.parsing.Doubt;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.ingest.storage.Outcome.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the outcomes of a file's readings, and builds the import's report. */
final class ImportCounts {
  private static final int PREVIEWED = 10;

  private record Skips(long count, long firstRow) {}

  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
  private final Map<String, Skips> skips = new LinkedHashMap<>();
  private final RejectedRows rejected = new RejectedRows();
  private final List<Previewed> preview = new ArrayList<>();
  private long retracted;
  private final Map<Doubt, Long> doubts = new EnumMap<>(Doubt.class);

  private final Clashes.Search clashes;

  ImportCounts(Clashes.Search clashes) {
    this.clashes = clashes;
  }

  void add(long row, Event event, Outcome outcome) {
    if (outcome.refusal() != null) {
      refused(row, outcome.refusal());
      return;
    }
    clashes.add(event);
    counts.merge(outcome.kind(), 1L, Long::sum);
    retracted += outcome.retracted() ? 1 : 0;
    if (outcome.doubt() != null) {
      doubts.merge(outcome.doubt(), 1L, Long::sum);
    }
    if (preview.size() < PREVIEWED) {
      Event.Source source = event.source();
      boolean measured = source.type().units() != Units.NONE;
      String fields = ContentFields.inWords(source.type(), event.details());
      preview.add(
          new Previewed(
              row,
              event.id(),
              event.structure(),
              event.target() == null ? source.member() : null,
              source.type().jsonName(),
              measured ? event.value() : null,
              measured ? ContentFields.storedUnit(source.type(), event.details()) : null,
              event.time(),
              source.sensor().isEmpty() ? null : source.sensor(),
              fields.isEmpty() ? null : fields));
    }
  }

  void refused(long row, Refusal refusal) {
    rejected.add(row, refusal);
  }

  void skipped(long row, String why) {
    skips.merge(
        why, new Skips(1, row), (before, one) -> new Skips(before.count() + 1, before.firstRow()));
  }

  ImportReport report(@Nullable UUID importId, Readings file) {
    Map<String, String> readAs = new LinkedHashMap<>(file.facts());
    if (!skips.isEmpty()) {
      readAs.put(
          "skipped",
          skips.entrySet().stream()
              .map(
                  skip ->
                      skip.getValue().count()
                          + " as "
                          + skip.getKey()
                          + ", the first in row "
                          + skip.getValue().firstRow())
              .collect(Collectors.joining("; ")));
    }
    return new ImportReport(
        importId,
        counts.getOrDefault(Kind.ACCEPTED, 0L),
        counts.getOrDefault(Kind.DUPLICATE, 0L),
        counts.getOrDefault(Kind.PARKED, 0L),
        retracted,
        Stream.of(SenderNotes.of(retracted, 0, doubts), file.notes(), clashes.notes())
            .flatMap(List::stream)
            .toList(),
        skips.values().stream().mapToLong(Skips::count).sum(),
        rejected.first(),
        rejected.count(),
        importId == null,
        readAs,
        List.copyOf(preview),
        importId == null ? file.columns() : null);
  }
}

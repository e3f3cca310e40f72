package io.rebarwatch.service.ingest.listing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.structures.StructureChanged;
import io.rebarwatch.service.structures.Structures;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The events that no definition fits yet. They are stored and summed like any other, and an
 * assessment skips those that match no member. So they count as soon as a definition matches them.
 */
@Singleton
public class ParkedEvents {
  /** The parked events of source {@code s}, with the time bounded so that the index is used. */
  private static final String OF_SOURCE =
      "select * from event e where e.source_key = s.key and ("
          + StoredEvents.PARKED_BECAUSE
          + ") is not null\n"
          + """
      and e.measured_at < case when st.archived_at is null and s.member = any(st.member_ids)
        then st.built_on::timestamp at time zone 'UTC' else 'infinity' end
      """;

  private static final Instant START_OF_TIME = Instant.parse("1000-01-01T00:00:00Z");

  private final Sql sql;
  private final Structures structures;

  ParkedEvents(Sql sql, Structures structures) {
    this.sql = sql;
    this.structures = structures;
  }

  /** Notes which structures to look at when listing. */
  public void mayHaveSome(LongStream structureKeys) {
    structures.setHasParked(true, structureKeys.distinct().toArray());
  }

  void updateHasParked(@Observes StructureChanged change) {
    String anyParked =
        "select from structure_view st join source s on s.structure_key = st.key, lateral ("
            + OF_SOURCE
            + " limit 1) one where st.key = ? limit 1";
    structures.setHasParked(
        sql.first(anyParked, row -> true, change.key()).isPresent(), change.key());
  }

  public boolean any(String structureId) {
    return !list(structureId, Paging.of("1", null)).items().isEmpty();
  }

  /** Series by series, oldest first. */
  public Page<ObjectNode> list(@Nullable String structureId, Paging paging) {
    long sourceKey = paging.key(0, Long::valueOf, 0L);
    return StoredEvents.page(
        paging,
        sql.list(
            "select "
                + StoredEvents.COLUMNS
                + " from (select s.* from source s join structure_view st on st.key = s.structure_key\n"
                + """
              where st.has_parked and st.id = coalesce(?::text, st.id) and s.key >= ? order by s.key) s
            join structure_view st on st.key = s.structure_key, lateral (
            """
                + OF_SOURCE
                + """
              and (e.source_key, e.measured_at, e.id) > (?, ?, ?) order by e.measured_at, e.id limit ?) e
            order by s.key, e.measured_at, e.id limit ?""",
            row ->
                Paging.Keyed.of(
                    StoredEvents.listed(row),
                    row.number("source_key"),
                    row.instant("measured_at"),
                    row.text("id")),
            structureId,
            sourceKey,
            sourceKey,
            paging.key(1, Instant::parse, START_OF_TIME),
            paging.key(2, id -> id, ""),
            paging.fetch(),
            paging.fetch()));
  }
}

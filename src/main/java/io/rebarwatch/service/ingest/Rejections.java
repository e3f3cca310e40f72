package io.rebarwatch.service.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.outbox.Channel;
import io.rebarwatch.service.outbox.Message;
import io.rebarwatch.service.outbox.Outbox;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps each refused event with its reason, and sends it on to the topic for refusals. */
@Singleton
public class Rejections {
  private final Sql sql;
  private final Outbox outbox;
  private final RefusalRetention retention;

  Rejections(Sql sql, Outbox outbox, RefusalRetention retention) {
    this.retention = retention;
    this.sql = sql;
    this.outbox = outbox;
  }

  /**
   * One refusal of a delivery.
   *
   * @param number from 0, since a device's message can have several
   */
  public record Refused(Delivery delivery, int number, Refusal refusal) {}

  /**
   * Records them in the current transaction. A Kafka record that comes again is not recorded twice.
   */
  public void record(List<Refused> refusals) {
    List<Message> messages = refusals.stream().map(Rejections::message).toList();
    if (messages.isEmpty()) {
      return;
    }
    Columns<Message> columns = new Columns<>(messages);
    Set<String> recorded =
        Set.copyOf(
            sql.list(
                "insert into rejected_event (origin, document) select * from unnest(?::uuid[], ?::text[]) on conflict do nothing returning origin",
                row -> row.text("origin"),
                columns.texts(Message::id),
                columns.texts(Message::payload)));
    outbox.add(
        Channel.REJECTED,
        messages.stream().filter(message -> recorded.contains(message.id())).toList());
    retention.added(messages);
  }

  /** Newest first. */
  @Transactional
  public Page<ObjectNode> list(Paging wanted) {
    long before = wanted.key(0, Long::valueOf, Long.MAX_VALUE);
    String older = "from RejectionEntity where key < ?1 order by key desc";
    return wanted
        .within(
            wanted.rows(
                RejectionEntity.find("select octet_length(document) " + older, before)
                    .project(Integer.class)))
        .page(
            RejectionEntity.<RejectionEntity>find(older, before),
            row ->
                Paging.Keyed.of(Json.read(row.document).put("id", row.origin.toString()), row.key));
  }

  /** Takes it off the list. False if it is not there. */
  boolean dismiss(String id) {
    return sql.update("delete from rejected_event where origin = ?::uuid", id) > 0;
  }

  private static Message message(Refused one) {
    String id = origin(one.delivery().position(), one.number()).toString();
    return new Message(
        id,
        null,
        Json.write(
            Json.tree(RejectedEvent.of(one.delivery(), one.refusal(), Instant.now()))
                .put("id", id)));
  }

  private static UUID origin(Delivery.@Nullable Position at, int number) {
    return at == null
        ? UUID.randomUUID()
        : UUID.nameUUIDFromBytes(
            (at.topic()
                    + " "
                    + at.partition()
                    + " "
                    + at.offset()
                    + " "
                    + at.timestamp()
                    + (number == 0 ? "" : " " + number))
                .getBytes(UTF_8));
  }
}

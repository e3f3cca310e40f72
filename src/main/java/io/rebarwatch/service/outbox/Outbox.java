package io.rebarwatch.service.outbox;

import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.workers.Signal;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The table of messages that Kafka has not yet acknowledged. */
@Singleton
public class Outbox {
  /**
   * The most messages of one key in a batch. Each takes a round trip to Kafka, so this limits how
   * long the other keys wait.
   */
  static final int MESSAGES_A_TURN = 4;

  private static final int BATCH_ROWS = 500;
  private static final int BATCH_BYTES = 8 << 20;

  private static final String FIRST_OF_EACH_KEY =
      """
      select o.*, row_number() over (partition by turn order by key) as place, turn
      from unnest(?::text[]) with ordinality k(name, turn), lateral (
        select * from outbox where channel = ? and message_key = name order by key limit ?) o
      where not exists (select from outbox where channel = ? and message_key = name and retry_at > now())""";

  /** Refusals have no key, and so no order to keep. */
  private static final String OLDEST_REFUSALS =
      """
      select *, 1 as place, key as turn from outbox
      where channel = 'REJECTED' and (retry_at is null or retry_at <= now()) order by key limit %s"""
          .formatted(BATCH_ROWS);

  private final Sql sql;
  private final Map<Channel, Signal> signals = new ConcurrentHashMap<>();

  Outbox(Sql sql) {
    this.sql = sql;
  }

  record Waiting(long key, Message message, Instant createdAt, @Nullable Instant causedAt) {}

  /** Messages to send, and the key after which the next batch begins; empty for the first key. */
  record Batch(List<Waiting> messages, String lastKey) {}

  /**
   * Stores messages in the current transaction. For messages with a key, the caller holds the
   * structure's claim, so that they are numbered in the order in which they commit.
   */
  public void add(Channel channel, List<Message> messages) {
    add(channel, messages, null);
  }

  /** Stores messages with the time of the events that caused them, for the latency metric. */
  public void add(Channel channel, List<Message> messages, @Nullable Instant causedAt) {
    if (messages.isEmpty()) {
      return;
    }
    Columns<Message> columns = new Columns<>(messages);
    sql.update(
        """
        insert into outbox (channel, message_id, message_key, payload, created_at, caused_at)
        select ?, id, key, payload, now(), ?::timestamptz
        from unnest(?::text[], ?::text[], ?::text[]) with ordinality m(id, key, payload, place)
        order by place""",
        channel.name(),
        causedAt,
        columns.texts(Message::id),
        columns.texts(Message::key),
        columns.texts(Message::payload));
    signal(channel).raiseAfterCommit();
  }

  /** Drops the oldest unsent refusals until the rest fit in so many bytes, and says how many. */
  public int dropOldestRefusals(long mostBytes, int bytesARow) {
    // Skipping the rows that the sender is deleting rules out a deadlock with it.
    return sql.update(
        """
        delete from outbox where key in (
          select key from outbox where channel = 'REJECTED' and key <= (
            select key from (
              select key, sum(pg_column_size(payload) + ?) over (order by key desc) as bytes
              from outbox where channel = 'REJECTED') newest
            where bytes > ? order by key desc limit 1)
          for update skip locked)""",
        bytesARow,
        mostBytes);
  }

  Signal signal(Channel channel) {
    return signals.computeIfAbsent(channel, unused -> new Signal());
  }

  /**
   * The next messages to send, each key's in order. Keys take turns: a batch has the first few
   * messages of each key after {@code afterKey}. A message that Kafka refused is left out, with
   * those of the same key behind it. The lock makes this the channel's only sender until the
   * transaction ends.
   */
  Batch take(Channel channel, String afterKey) {
    sql.list(
        "select pg_advisory_xact_lock(hashtext('rebarwatch outbox'), hashtext(?))",
        row -> true,
        channel.name());
    if (channel == Channel.ASSESSMENTS) {
      dropSuperseded(channel);
    }
    if (channel == Channel.REJECTED) {
      return new Batch(load(OLDEST_REFUSALS, BATCH_ROWS, BATCH_BYTES), "");
    }
    List<String> keys = keysAfter(channel, afterKey);
    List<Waiting> messages =
        load(
            FIRST_OF_EACH_KEY,
            keys.toArray(String[]::new),
            channel.name(),
            MESSAGES_A_TURN,
            channel.name(),
            BATCH_ROWS,
            BATCH_BYTES);

    Set<@Nullable String> served = new HashSet<>();
    messages.forEach(one -> served.add(one.message().key()));
    int last = keys.size() - 1;
    while (last >= 0 && !served.isEmpty() && !served.contains(keys.get(last))) {
      last--;
    }
    boolean reachedEnd = last == keys.size() - 1 && keys.size() < BATCH_ROWS;
    return new Batch(messages, reachedEnd ? "" : keys.get(last));
  }

  /** The last two arguments are the most rows and the most bytes. */
  private List<Waiting> load(String candidates, Object... arguments) {
    return sql.list(
        """
        select * from (
          select *, sum(size) over (order by place, turn) - size as bytes_before
          from (%s) next, coalesce(octet_length(payload), 0) size order by place, turn limit ?) sized
        where bytes_before < ? order by place, turn"""
            .formatted(candidates),
        row ->
            new Waiting(
                row.number("key"),
                new Message(
                    row.text("message_id"),
                    row.textOrNull("message_key"),
                    row.textOrNull("payload")),
                row.instant("created_at"),
                row.instantOrNull("caused_at")),
        arguments);
  }

  /**
   * Steps through the index from key to key, so that the cost does not grow with a key's messages.
   */
  private List<String> keysAfter(Channel channel, String afterKey) {
    return sql.list(
        """
        with recursive found(name) as (
          select ?::text
          union all
          select (select min(message_key) from outbox where channel = ? and message_key > name) from found where name is not null)
        select name from found where name is not null offset 1 limit ?""",
        row -> row.text("name"),
        afterKey,
        channel.name(),
        BATCH_ROWS);
  }

  void delete(List<Waiting> sent) {
    sql.update("delete from outbox where key = any(?)", new Columns<>(sent).numbers(Waiting::key));
  }

  void setAside(Waiting refused, String refusal) {
    sql.update(
        "update outbox set retry_at = now() + interval '30 seconds', refusal = ? where key = ?",
        refusal,
        refused.key());
  }

  /** On a compacted topic, a refused message is of no use once there is a newer one. */
  private void dropSuperseded(Channel channel) {
    sql.update(
        """
        delete from outbox refused where channel = ? and retry_at is not null and exists (
          select from outbox newer
          where newer.channel = refused.channel and newer.message_key = refused.message_key
            and newer.key > refused.key)""",
        channel.name());
  }
}

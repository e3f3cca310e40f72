package io.rebarwatch.service.devices;

import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.workers.TwoThreads;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;

/**
 * Stores many messages at once, as they come from Kafka and MQTT. A transaction costs time for each
 * structure and device in it, so a backlog is first sorted by structure and device.
 */
@Singleton
public class BulkUplinks {
  /** Messages are read until they hold this many values, and are then stored. */
  private static final int VALUES_IN_MEMORY = 200_000;

  private static final int BYTES_READ_TOGETHER = 1 << 20;

  /**
   * A batch with fewer messages than this uses one core, which leaves the others free for alerts.
   */
  private static final int PARALLEL_FROM = 2000;

  /** Runs one transaction, and decides whether to try again when it fails. */
  @FunctionalInterface
  public interface Attempts {
    void run(Runnable transaction) throws InterruptedException;
  }

  private final Uplinks uplinks;
  private final DeviceSources sources;
  private final Sql sql;
  private final TwoThreads threads;

  BulkUplinks(Uplinks uplinks, DeviceSources sources, Sql sql, TwoThreads threads) {
    this.uplinks = uplinks;
    this.sources = sources;
    this.sql = sql;
    this.threads = threads;
  }

  /** If it throws, taking the same messages again is safe. */
  public void take(List<Uplinks.Received> messages, Origin origin, Attempts attempts)
      throws InterruptedException, ExecutionException {
    Set<String> names =
        messages.stream()
            .map(message -> message.delivery().source())
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Map<String, DeviceSource> named = new HashMap<>();
    attempts.run(() -> named.putAll(sources.named(names)));
    boolean parallel = messages.size() >= PARALLEL_FROM;
    List<ReceivedPart> read = new ArrayList<>();
    int values = 0;
    for (int from = 0, to; from < messages.size(); from = to) {
      to = endOfGroup(messages, from);
      List<Uplinks.Received> group = messages.subList(from, to);
      List<ReceivedPart> parts =
          (parallel ? group.parallelStream() : group.stream())
              .flatMap(
                  message -> Uplinks.read(message, named.get(message.delivery().source())).stream())
              .toList();
      read.addAll(parts);
      values += parts.stream().mapToInt(received -> received.part().values()).sum();
      if (values >= VALUES_IN_MEMORY || to == messages.size()) {
        store(read, parallel, origin, attempts);
        read.clear();
        values = 0;
      }
    }
  }

  private static int endOfGroup(List<Uplinks.Received> messages, int from) {
    int to = from;
    for (long bytes = 0; to < messages.size() && bytes < BYTES_READ_TOGETHER; to++) {
      byte[] content = messages.get(to).delivery().bytes();
      bytes += content == null ? 0 : content.length;
    }
    return to;
  }

  /**
   * With two threads, each has structures of its own, so that neither waits for the other's locks.
   */
  private void store(List<ReceivedPart> read, boolean parallel, Origin origin, Attempts attempts)
      throws InterruptedException, ExecutionException {
    if (!parallel) {
      store(read, origin, attempts);
      return;
    }
    Map<String, List<ReceivedPart>> byDevice =
        read.stream().collect(Collectors.groupingBy(ReceivedPart::lowerId));
    Map<String, String> structures = new HashMap<>();
    attempts.run(
        () ->
            sql.forEach(
                "select lower_id, structure from device where lower_id = any(?) and structure is not null",
                row -> structures.put(row.text("lower_id"), row.text("structure")),
                (Object) byDevice.keySet().toArray(String[]::new)));
    Map<String, List<ReceivedPart>> byStructure = new HashMap<>();
    byDevice.forEach(
        (device, messages) ->
            byStructure
                .computeIfAbsent(structures.getOrDefault(device, ""), unused -> new ArrayList<>())
                .addAll(messages));
    threads.run(byStructure.values(), share -> store(share, origin, attempts));
  }

  private void store(List<ReceivedPart> share, Origin origin, Attempts attempts)
      throws InterruptedException {
    for (List<ReceivedPart> batch : Uplinks.transactions(share)) {
      attempts.run(() -> uplinks.store(batch, origin));
    }
  }
}

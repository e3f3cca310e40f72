package io.rebarwatch.service.devices;

import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.WaitingMessages.Waiting;
import io.rebarwatch.service.devices.channels.Tally;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.ingest.Delivery;
import io.rebarwatch.service.ingest.EventCounters;
import io.rebarwatch.service.ingest.Ingest;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.platform.workers.Signal;
import io.rebarwatch.service.platform.workers.Workers;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes devices' messages, whichever way they came, and hands their readings to {@link Ingest}. */
@Singleton
public class Uplinks {
  /** Work on sensors gives way to an inspection only between transactions, so these stay short. */
  private static final int PARTS_AT_A_TIME = 2500;

  /** A message is read and held whole, so its values decide how much memory a batch needs. */
  private static final int VALUES_AT_A_TIME = 200_000;

  /** A message, and when it arrived. */
  public record Received(Delivery delivery, Instant arrival) {}

  /** Runs one transaction, and decides whether to try again when it fails. */
  @FunctionalInterface
  public interface Attempts {
    void run(Runnable transaction) throws InterruptedException;
  }

  private final Ingest ingest;
  private final DeviceSources sources;
  private final UplinkStore store;
  private final DeviceLocks locks;
  private final WaitingMessages waiting;
  private final EventCounters counters;

  Uplinks(
      Ingest ingest,
      DeviceSources sources,
      UplinkStore store,
      DeviceLocks locks,
      WaitingMessages waiting,
      EventCounters counters) {
    this.ingest = ingest;
    this.sources = sources;
    this.store = store;
    this.locks = locks;
    this.waiting = waiting;
    this.counters = counters;
  }

  /**
   * A device may be defined while its message is being stored, or a replica may die before it has
   * read all that waited.
   */
  void start(@Observes StartupEvent event, Workers workers) {
    workers.start(
        "Reading waiting messages",
        new Signal(),
        Duration.ofSeconds(3),
        () -> {
          readWaiting(null);
          return false;
        });
  }

  /** Stores one request's message. If it throws, taking the same message again is safe. */
  public UplinkReport take(String sourceId, byte[] body, @Nullable String by) {
    DeviceSource source = sources.get(sourceId);
    Received message = new Received(new Delivery(body, null, sourceId), Instant.now());
    return UplinkReport.of(store(parts(message, source, read(message, source)), by));
  }

  /** Stores many messages, a part at a time. */
  public void take(List<Received> messages, Attempts attempts) throws InterruptedException {
    Map<String, DeviceSource> named = new HashMap<>();
    attempts.run(
        () ->
            named.putAll(
                sources.named(
                    messages.stream()
                        .map(message -> message.delivery.source())
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet()))));
    List<Heard> batch = new ArrayList<>();
    int values = 0;
    for (Received message : messages) {
      DeviceSource source = named.get(message.delivery.source());
      UplinkReader.Content content = read(message, source);
      batch.addAll(parts(message, source, content));
      values += content.values();
      if (batch.size() >= PARTS_AT_A_TIME || values >= VALUES_AT_A_TIME) {
        attempts.run(() -> store(batch, null));
        batch.clear();
        values = 0;
      }
    }
    if (!batch.isEmpty()) {
      attempts.run(() -> store(batch, null));
    }
  }

  /**
   * Reads the waiting messages whose devices are defined by now.
   *
   * @param deviceId only this device's; null for all
   */
  public UplinkReport readWaiting(@Nullable String deviceId) {
    List<Taken> all = new ArrayList<>();
    String lowerId = deviceId == null ? null : Uplink.lower(deviceId);
    for (List<Waiting> due = waiting.due(lowerId); !due.isEmpty(); due = waiting.due(lowerId)) {
      List<Taken> taken =
          counted(
              ingest.take(
                  due,
                  new Origin(Urgency.SENSOR, null),
                  this::storeWaiting,
                  (one, refusal) -> new Waiting(one.key(), one.heard().refused(refusal))));
      if (deviceId != null) {
        all.addAll(taken);
      }
    }
    return UplinkReport.of(all);
  }

  private List<Taken> storeWaiting(List<Waiting> due, Function<List<Event>, List<Outcome>> events) {
    locks.lock(UplinkStore.lowerIds(due.stream().map(Waiting::heard).toList()));
    Set<Long> keys = waiting.claim(due);
    List<Waiting> claimed = due.stream().filter(one -> keys.contains(one.key())).toList();
    List<Taken> taken = store.store(claimed.stream().map(Waiting::heard).toList(), events);
    waiting.delete(
        IntStream.range(0, claimed.size())
            .filter(i -> taken.get(i).isUsed())
            .mapToObj(claimed::get)
            .toList());
    return taken;
  }

  private List<Taken> store(List<Heard> batch, @Nullable String by) {
    return counted(
        ingest.take(batch, new Origin(Urgency.SENSOR, by), store::store, Heard::refused));
  }

  private List<Taken> counted(List<Taken> all) {
    Tally sum = new Tally();
    all.forEach(taken -> sum.add(taken.tally));
    long parked = all.stream().mapToLong(taken -> taken.parked).sum();
    counters.add(Outcome.Kind.ACCEPTED, sum.get(Tally.Count.READINGS) - parked);
    counters.add(Outcome.Kind.PARKED, parked);
    counters.add(Outcome.Kind.DUPLICATE, sum.get(Tally.Count.REPEATS));
    counters.add(Outcome.Kind.REJECTED, sum.get(Tally.Count.REFUSED));
    return all;
  }

  private static List<Heard> parts(
      Received message, @Nullable DeviceSource source, UplinkReader.Content content) {
    List<Heard> parts = new ArrayList<>(content.parts().size());
    content
        .parts()
        .forEach(
            part ->
                parts.add(
                    new Heard(
                        message.delivery, message.arrival, source, part, parts.size(), false)));
    return parts;
  }

  private static UplinkReader.Content read(Received message, @Nullable DeviceSource source) {
    String name = message.delivery.source();
    if (source == null) {
      return UplinkReader.Content.refused(
          new Refusal(
              "unknown_source",
              (name == null
                      ? "The record names no source."
                      : "There is no source %s.".formatted(Texts.quote(name)))
                  + " Give a defined source's id in the header source or as the key, and send the message again.",
              "source"));
    }
    try {
      return source.reader().read(message.delivery.bytes());
    } catch (RuntimeException e) {
      Log.error("A device's message could not be read", e);
      return UplinkReader.Content.refused(
          new Refusal(
              "malformed",
              "The message could not be read. Compare it with the source's format.",
              null));
    }
  }
}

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
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes devices' messages, whichever way they came, and hands their readings to {@link Ingest}. */
@Singleton
public class Uplinks {
  /**
   * Keeps each transaction short, because an inspection can only go ahead of sensors between two
   * transactions.
   */
  private static final int VALUES_A_TRANSACTION = 12_500;

  /** A message, and when it arrived. */
  public record Received(Delivery delivery, Instant arrival) {}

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
   * Starts a worker that reads the waiting messages which were left behind. That happens when a
   * device is defined while its message is being stored, or when a replica dies while it reads
   * them.
   */
  void start(@Observes StartupEvent event, Workers workers) {
    workers.start(
        "Reading waiting messages",
        new Signal(),
        Duration.ofSeconds(3),
        () -> {
          readWaiting(null, false);
          return false;
        });
  }

  /** Stores one request's message. If it throws, taking the same message again is safe. */
  public UplinkReport take(String sourceId, byte[] body, @Nullable String by) {
    DeviceSource source = sources.get(sourceId);
    Received message = new Received(new Delivery(body, null, sourceId), Instant.now());
    List<PartResult> all = new ArrayList<>();
    transactions(read(message, source))
        .forEach(batch -> all.addAll(store(batch, new Origin(Urgency.SENSOR, by))));
    return UplinkReport.of(all);
  }

  static List<List<ReceivedPart>> transactions(List<ReceivedPart> all) {
    List<List<ReceivedPart>> batches = new ArrayList<>();
    int values = VALUES_A_TRANSACTION;
    for (ReceivedPart received : all) {
      if (values >= VALUES_A_TRANSACTION) {
        batches.add(new ArrayList<>());
        values = 0;
      }
      batches.get(batches.size() - 1).add(received);
      values += received.part().values();
    }
    return batches;
  }

  /**
   * Reads the waiting messages whose devices are defined by now.
   *
   * @param deviceId only this device's; null for all
   */
  public UplinkReport readWaiting(@Nullable String deviceId) {
    return readWaiting(deviceId, true);
  }

  private UplinkReport readWaiting(@Nullable String deviceId, boolean includeJustSaved) {
    List<PartResult> all = new ArrayList<>();
    String lowerId = deviceId == null ? null : Uplink.lower(deviceId);
    for (List<Waiting> due = waiting.due(lowerId, includeJustSaved);
        !due.isEmpty();
        due = waiting.due(lowerId, includeJustSaved)) {
      List<PartResult> results =
          addToMetrics(
              ingest.take(
                  due,
                  new Origin(Urgency.SENSOR, null),
                  this::storeWaiting,
                  (one, refusal) -> new Waiting(one.key(), one.received().refused(refusal))));
      if (deviceId != null) {
        all.addAll(results);
      }
    }
    return UplinkReport.of(all);
  }

  private List<PartResult> storeWaiting(
      List<Waiting> due, Function<List<Event>, List<Outcome>> events) {
    locks.lock(due.stream().map(one -> one.received().lowerId()).collect(Collectors.toSet()));
    Set<Long> keys = waiting.claim(due);
    List<Waiting> claimed = due.stream().filter(one -> keys.contains(one.key())).toList();
    List<PartResult> results =
        store.store(claimed.stream().map(Waiting::received).toList(), events);
    waiting.markUsed(
        IntStream.range(0, claimed.size())
            .filter(i -> results.get(i).isUsed())
            .mapToObj(claimed::get)
            .toList());
    return results;
  }

  List<PartResult> store(List<ReceivedPart> batch, Origin origin) {
    return addToMetrics(ingest.take(batch, origin, store::store, ReceivedPart::refused));
  }

  private List<PartResult> addToMetrics(List<PartResult> all) {
    Tally sum = new Tally();
    all.forEach(result -> sum.add(result.tally));
    long parked = all.stream().mapToLong(result -> result.parked).sum();
    counters.add(Outcome.Kind.ACCEPTED, sum.get(Tally.Count.READINGS) - parked);
    counters.add(Outcome.Kind.PARKED, parked);
    counters.add(Outcome.Kind.DUPLICATE, sum.get(Tally.Count.REPEATS));
    counters.add(Outcome.Kind.REJECTED, sum.get(Tally.Count.REFUSED));
    return all;
  }

  static List<ReceivedPart> read(Received message, @Nullable DeviceSource source) {
    List<ReceivedPart> all = new ArrayList<>(1);
    parts(message.delivery, source)
        .forEach(
            part ->
                all.add(
                    new ReceivedPart(
                        message.delivery, message.arrival, source, part, all.size(), false)));
    return all;
  }

  private static List<UplinkReader.Part> parts(Delivery delivery, @Nullable DeviceSource source) {
    if (source == null) {
      String cause =
          delivery.source() == null
              ? "The record names no source."
              : "There is no source %s.".formatted(Texts.quote(delivery.source()));
      return refused(
          "unknown_source",
          cause
              + " Give a defined source's id in the header source or as the key, and send the message again.");
    }
    try {
      return source.reader().read(delivery.bytes());
    } catch (RuntimeException e) {
      Log.error("A device's message could not be read", e);
      return refused(
          "malformed", "The message could not be read. Compare it with the source's format.");
    }
  }

  private static List<UplinkReader.Part> refused(String reason, String message) {
    return List.of(UplinkReader.Part.refused(0, new Refusal(reason, message, null)));
  }
}

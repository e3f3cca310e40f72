package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.service.devices.DeviceLocks.Activity;
import io.rebarwatch.service.devices.channels.ChannelReader;
import io.rebarwatch.service.devices.channels.DeviceReading;
import io.rebarwatch.service.devices.channels.Tally;
import io.rebarwatch.service.devices.channels.Tally.Count;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.ingest.Delivery;
import io.rebarwatch.service.ingest.Rejections;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.ingest.storage.Outcome;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Stores a batch of uplinks in the current transaction: their new readings, their refusals, and
 * their devices' counts.
 */
@Singleton
class UplinkStore {
  private final DeviceLocks locks;
  private final ReadingLog log;
  private final WaitingMessages waiting;
  private final Rejections rejections;

  UplinkStore(DeviceLocks locks, ReadingLog log, WaitingMessages waiting, Rejections rejections) {
    this.locks = locks;
    this.log = log;
    this.waiting = waiting;
    this.rejections = rejections;
  }

  /** Returns the outcome of each part, in the batch's order. */
  List<PartResult> store(List<ReceivedPart> batch, Function<List<Event>, List<Outcome>> events) {
    Map<String, LockedDevice> devices =
        locks.lock(batch.stream().map(ReceivedPart::lowerId).collect(Collectors.toSet()));
    List<PartResult> all = batch.stream().map(PartResult::new).toList();
    Map<PartResult, LockedDevice> known = new LinkedHashMap<>();
    Map<Long, Activity> activities = new HashMap<>();
    List<ReadingLog.Entry> entries = new ArrayList<>();
    List<PartResult> owners = new ArrayList<>();
    for (PartResult result : all) {
      Uplink uplink = result.received.part().uplink();
      DeviceSource source = result.received.source();
      if (uplink == null || source == null) {
        continue;
      }
      LockedDevice device = devices.get(result.received.lowerId());
      if (device == null || device.sourceKey() != source.key()) {
        result.waits = !uplink.samples().isEmpty() || result.tally.refusals().isEmpty();
        continue;
      }
      known.put(result, device);
      activities
          .computeIfAbsent(device.key(), unused -> new Activity())
          .noteMessage(uplink, result.received.arrival());
      for (DeviceReading reading :
          ChannelReader.read(
              uplink, device.series(), source.clock(), result.received.arrival(), result.tally)) {
        entries.add(new ReadingLog.Entry(reading, device));
        owners.add(result);
      }
    }
    waiting.keep(
        all.stream().filter(result -> result.waits).map(result -> result.received).toList());
    List<ReadingLog.Entry> stored = storeNew(entries, owners, events);
    log.add(stored);
    for (ReadingLog.Entry entry : stored) {
      Activity activity = requireNonNull(activities.get(entry.device().key()));
      activity.newestMicros = Math.max(activity.newestMicros, ReadingLog.newestMicros(entry));
    }
    known.forEach(
        (result, device) -> count(result, requireNonNull(activities.get(device.key())).tally));
    locks.add(activities);
    recordRefusals(all);
    return all;
  }

  /**
   * Turns the readings that are not repeats into events, and returns the readings that were stored.
   */
  private List<ReadingLog.Entry> storeNew(
      List<ReadingLog.Entry> entries,
      List<PartResult> owners,
      Function<List<Event>, List<Outcome>> store) {
    Set<ReadingLog.Entry> repeats = log.repeats(entries);
    Instant now = Instant.now();
    List<Event> events = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int place = 0; place < entries.size(); place++) {
      ReadingLog.Entry entry = entries.get(place);
      if (repeats.contains(entry)) {
        owners.get(place).tally.add(Count.REPEATS, 1);
        continue;
      }
      try {
        events.add(entry.reading().event(entry.device().revision(), now));
        places.add(place);
      } catch (RefusedException e) {
        owners.get(place).tally.refuse(e.refusal());
      }
    }
    Iterator<Outcome> outcomes = store.apply(events).iterator();
    List<ReadingLog.Entry> stored = new ArrayList<>(events.size());
    for (int place : places) {
      Outcome outcome = outcomes.next();
      if (outcome.refusal() == null) {
        stored.add(entries.get(place));
      }
      note(outcome, entries.get(place).reading(), owners.get(place));
    }
    return stored;
  }

  private static void note(Outcome outcome, DeviceReading reading, PartResult result) {
    if (outcome.refusal() != null) {
      result.tally.refuse(outcome.refusal());
    } else if (outcome.kind() == Outcome.Kind.DUPLICATE) {
      result.tally.add(Count.REPEATS, 1);
    } else {
      result.tally.add(Count.READINGS, 1);
      result.ids.add(requireNonNull(outcome.id()));
      result.parked += outcome.kind() == Outcome.Kind.PARKED ? 1 : 0;
      result.retracted += outcome.retracted() ? 1 : 0;
      if (reading.time().wrongClock() && result.tally.get(Count.WRONG_CLOCK) == 0) {
        result.tally.fault(
            Count.WRONG_CLOCK,
            () ->
                "A message's time was %s, so its arrival was used. Check the gateways' clocks. To load an archive, first turn the source's checkClock off."
                    .formatted(reading.time().written()));
      }
    }
  }

  private static void count(PartResult result, Tally ofDevice) {
    if (result.received.countedBefore()) {
      ofDevice.add(Count.READINGS, result.tally.get(Count.READINGS));
    } else {
      ofDevice.add(Count.MESSAGES, 1);
      ofDevice.add(result.tally);
    }
  }

  /**
   * Lists only the first few refusals of a message, because each one stores a copy of the whole
   * message.
   */
  private void recordRefusals(List<PartResult> all) {
    List<Rejections.Refused> refused = new ArrayList<>();
    IdentityHashMap<Delivery, Integer> listed = new IdentityHashMap<>();
    for (PartResult result : all) {
      List<Refusal> refusals =
          result.received.countedBefore() ? List.of() : result.tally.refusals();
      for (int i = 0;
          i < refusals.size()
              && listed.merge(result.received.delivery(), 1, Integer::sum) <= Tally.MOST_REFUSALS;
          i++) {
        refused.add(
            new Rejections.Refused(
                result.received.delivery(),
                result.received.number() * Tally.MOST_REFUSALS + i,
                refusals.get(i)));
      }
    }
    rejections.record(refused);
  }
}

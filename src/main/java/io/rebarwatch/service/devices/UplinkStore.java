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

  /** Returns what became of each, in order. */
  List<Taken> store(List<Heard> batch, Function<List<Event>, List<Outcome>> events) {
    Map<String, LockedDevice> devices =
        locks.lock(batch.stream().map(Heard::lowerId).collect(Collectors.toSet()));
    List<Taken> all = batch.stream().map(Taken::new).toList();
    Map<Taken, LockedDevice> known = new LinkedHashMap<>();
    Map<Long, Activity> activities = new HashMap<>();
    List<ReadingLog.Entry> entries = new ArrayList<>();
    List<Taken> owners = new ArrayList<>();
    for (Taken taken : all) {
      Uplink uplink = taken.heard.part().uplink();
      DeviceSource source = taken.heard.source();
      if (uplink == null || source == null) {
        continue;
      }
      LockedDevice device = devices.get(taken.heard.lowerId());
      if (device == null || device.sourceKey() != source.key()) {
        taken.waits = !uplink.samples().isEmpty() || taken.tally.refusals().isEmpty();
        continue;
      }
      known.put(taken, device);
      activities
          .computeIfAbsent(device.key(), unused -> new Activity())
          .heard(uplink, taken.heard.arrival());
      for (DeviceReading reading :
          ChannelReader.read(
              uplink, device.series(), source.clock(), taken.heard.arrival(), taken.tally)) {
        entries.add(new ReadingLog.Entry(reading, device));
        owners.add(taken);
      }
    }
    waiting.keep(all.stream().filter(taken -> taken.waits).map(taken -> taken.heard).toList());
    List<ReadingLog.Entry> stored = storeNew(entries, owners, events);
    log.add(stored);
    for (ReadingLog.Entry entry : stored) {
      Activity activity = requireNonNull(activities.get(entry.device().key()));
      activity.newestMicros = Math.max(activity.newestMicros, ReadingLog.newestMicros(entry));
    }
    known.forEach(
        (taken, device) -> count(taken, requireNonNull(activities.get(device.key())).tally));
    locks.add(activities);
    recordRefusals(all);
    return all;
  }

  /** Makes events of the readings that are no repeats, and returns those that were stored. */
  private List<ReadingLog.Entry> storeNew(
      List<ReadingLog.Entry> entries,
      List<Taken> owners,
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

  private static void note(Outcome outcome, DeviceReading reading, Taken taken) {
    if (outcome.refusal() != null) {
      taken.tally.refuse(outcome.refusal());
    } else if (outcome.kind() == Outcome.Kind.DUPLICATE) {
      taken.tally.add(Count.REPEATS, 1);
    } else {
      taken.tally.add(Count.READINGS, 1);
      taken.ids.add(requireNonNull(outcome.id()));
      taken.parked += outcome.kind() == Outcome.Kind.PARKED ? 1 : 0;
      taken.retracted += outcome.retracted() ? 1 : 0;
      if (reading.time().wrongClock() && taken.tally.get(Count.WRONG_CLOCK) == 0) {
        taken.tally.fault(
            Count.WRONG_CLOCK,
            () ->
                "A message's time was %s, so its arrival was used. Check the gateways' clocks. To load an archive, first turn the source's checkClock off."
                    .formatted(reading.time().written()));
      }
    }
  }

  private static void count(Taken taken, Tally ofDevice) {
    if (taken.heard.counted()) {
      ofDevice.add(Count.READINGS, taken.tally.get(Count.READINGS));
    } else {
      ofDevice.add(Count.MESSAGES, 1);
      ofDevice.add(taken.tally);
    }
  }

  /** Each refusal holds its whole message, so only a message's first few are listed. */
  private void recordRefusals(List<Taken> all) {
    List<Rejections.Refused> refused = new ArrayList<>();
    IdentityHashMap<Delivery, Integer> listed = new IdentityHashMap<>();
    for (Taken taken : all) {
      List<Refusal> refusals = taken.heard.counted() ? List.of() : taken.tally.refusals();
      for (int i = 0;
          i < refusals.size()
              && listed.merge(taken.heard.delivery(), 1, Integer::sum) <= Tally.MOST_REFUSALS;
          i++) {
        refused.add(
            new Rejections.Refused(
                taken.heard.delivery(),
                taken.heard.number() * Tally.MOST_REFUSALS + i,
                refusals.get(i)));
      }
    }
    rejections.record(refused);
  }
}

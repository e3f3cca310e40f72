package io.rebarwatch.service.platform.kafka;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * How far this replica has got with one input partition since it was assigned, and which offsets it
 * has passed without getting a record. Those held transaction markers or aborted records, or else
 * records that Kafka has deleted.
 */
final class PartitionProgress {
  /** The start of the first skipped range: wherever the partition's last reader stopped. */
  static final long LAST_READER = -1;

  private final Deque<Range> unstored = new ArrayDeque<>();
  private final List<Range> skipped = new ArrayList<>();
  private long next = LAST_READER;
  private long end;
  private @Nullable OffsetAndMetadata uncommitted;

  /** The offsets from {@code from} up to, but not including, {@code to}. */
  record Range(long from, long to) {}

  /** An offset that may be committed, once the ranges skipped before it have been explained. */
  record Checkpoint(OffsetAndMetadata offset, List<Range> skipped) {}

  synchronized void polled(Range batch) {
    unstored.add(batch);
  }

  /** Ignores a batch from before the partition was last assigned, which is read again. */
  synchronized void stored(Range batch, Optional<Integer> leaderEpoch) {
    if (unstored.remove(batch)) {
      advance(batch, leaderEpoch);
    }
  }

  /** Moves up to the consumer's position, unless a batch is still to be stored. */
  synchronized void consumerIsAt(long position) {
    if (unstored.isEmpty() && position != next) {
      advance(new Range(position, position), Optional.empty());
    }
  }

  /** Notes the offset after the partition's last record, as of the consumer's last fetch. */
  synchronized void endsAt(long offset) {
    end = offset;
  }

  /** How many records are known to follow a batch. */
  synchronized long recordsAfter(Range batch) {
    return Math.max(0, end - batch.to());
  }

  synchronized boolean isCaughtUp() {
    return next >= end;
  }

  synchronized Optional<Checkpoint> checkpoint() {
    return Optional.ofNullable(uncommitted)
        .map(offset -> new Checkpoint(offset, List.copyOf(skipped)));
  }

  synchronized void explained(Checkpoint checkpoint) {
    skipped.subList(0, checkpoint.skipped().size()).clear();
  }

  synchronized void committed(Checkpoint checkpoint) {
    if (checkpoint.offset().equals(uncommitted)) {
      uncommitted = null;
    }
  }

  private void advance(Range done, Optional<Integer> leaderEpoch) {
    if (done.from() > next) {
      skipped.add(new Range(next, done.from()));
    }
    next = done.to();
    uncommitted = new OffsetAndMetadata(next, leaderEpoch, "");
  }
}

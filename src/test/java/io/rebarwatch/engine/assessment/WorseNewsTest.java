package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.assessment.RandomHistory.Read;
import io.rebarwatch.engine.decisions.RepairOrder;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.sensors.SensorStatus;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Worse news never softens the advice, nor moves a structure down the repair order. The expected
 * answer is the same history's before the news.
 */
class WorseNewsTest {

  private static final int HISTORIES = 2000;

  private final AtomicInteger compared = new AtomicInteger();
  private final AtomicInteger hardened = new AtomicInteger();

  /** The only exception is a sensor's reading that screening sets aside. */
  @Test
  void makingTheNewestReadingOfAnyKindWorseSoftensNothing() {
    List<String> faults =
        RandomHistory.faults(
            HISTORIES,
            history -> {
              SplittableRandom random = new SplittableRandom(~history.seed());
              Assessment before = history.assess();
              return RandomHistory.KINDS.stream()
                  .flatMap(
                      kind -> {
                        List<Read> readings = new ArrayList<>(history.readings());
                        Instant newest =
                            readings.stream()
                                .filter(read -> read.type() == kind)
                                .map(Read::time)
                                .max(Comparator.naturalOrder())
                                .orElse(null);
                        List<Read> candidates =
                            readings.stream()
                                .filter(read -> read.type() == kind && read.time().equals(newest))
                                .toList();
                        if (candidates.isEmpty()) {
                          return Stream.empty();
                        }
                        Read old = candidates.get(random.nextInt(candidates.size()));
                        Read worse = old.with(worse(old, random));
                        readings.set(readings.indexOf(old), worse);
                        Assessment after = history.withReadings(readings).assess();
                        return setAside(after) > setAside(before)
                            ? Stream.empty()
                            : softened(history, before, after, null)
                                .map(fault -> old + " made " + worse.value() + ": " + fault);
                      });
            });

    assertThat(faults).isEmpty();
    assertThat(compared).hasValueGreaterThan(2 * HISTORIES);
    assertThat(hardened).hasValueGreaterThan(HISTORIES / 10);
  }

  /**
   * The exceptions: any inspection ends {@code inspect}, and a new crack or rate may show that an
   * earlier one has gone on less than was forecast. Even then, no other line of evidence may
   * soften.
   */
  @Test
  void newBadNewsSoftensNothing() {
    List<String> faults =
        RandomHistory.faults(
            HISTORIES,
            history -> {
              SplittableRandom random = new SplittableRandom(~history.seed());
              Assessment before = history.assess();
              double size = Math.exp(random.nextDouble(3.5));
              return Stream.of(
                      List.of(history.today(EventType.CRACK_WIDTH, 0.05 * size)),
                      List.of(history.today(EventType.SPALLING, 0.1 * size * size / 1.2)),
                      List.of(history.today(EventType.ICORR, 0.5 * size)),
                      List.of(history.today(EventType.CHLORIDE, 1.5 + size / 3)),
                      Collections.nCopies(3, history.today(EventType.HALF_CELL, -355 - 10 * size)))
                  .skip(history.seed() % 3)
                  .limit(3)
                  .flatMap(
                      news ->
                          softened(
                                  history,
                                  before,
                                  history.plus(news).assess(),
                                  updatedLine(history, before, news.get(0).type()))
                              .map(fault -> news.get(0) + ": " + fault));
            });

    assertThat(faults).isEmpty();
    assertThat(hardened).hasValueGreaterThan(HISTORIES / 2);
  }

  /**
   * The line whose forecast from an earlier reading a new one of this kind brings up to date, if
   * any.
   */
  private static Line updatedLine(RandomHistory history, Assessment before, EventType kind) {
    Repair repair = before.members().get(0).lastRepair();
    boolean earlier =
        history.readings().stream()
            .anyMatch(
                read ->
                    read.type() == kind
                        && read.value() > 0
                        && (repair == null || repair.precedes(read.time())));
    return !earlier
        ? null
        : kind == EventType.CRACK_WIDTH ? Line.FACE : kind == EventType.ICORR ? Line.CURRENT : null;
  }

  private Stream<String> softened(
      RandomHistory history, Assessment before, Assessment after, Line updated) {
    compared.incrementAndGet();
    hardened.addAndGet(before.action().isAtLeast(after.action()) ? 0 : 1);
    MemberAssessment was = before.members().get(0);
    MemberAssessment now = after.members().get(0);
    boolean looked =
        !Objects.equals(was.inspection().lastReading(), now.inspection().lastReading());
    List<String> faults = new ArrayList<>();
    for (Reason reason : was.reasons()) {
      if (reason.line() != updated
          && reason.line() != Line.INSPECTION
          && now.reasons().stream()
              .noneMatch(
                  same -> takesOver(same, reason) && same.action().isAtLeast(reason.action()))) {
        faults.add("lost the call " + reason.action() + " of " + reason.summary());
      }
    }
    if (updated == null && !(looked && before.action() == Action.INSPECT)) {
      String key = RepairOrder.of(history.structure(), before).sortKey();
      String newKey = RepairOrder.of(history.structure(), after).sortKey();
      if (!after.action().isAtLeast(before.action())) {
        faults.add(before.action() + " became " + after.action());
      } else if (before.action() != Action.INSPECT && newKey.compareTo(key) > 0) {
        faults.add("moved down from " + key + " to " + newKey);
      }
    }
    return faults.stream();
  }

  /** The same line's call, or one of measured steel that leaves the other line nothing to add. */
  private static boolean takesOver(Reason now, Reason before) {
    Set<Line> measured = Set.of(Line.STEEL, Line.HEAVY_LOSS);
    return now.line() == before.line()
        || (measured.contains(now.line()) && measured.contains(before.line()))
        || (now.line() == Line.STEEL
            && now.action() == Action.ACT_NOW
            && before.limitState() != null);
  }

  private static long setAside(Assessment assessment) {
    return assessment.members().get(0).sensors().stream().mapToLong(SensorStatus::setAside).sum();
  }

  /** From a few percent worse to several times worse. */
  private static double worse(Read read, SplittableRandom random) {
    double step = Math.exp(random.nextDouble(-3.5, 1.5));
    return switch (read.type()) {
      case COVER -> Math.max(1, read.value() / (1 + step));
      case HALF_CELL -> read.value() - 100 * step;
      case CRACK_WIDTH -> read.value() + step * Math.max(0.1, read.value());
      case ICORR -> read.value() * (1 + step);
      default -> Math.min(100, read.value() + step * Math.max(1, read.value()));
    };
  }
}

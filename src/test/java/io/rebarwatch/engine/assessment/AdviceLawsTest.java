package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.assessment.RandomHistory.Read;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.evidence.CrackSource;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Rules that the advice must always obey, on random histories. Each expected answer is that of a
 * related history. Each test also counts the histories to which its law applied.
 */
class AdviceLawsTest {

  private static final int HISTORIES = 2000;

  private final AtomicInteger applied = new AtomicInteger();

  /**
   * The exception: a sound inspection ten years after the last patch ends the call about repeated
   * patches.
   */
  @Test
  void goodNewsAnswersOnlyItsOwnQuestion() {
    holds(
        history -> {
          MemberAssessment after =
              member(
                  history.plus(
                      List.of(
                          history.today(EventType.CRACK_WIDTH, 0),
                          history.today(EventType.SPALLING, 0),
                          history.today(EventType.HALF_CELL, -100))));
          boolean smallMap =
              history.readings().stream()
                  .filter(read -> read.type() == EventType.HALF_CELL)
                  .collect(Collectors.groupingBy(Read::time, Collectors.counting()))
                  .values()
                  .stream()
                  .anyMatch(points -> points <= 2);
          return member(history).reasons().stream()
              .filter(call -> call.line() != Line.INSPECTION && call.line() != Line.FACE)
              .filter(
                  call ->
                      call.line() != Line.ONSET
                          || !(call.readings().get(0).type() == EventType.REPAIR
                              || (smallMap
                                  && call.readings().get(0).type() == EventType.HALF_CELL)))
              .flatMap(
                  call ->
                      check(
                          after
                              .reasonOf(call.line())
                              .filter(same -> same.action() == call.action())
                              .isPresent(),
                          "lost " + call.summary()));
        });
  }

  /**
   * A member's act_now must not depend on bond, and a system's must not depend on anything
   * inferred.
   */
  @Test
  void actNowRestsOnNoUntestedLink() {
    holds(
        history -> {
          Assessment whole = history.assess();
          MemberAssessment member = whole.members().get(0);
          boolean critical =
              whole.conditions().stream()
                  .anyMatch(
                      found ->
                          (found.type() == AlertType.FLEXURE || found.type() == AlertType.SHEAR)
                              && found.severity() == Severity.CRITICAL);
          boolean throughALimit =
              member.reasons().stream()
                  .anyMatch(call -> call.action() == Action.ACT_NOW && call.limitState() != null);
          if (whole.action() != Action.ACT_NOW && !critical) {
            return Stream.empty();
          }
          Assessment measuredOnly =
              history
                  .withReadings(
                      history.readings().stream()
                          .filter(
                              read ->
                                  Set.of(EventType.XP, EventType.STIRRUP_LOSS, EventType.PIT_DEPTH)
                                      .contains(read.type()))
                          .toList())
                  .assess();
          ObjectNode anchored =
              Harbour.JSON.<ObjectNode>valueToTree(history.member()).put("anchored", true);
          StructureDefinition withHooks =
              Harbour.rebuilt(
                  history.structure(),
                  List.of(Harbour.JSON.convertValue(anchored, Member.class)),
                  null);
          Action hooked =
              MemberAssessor.assess(
                      withHooks, withHooks.members().get(0), history.evidence(), history.asOf())
                  .actionOn(history.asOf());
          boolean greatDamage =
              member
                  .reasonOf(Line.FACE)
                  .filter(call -> call.action() == Action.ACT_NOW)
                  .isPresent();
          return Stream.of(
                  check(
                      critical == throughALimit,
                      "a limit of safety is critical without act_now, or the reverse"),
                  check(
                      (hooked == Action.ACT_NOW) == (member.action() == Action.ACT_NOW),
                      "act_now depends on bond"),
                  check(
                      greatDamage || measuredOnly.action() == Action.ACT_NOW,
                      "act_now without a measurement"))
              .flatMap(faults -> faults);
        });
  }

  @Test
  void workIsAdvisedOnlyOnEvidenceOfCorrosionAndEndsWithItsCause() {
    holds(
        history -> {
          Instant now = Events.at(history.asOf().toString());
          List<Read> sound =
              history.readings().stream()
                  .map(read -> read.type() == EventType.COVER ? read : read.with(0))
                  .toList();
          List<Repair> renewals =
              history.repairs().stream()
                  .map(repair -> new Repair(repair.time(), 0, Repair.Extent.FULL))
                  .toList();
          RandomHistory changed =
              switch ((int) (history.seed() % 3)) {
                case 0 ->
                    new RandomHistory(
                        history.seed(),
                        history.structure(),
                        sound,
                        renewals,
                        history.treatments(),
                        List.of(),
                        history.asOf());
                case 1 ->
                    history.withWork(
                        with(history.repairs(), new Repair(now, 0, null)), history.treatments());
                default ->
                    history.withWork(
                        history.repairs(),
                        with(
                            history.treatments(),
                            new Treatment(now, Treatment.Method.CATHODIC_PROTECTION, null)));
              };
          Assessment whole = changed.assess();
          Action action = whole.members().get(0).action();
          return history.seed() % 3 == 2
              ? check(action != Action.PLAN_REPAIR, "a plan under cathodic protection")
              : check(
                  whole.reasons().stream()
                      .noneMatch(
                          call ->
                              call.action().isAtLeast(Action.PLAN_REPAIR)
                                  && call.line() != Line.LOADS),
                  whole.action() + " without corrosion");
        });
  }

  @Test
  void aPatchMendsOnlyWhatItTouched() {
    holds(
        history -> {
          Instant now = Events.at(history.asOf().toString());
          MemberAssessment before = member(history);
          MemberAssessment patched =
              member(
                  history.withWork(
                      with(history.repairs(), new Repair(now, 1, Repair.Extent.PATCH)),
                      history.treatments()));
          boolean salty =
              before
                  .reasonOf(Line.ONSET)
                  .filter(call -> call.readings().get(0).type() == EventType.CHLORIDE)
                  .isPresent();
          boolean cathodic = before.surveys() != null && before.surveys().isCathodicallyProtected();
          // A protection that ends next month is over by the time the patched member's age begins.
          boolean lasting =
              cathodic
                  && before.surveys().protections().stream()
                      .allMatch(period -> period.until().isAfter(now.plus(Duration.ofDays(70))));
          return Stream.concat(
              salty
                  ? check(
                      patched.reasonOf(Line.ONSET).isPresent(),
                      "the patch ended the call of a core")
                  : Stream.empty(),
              lasting
                  ? check(
                      patched.surveys() != null && patched.surveys().isCathodicallyProtected(),
                      "the patch ended the protection")
                  : Stream.empty());
        });
  }

  @Test
  void whatWasInferredOrNotCheckedIsSaid() {
    holds(
        history -> {
          Assessment whole = history.assess();
          Assessment waiting =
              Assessor.combine(
                  history.structure(),
                  whole.members(),
                  whole.system() == null ? null : SystemIndices.computing(),
                  history.asOf());
          CrackSource crack = whole.members().get(0).measuredCrack();
          boolean offset =
              crack != null
                  && crack.sensor() != null
                  && whole.members().get(0).sensors().stream()
                      .anyMatch(
                          sensor ->
                              sensor.id().equals(crack.sensor()) && sensor.offsetMm() != null);
          return Stream.of(
                  whole.reasons().stream()
                      .filter(
                          call ->
                              call.action().isAtLeast(Action.VERIFY)
                                  && !Set.of(
                                          Line.STEEL, Line.HEAVY_LOSS, Line.LOADS, Line.SPECIALIST)
                                      .contains(call.line())
                                  && !(call.line() == Line.SYSTEM
                                      && call.action() == Action.ACT_NOW))
                      .flatMap(call -> check(call.message().contains("inferred"), call.message())),
                  check(
                      !whole.provisional() && waiting.provisional() == (whole.system() != null),
                      "provisional"),
                  offset
                      ? check(
                          crack.inferredFrom() != null, "a width with an offset passes for read")
                      : Stream.<String>empty())
              .flatMap(faults -> faults);
        });
  }

  @Test
  void aWidthFromAGaugesMovementIsNotReportedAsRead() {
    Events events = new Events();
    IntStream.range(0, 34)
        .forEach(
            month ->
                events.gauge(
                    Events.at("2022-01-15").plus(Duration.ofDays(30L * month)),
                    -0.35 - 0.36 * Math.sin(Math.PI * month / 6)));

    Assessment whole = SurveyedMember.in("XD3", events).assessed("2024-12-31");
    assertThat(whole.conditions().get(0).message())
        .contains("inferred from the movement of gauge gauge, which read -")
        .doesNotContain("was read");
  }

  private void holds(Function<RandomHistory, Stream<String>> law) {
    assertThat(RandomHistory.faults(HISTORIES, law)).isEmpty();
    assertThat(applied).hasValueGreaterThan(100);
  }

  private Stream<String> check(boolean holds, String fault) {
    applied.incrementAndGet();
    return holds ? Stream.empty() : Stream.of(fault);
  }

  private static MemberAssessment member(RandomHistory history) {
    return MemberAssessor.assess(
            history.structure(), history.member(), history.evidence(), history.asOf())
        .on(history.asOf(), null, Instant.EPOCH, 48);
  }

  private static <T> List<T> with(List<T> list, T more) {
    return Stream.concat(list.stream(), Stream.of(more)).toList();
  }
}

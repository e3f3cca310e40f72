package io.rebarwatch.service.assessments;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.DatabaseException;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.workers.Workers;
import io.rebarwatch.service.queue.DueQueue;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import io.rebarwatch.service.queue.RightOfWay;
import io.rebarwatch.service.queue.SensorTraffic;
import io.rebarwatch.service.structures.Structure;
import io.rebarwatch.service.structures.Structures;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads that claim due structures and assess them, one transaction a structure or a batch of
 * quiet ones. One thread takes only inspections. Another works only while no sensor readings
 * arrive, when ingest leaves a core free. For each assessment that turns out slow, a spare thread
 * takes small structures meanwhile, so that large ones cannot hold their alerts up.
 */
@Singleton
class AssessmentWorkers {
  private static final int SPARE_THREADS = 4;
  private static final int MEMBERS_OF_A_SMALL_STRUCTURE = 100;
  private static final int ANY_SIZE = Integer.MAX_VALUE;

  /** Deaths count as this many failed tries: the next is in 32 s, and then every 17 minutes. */
  private static final int TRIES_FOR_DEATHS = 6;

  private final RunningAssessments running;
  private final Sql sql;
  private final Structures structures;
  private final DueQueue due;
  private final Reassessment reassessment;
  private final QuietRound quiet;

  AssessmentWorkers(
      Sql sql,
      Structures structures,
      DueQueue due,
      Reassessment reassessment,
      QuietRound quiet,
      RunningAssessments running) {
    this.running = running;
    this.sql = sql;
    this.structures = structures;
    this.due = due;
    this.reassessment = reassessment;
    this.quiet = quiet;
  }

  void start(
      @Observes StartupEvent event,
      Workers workers,
      Settings settings,
      SensorTraffic traffic,
      RightOfWay rightOfWay) {
    hurryOutdated();
    workers.start(
        "Assessing inspections",
        due.signal(),
        Duration.ofSeconds(1),
        () -> assessNext(List.of(Urgency.INSPECTION), ANY_SIZE));
    for (int i = 1; i <= settings.assessors(); i++) {
      AtomicLong claims = new AtomicLong();
      workers.start(
          "Assessing " + i,
          due.signal(),
          DueQueue.POLL_INTERVAL,
          () -> {
            rightOfWay.giveWay();
            return assessNext(order(claims.incrementAndGet()), ANY_SIZE);
          });
    }
    workers.start(
        "Assessing while sensors are idle",
        due.signal(),
        DueQueue.POLL_INTERVAL,
        () -> traffic.isQuiet() && assessNext(List.of(Urgency.SENSOR, Urgency.ROUTINE), ANY_SIZE));
    for (int i = 1; i <= SPARE_THREADS; i++) {
      int slowOnes = i;
      workers.start(
          "Assessing beside slow ones " + i,
          due.signal(),
          RunningAssessments.SLOW,
          () ->
              running.countSlow() >= slowOnes
                  && assessNext(
                      List.of(Urgency.INSPECTION, Urgency.SENSOR), MEMBERS_OF_A_SMALL_STRUCTURE));
    }
  }

  /** Runs again because an old replica may have taken a structure's turn during an upgrade. */
  @Scheduled(every = "1h", delayed = "10m")
  void hurryOutdated() {
    due.hurryOutdated(Assessor.MODEL_VERSION);
  }

  /**
   * Every tenth claim prefers routine work, so that a steady stream of readings cannot starve it.
   */
  private static List<Urgency> order(long claims) {
    return claims % 10 == 0
        ? List.of(Urgency.INSPECTION, Urgency.ROUTINE, Urgency.SENSOR)
        : List.of(Urgency.values());
  }

  private boolean assessNext(List<Urgency> order, int mostMembers) {
    AtomicReference<RunningAssessments.Run> begun = new AtomicReference<>();
    AtomicReference<Structure> assessed = new AtomicReference<>();
    try {
      return sql.inSnapshot(
          () -> {
            for (Urgency urgency : order) {
              Long key = due.claimNext(urgency, mostMembers).orElse(null);
              if (key != null) {
                begun.set(running.begin(key));
                structures.find(key).ifPresent(assessed::set);
                assess(key, assessed.get(), urgency);
                return true;
              }
            }
            return false;
          });
    } catch (RuntimeException | StackOverflowError e) {
      Structure structure = assessed.get();
      if (structure == null || DatabaseException.isConflict(e)) {
        throw e;
      }
      // In a database outage this throws too, so no failure is recorded against the structure.
      String message = requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
      due.failed(structure.key(), structure.revision(), Texts.printable(message, 500), 1);
      Log.errorf(e, "The assessment of %s failed, and will be tried again", structure.id());
      return true;
    } finally {
      Optional.ofNullable(begun.get()).ifPresent(RunningAssessments.Run::end);
    }
  }

  /** The structure is null if it is archived. */
  private void assess(long key, @Nullable Structure structure, Urgency urgency) {
    if (structure == null || !structure.hasMembers()) {
      due.stop(key);
    } else if (running.takeDeaths(key) >= RunningAssessments.MOST_DEATHS) {
      running.allowOneMoreDeath(key);
      due.failed(
          key,
          structure.revision(),
          "The service stopped several times while assessing this structure, probably for lack of memory. Give it a larger heap, or split the structure.",
          TRIES_FOR_DEATHS);
      Log.errorf(
          "The service stopped several times while assessing %s, which is set aside for now",
          structure.id());
    } else if (urgency != Urgency.ROUTINE || !quiet.run(key)) {
      reassessment.run(structure, urgency);
    }
  }
}

package io.rebarwatch.service.assessments;

import io.rebarwatch.engine.alerts.AlertContext;
import io.rebarwatch.engine.alerts.AlertReview;
import io.rebarwatch.engine.alerts.AlertRules;
import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.decisions.QuietDays;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.service.alerts.Alerts;
import io.rebarwatch.service.assessments.evidence.EvidenceQueries;
import io.rebarwatch.service.queue.DueQueue;
import io.rebarwatch.service.queue.DueQueue.DueEntry;
import io.rebarwatch.service.structures.Structure;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Brings one claimed structure up to date: its assessment, its alerts, and when it is next due. */
@Singleton
class Reassessment {

  private final DueQueue due;
  private final EvidenceQueries evidence;
  private final AssessmentInputs inputs;
  private final AssessmentStore store;
  private final Alerts alerts;
  private final SystemStudies systems;

  Reassessment(
      DueQueue due,
      EvidenceQueries evidence,
      AssessmentInputs inputs,
      AssessmentStore store,
      Alerts alerts,
      SystemStudies systems) {

    this.due = due;
    this.evidence = evidence;
    this.inputs = inputs;
    this.store = store;
    this.alerts = alerts;
    this.systems = systems;
  }

  void run(Structure structure, DueQueue.Urgency urgency) {
    DueQueue.Taken taken = due.take(structure.key(), urgency);
    List<DueEntry> entries = taken.entries();

    Instant now = Instant.now();
    AssessmentInputs.Live live = inputs.live(structure, now);
    StructureOnDate dated = live.dated();
    StructureDefinition definition = dated.definition();
    AssessmentStore.Previous previous = store.previous(structure.key());

    MemberResults members =
        inputs.members(
            dated,
            previous
                .members()
                .stillValid(structure, dated.asOf(), members(entries, entry -> true)));
    boolean redefined = previous.members().revision() != structure.revision();
    Predicate<String> corrected =
        redefined ? member -> true : members(entries, DueEntry::corrected)::contains;
    SystemStudies.Live system =
        systems.follow(dated, members, redefined || entries.stream().anyMatch(DueEntry::corrected));
    Assessment assessment =
        Assessor.combine(
            definition,
            members.assessments(),
            system.indices(),
            dated.asOf(),
            now.isAfter(dated.period().end()) ? dated.period().end() : now);

    AlertContext context =
        new LiveAlertContext(evidence, dated, now, live.sensors(), corrected, system.corrected());
    int replaced = previous.members().replacedModelVersion();
    boolean alertChanged =
        alerts.update(
            structure,
            taken.since(),
            stored -> {
              AlertReview review = AlertRules.review(definition, assessment, stored, context);
              return replaced == 0 ? review : review.underNewModel(replaced);
            });
    // A new model studies each system afresh, and the system's alerts change only after that.
    SystemIndices indices = system.indices();
    boolean awaited = indices != null && indices.state() == SystemIndices.State.COMPUTING;
    Instant nextSilence = AlertRules.nextSilence(definition, live.sensors(), now).orElse(null);
    store.save(
        dated,
        previous,
        members.replacing(awaited ? replaced : 0),
        assessment,
        awaited ? null : QuietDays.last(definition, assessment, nextSilence),
        alertChanged);
    // A failure during the commit would hide whether it was only a conflict.
    AssessmentEntity.flush();

    // Nothing changes once the last day has ended, but a new model still finds the structure due.
    boolean ended = now.isAfter(dated.period().end());
    Instant daily =
        DueQueue.nextRound(structure.key(), ended ? now.plus(Duration.ofDays(365)) : now);
    due.addRoutine(
        Map.of(
            structure.key(),
            nextSilence != null && nextSilence.isBefore(daily) ? nextSilence : daily));
  }

  private static Set<String> members(List<DueEntry> entries, Predicate<DueEntry> which) {
    return entries.stream()
        .filter(which)
        .flatMap(entry -> entry.members().stream())
        .collect(Collectors.toSet());
  }
}

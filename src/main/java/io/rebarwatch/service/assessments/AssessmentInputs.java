package io.rebarwatch.service.assessments;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.sensors.SensorContact;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.service.assessments.MemberResults.Result;
import io.rebarwatch.service.assessments.evidence.EvidenceQueries;
import io.rebarwatch.service.assessments.evidence.Period;
import io.rebarwatch.service.structures.Structure;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads the evidence of a structure's members and hands it to the engine. It stores nothing. */
@Singleton
public class AssessmentInputs {
  /** Members whose evidence is held in memory at one time. */
  private static final int MEMBERS_AT_A_TIME = 100;

  /** Fewer are held if their evidence has more values than this between them. */
  private static final long VALUES_AT_A_TIME = 100_000;

  private final EvidenceQueries evidence;

  AssessmentInputs(EvidenceQueries evidence) {
    this.evidence = evidence;
  }

  /** A structure as it stands now, and when each of its sensors was last heard. */
  record Live(StructureOnDate dated, List<SensorContact> sensors) {}

  Live live(Structure structure, Instant now) {
    StructureDefinition definition = structure.definition();
    List<SensorContact> newest =
        evidence.newest(
            structure.key(), ids(definition.members()), Period.of(definition.builtOn(), null));
    Instant latest =
        Stream.concat(Stream.of(now), newest.stream().map(SensorContact::newestMeasuredAt))
            .max(Comparator.naturalOrder())
            .orElse(now);
    return new Live(
        StructureOnDate.live(structure, definition, latest),
        newest.stream().filter(contact -> !contact.sensor().isEmpty()).toList());
  }

  /** The structure on the given day, or without one, as it stands now. */
  public StructureOnDate onDate(Structure structure, @Nullable LocalDate asOf) {
    structure.requireMembers();
    return asOf == null
        ? live(structure, Instant.now()).dated()
        : StructureOnDate.on(structure, asOf);
  }

  /** Assesses the members that have no result yet. */
  MemberResults members(StructureOnDate dated, Map<String, Result> known) {
    StructureDefinition definition = dated.definition();
    Map<String, Result> results = new HashMap<>(known);
    List<Member> wanted =
        definition.members().stream().filter(member -> !known.containsKey(member.id())).toList();
    withEvidence(
        dated,
        wanted,
        (member, found) ->
            results.put(
                member.id(),
                new Result(
                    MemberAssessor.assess(definition, member, found, dated.asOf()),
                    definition.system() == null
                        ? null
                        : MemberAssessor.corrosion(definition, member, found, dated.asOf()))));
    return new MemberResults(
        dated.structure().revision(),
        Assessor.MODEL_VERSION,
        YearMonth.from(dated.asOf()),
        definition.members().stream()
            .map(member -> requireNonNull(results.get(member.id())))
            .toList(),
        0);
  }

  /** Calls the action with each member's evidence, in order. */
  public void withEvidence(
      StructureOnDate dated, List<Member> members, BiConsumer<Member, MemberEvidence> action) {
    long key = dated.structure().key();
    Map<String, Long> sizes = members.size() > 1 ? evidence.sizes(key, ids(members)) : Map.of();
    List<Member> some = new ArrayList<>();
    long values = 0;
    for (Member member : members) {
      long size = sizes.getOrDefault(member.id(), 0L);
      if (some.size() == MEMBERS_AT_A_TIME || values + size > VALUES_AT_A_TIME) {
        loadTogether(dated, some, action);
        some.clear();
        values = 0;
      }
      some.add(member);
      values += size;
    }
    loadTogether(dated, some, action);
  }

  private void loadTogether(
      StructureOnDate dated, List<Member> members, BiConsumer<Member, MemberEvidence> action) {
    if (!members.isEmpty()) {
      Map<String, MemberEvidence> found =
          evidence.of(dated.structure().key(), members, dated.period());
      members.forEach(
          member -> action.accept(member, found.getOrDefault(member.id(), MemberEvidence.NONE)));
    }
  }

  private static List<String> ids(List<Member> members) {
    return members.stream().map(Member::id).toList();
  }
}

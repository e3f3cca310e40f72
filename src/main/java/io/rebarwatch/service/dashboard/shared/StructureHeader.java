package io.rebarwatch.service.dashboard.shared;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.Exposure;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.treatments.Treatment;
import io.rebarwatch.service.structures.Structure;
import io.rebarwatch.service.structures.StructureNames;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The title and facts at the top of each of a structure's pages.
 *
 * @param facts its age, size and exposure, in one line
 */
public record StructureHeader(
    String id,
    int revision,
    String name,
    boolean simulated,
    String facts,
    boolean located,
    @Nullable LocalDate assessedUntil,
    List<String> members) {

  public static StructureHeader of(Structure structure) {
    StructureDefinition definition = structure.definition();
    List<String> facts = new ArrayList<>();
    facts.add(structure.id());
    if (definition.reference() != null && !definition.reference().equals(structure.id())) {
      facts.add("reference " + definition.reference());
    }
    LocalDate built = definition.builtOn();
    facts.add(
        "built "
            + (built.getDayOfYear() == 1 ? String.valueOf(built.getYear()) : Formats.day(built)));
    LocalDate until = definition.assessedUntil();
    if (until != null) {
      facts.add("assessed until " + Formats.day(until));
    }
    facts.add(Formats.count(definition.members().size(), "member"));
    ExposureClass exposure =
        requireNonNullElse(definition.exposure(), Exposure.DEFAULT).exposureClass();
    if (exposure != null) {
      facts.add("exposure " + exposure);
    }
    List<String> tags = requireNonNullElse(definition.tags(), List.of());
    if (!tags.isEmpty()) {
      facts.add("tags: " + String.join(", ", tags));
    }
    return new StructureHeader(
        structure.id(),
        structure.revision(),
        StructureNames.title(definition.name()),
        StructureNames.isSimulated(definition.name(), tags),
        String.join(" · ", facts),
        definition.location() != null,
        until,
        definition.members().stream().map(Member::id).toList());
  }

  /** The kinds of event that the header's dialog can record. */
  public List<EventOption> eventOptions() {
    return EventOption.ALL;
  }

  /** The methods of treatment, for a menu. */
  public List<Choice> treatments() {
    return Stream.of(Treatment.Method.values())
        .map(method -> new Choice(method.jsonName(), Formats.words(method.jsonName()), false))
        .toList();
  }
}

package io.rebarwatch.engine.assessment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.SystemDefinition;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/** The invented harbour viaduct, and structures made of its edge girder. */
public final class Harbour {
  static final ObjectMapper JSON =
      new ObjectMapper()
          .registerModule(new JavaTimeModule())
          .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
  static final String EDGE = "edge-girder";

  private Harbour() {}

  static StructureDefinition structure() {
    return with("{}");
  }

  /** The viaduct with some of its top-level fields replaced; single quotes stand for double. */
  static StructureDefinition with(String fields) {
    ObjectNode tree =
        (ObjectNode)
            tree(
                text("harbour.structure.json")
                    .replace("\"class\": \"XS2\"", "\"exposureClass\": \"XS2\""));
    tree.setAll((ObjectNode) tree(fields.replace('\'', '"')));
    return JSON.convertValue(tree, StructureDefinition.class);
  }

  /** The edge girder alone. */
  public static StructureDefinition girder(String fields) {
    StructureDefinition whole = with(fields);
    return rebuilt(whole, whole.members().subList(0, 1), null);
  }

  static StructureDefinition rebuilt(
      StructureDefinition old, List<Member> members, SystemDefinition system) {
    return new StructureDefinition(
        old.name(),
        old.builtOn(),
        null,
        null,
        old.assessedUntil(),
        old.exposure(),
        old.limits(),
        old.model(),
        members,
        system,
        null,
        old.loads(),
        null);
  }

  static Events events(String member, LocalDate until) {
    Events events = new Events();
    text("harbour.events.jsonl")
        .lines()
        .map(Harbour::tree)
        .forEach(
            event -> {
              Instant time = Instant.parse(event.get("time").asText());
              if (event.get("member").asText().equals(member)
                  && !LocalDate.ofInstant(time, ZoneOffset.UTC).isAfter(until)) {
                events.add(
                    EventType.valueOf(event.get("type").asText().toUpperCase(Locale.ROOT)),
                    null,
                    time,
                    event.get("value").asDouble(),
                    event.get("id").asText());
              }
            });
    return events;
  }

  static Assessment assessed(LocalDate asOf) {
    StructureDefinition harbour = structure();
    return Assessor.combine(
        harbour,
        harbour.members().stream()
            .map(
                member ->
                    MemberAssessor.assess(
                        harbour, member, events(member.id(), asOf).evidence(), asOf))
            .toList(),
        null,
        asOf);
  }

  /** The first member of a structure. */
  public static MemberAssessment assess(StructureDefinition structure, Events events, String asOf) {
    return MemberAssessor.assess(
        structure, structure.members().get(0), events.evidence(), LocalDate.parse(asOf));
  }

  static JsonNode tree(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String text(String name) {
    try (InputStream in = Harbour.class.getResourceAsStream("/harbour/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.rebarwatch.service.dashboard.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.Pager;
import io.rebarwatch.service.ingest.listing.StoredEvents;
import io.rebarwatch.service.platform.web.Page;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One page of stored or parked events.
 *
 * @param member the member by which the list is filtered; empty for all
 */
public record EventList(
    List<Entry> events, Pager pager, String member, List<Choice> types, String sensor) {
  private static final Set<String> STANDARD_FIELDS =
      Set.of(
          "id",
          "structure",
          "member",
          "type",
          "value",
          "unit",
          "time",
          "sensor",
          "sentBy",
          "sentAs",
          "receivedAt",
          "retracted",
          "parked",
          "parkedBecause");

  /** The field of each kind of event that is shown with its value. */
  private static final Map<String, String> IN_VALUE =
      Map.of("chloride", "depthMm", "treatment", "method");

  private static final int LONGEST_DETAILS = 600;

  /**
   * One event.
   *
   * @param details who sent it, and any extra fields that the sender added
   * @param parked why no definition fits it; empty if one does
   * @param undefined whether it is parked because its structure is unknown or archived
   */
  public record Entry(
      String id,
      String structure,
      String member,
      String type,
      String value,
      String time,
      String source,
      String details,
      boolean simulated,
      boolean retracted,
      boolean retractable,
      String parked,
      boolean undefined) {}

  static EventList of(PageAddress address, Page<ObjectNode> page, StoredEvents stored) {
    return new EventList(
        page.items().stream().map(event -> entry(event, stored)).toList(),
        Pager.byCursor(address, page.next()),
        address.text("member"),
        typeChoices(address.text("type")),
        address.text("sensor"));
  }

  private static List<Choice> typeChoices(String chosen) {
    List<Choice> choices = new ArrayList<>(List.of(Choice.of("", "Any kind", chosen)));
    for (EventType type : EventType.values()) {
      choices.add(Choice.of(type.jsonName(), type.label(), chosen));
    }
    return choices;
  }

  private static Entry entry(ObjectNode event, StoredEvents stored) {
    EventType type = EventType.named(event.path("type").asText()).orElseThrow();
    boolean retraction = type == EventType.RETRACTION;
    boolean retracted = event.path("retracted").asBoolean();
    String because = event.path("parked").asBoolean() ? event.path("parkedBecause").asText() : "";

    return new Entry(
        event.path("id").asText(),
        event.path("structure").asText(),
        event.path("member").asText(),
        type.label(),
        value(type, event),
        Formats.time(Instant.parse(event.path("time").asText())),
        event.path("sensor").asText(type.isReading() ? "spot reading" : ""),
        retraction
            ? (retractedBy(event, stored)
                    + " "
                    + details(
                        event
                            .deepCopy()
                            .remove(List.of("from", "to", "sent.member", "sent.sensor"))))
                .strip()
            : details(event),
        event.path("simulated").booleanValue(),
        retracted,
        !retraction && !retracted,
        parked(because),
        because.equals("unknown_structure") || because.equals("archived_structure"));
  }

  /** What a retraction withdraws, as a sentence. */
  private static String retractedBy(ObjectNode retraction, StoredEvents stored) {
    if (!retraction.has("retracts")) {
      return "Withdraws what the sensor %s on %s read from %s to %s."
          .formatted(
              Texts.quote(retraction.path("sensor").asText()),
              retraction.path("member").asText(),
              retraction.path("from").asText(),
              retraction.path("to").asText());
    }
    String id = retraction.get("retracts").asText();
    return stored
        .find(retraction.path("structure").asText(), id)
        .map(
            event -> {
              EventType type = EventType.named(event.path("type").asText()).orElseThrow();
              return "Withdraws: %s %s, on %s at %s."
                  .formatted(
                      type.label(),
                      value(type, event),
                      event.path("member").asText(),
                      Formats.time(Instant.parse(event.path("time").asText())));
            })
        .orElse("Withdraws the event %s, which has not arrived.".formatted(Texts.quote(id)));
  }

  private static String value(EventType type, ObjectNode event) {
    double value = event.path("value").asDouble();
    String unit = Formats.unit(event.path("unit").asText());
    String amount = Formats.plain(value, 6) + (unit.equals("%") ? "" : " ") + unit;
    return switch (type) {
      case TREATMENT -> Formats.words(event.path("method").asText());
      case REPAIR -> value == 0 ? "Bars replaced" : amount + " loss left";
      case CHLORIDE -> amount + " at " + Formats.plain(event.path("depthMm").asDouble(), 3) + " mm";
      case PIT_DEPTH -> amount + " on " + Formats.count(event.path("barsAffected").asLong(), "bar");
      default -> unit.isEmpty() ? "" : amount;
    };
  }

  private static String parked(String because) {
    return switch (because) {
      case "unknown_structure" -> "No structure has this id.";
      case "archived_structure" -> "The structure is archived.";
      case "unknown_member" -> "The structure has no member with this id.";
      case "before_built_on" -> "It is dated before the structure was built.";
      default -> Formats.words(because);
    };
  }

  private static String details(ObjectNode event) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : event.properties()) {
      String name = field.getKey();
      JsonNode value = field.getValue();
      if (name.equals("sentBy") || name.equals("sentAs")) {
        parts.add((name.equals("sentBy") ? "sent by " : "sent as ") + value.asText());
      } else if (!STANDARD_FIELDS.contains(name)
          && !name.equals(IN_VALUE.get(event.path("type").asText()))
          && !(name.equals("simulated") && value.booleanValue())) {
        parts.add(name + ": " + (value.isTextual() ? value.asText() : value.toString()));
      }
    }
    return Texts.printable(String.join(" · ", parts).replaceAll("\\s+", " "), LONGEST_DETAILS);
  }
}

package io.rebarwatch.service.platform.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.structure.MemberKind;
import io.rebarwatch.engine.structure.TypicalSections;
import java.util.stream.Stream;

/**
 * Completes a definition's typical members before it is bound. The stored definition stays as it
 * was sent.
 */
final class TypicalMembers {
  private TypicalMembers() {}

  /**
   * A copy in which they have their whole section, and list what was assumed. Any fault is left for
   * the binding to name.
   */
  static JsonNode completed(JsonNode definition) {
    if (definition
        .path("members")
        .valueStream()
        .noneMatch(member -> member.has("typical") || member.has("assumed"))) {
      return definition;
    }
    JsonNode copy = definition.deepCopy();
    String builtOn = definition.path("builtOn").asText();
    int year = builtOn.matches("\\d{4}-.*") ? Integer.parseInt(builtOn, 0, 4, 10) : 0;
    for (JsonNode member : copy.path("members")) {
      if (member instanceof ObjectNode fields) {
        fields.remove("assumed");
        if (fields.path("typical").booleanValue()) {
          complete(fields, year);
        }
      }
    }
    return copy;
  }

  private static void complete(ObjectNode member, int year) {
    MemberKind kind =
        Stream.of(MemberKind.values())
            .filter(one -> one.name().equalsIgnoreCase(member.path("kind").asText()))
            .findAny()
            .orElse(MemberKind.BEAM);
    ArrayNode assumed = member.putArray("assumed");
    TypicalSections.of(kind, year)
        .forEach(
            (path, value) -> {
              String[] names = path.split("\\.", -1);
              String name = names[names.length - 1];
              if (names.length > 1 && !member.hasNonNull(names[0])) {
                member.putObject(names[0]);
              }
              boolean circular =
                  member.hasNonNull("diameterMm")
                      && (path.equals("widthMm") || path.equals("heightMm"));
              if ((names.length > 1 ? member.get(names[0]) : member) instanceof ObjectNode owner
                  && !owner.hasNonNull(name)
                  && !circular) {
                owner.put(name, value);
                assumed.add(path);
              }
            });
  }
}

package io.rebarwatch.service.structures;

import static io.rebarwatch.service.structures.DefinitionObjects.held;
import static io.rebarwatch.service.structures.DefinitionObjects.isList;
import static io.rebarwatch.service.structures.DefinitionObjects.jsonName;
import static io.rebarwatch.testing.GeneratedFile.row;
import static java.util.stream.Collectors.joining;

import io.rebarwatch.engine.common.Declaration;
import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.testing.GeneratedFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes docs/reference/definition.md. */
final class DefinitionPage {
  private static final String HEAD =
      """
      # The fields of a definition

      This page is generated from the declarations in the source. Do not edit it; run
      `%s`.

      `PUT /api/v1/structures/{id}` takes a [structure](#structure). An unknown field is refused, so that a misspelt limit cannot pass.
      [definition.json](../schemas/definition.json) has the same fields as a JSON Schema. The schema checks each field's type and range. The service also
      checks ids, dates, the rules that are given in words, and that the fields fit together.

      - `exposure`, `limits`, `model` and `loads` may stand on the structure or on a member. The member's value wins, field by field.
      - Both ends of a range are allowed.
      - Every field may be left out, unless its default says "required".
      - The unit "log sd" is the standard deviation of a natural logarithm, so 0.2 is about 20%%.
      """
          .formatted(GeneratedFile.COMMAND);

  private DefinitionPage() {}

  static String markdown() {
    StringBuilder page = new StringBuilder(HEAD);
    for (Class<?> type : DefinitionObjects.all()) {
      page.append("\n## ").append(title(type)).append("\n\n").append(places(type));
      page.append(row("Field", "Meaning", "Unit", "Range", "Default"))
          .append("|---|---|---|---|---|\n");
      for (String name : DefinitionObjects.systemName(type)) {
        page.append(row("`type`", "The kind of system", "", "`" + name + "`", "required"));
      }
      for (Fields.Field field : Fields.of(type).all()) {
        Declaration declared = field.declared();
        page.append(
            row(
                "`" + jsonName(field) + "`",
                declared.meaning(),
                declared.values().unit(),
                range(field),
                field.optional() ? defaultText(field) : "required"));
      }
    }
    return page.toString();
  }

  /** Says which fields hold this record. */
  private static String places(Class<?> type) {
    List<String> places = new ArrayList<>();
    for (Class<?> holder : DefinitionObjects.all()) {
      String names =
          Fields.of(holder).all().stream()
              .filter(field -> held(field).contains(type))
              .map(field -> "`" + jsonName(field) + "`")
              .collect(joining(", "));
      if (!names.isEmpty()) {
        places.add(names + " of " + link(holder));
      }
    }
    return places.isEmpty() ? "" : "Given as " + String.join("; ", places) + ".\n\n";
  }

  private static String range(Fields.Field field) {
    Class<?> entry = DefinitionObjects.entryType(field);
    List<String> parts = new ArrayList<>();
    parts.add(held(field).stream().map(DefinitionPage::link).collect(joining(", ")));
    parts.add(
        DefinitionObjects.choices(entry).stream()
            .map(one -> "`" + one + "`")
            .collect(joining(", ")));
    parts.add(
        entry == Boolean.class ? "`true`, `false`" : entry == LocalDate.class ? "a date" : "");
    parts.add(field.declared().limits(field.component().getType()));
    parts.removeIf(String::isEmpty);
    String range = String.join("; ", parts);
    return isList(field) ? ("list: " + range).replaceFirst(": $", "") : range;
  }

  private static String defaultText(Fields.Field field) {
    String text = field.declared().defaultText();
    if (field.constant() instanceof Record) {
      return text.replace("distribution=", "").replaceAll("(\\w{5,})=", "`$1`=").replace('=', ' ');
    }
    return field.constant() == null || field.constant() instanceof Number ? text : "`" + text + "`";
  }

  private static String link(Class<?> type) {
    String words = title(type).toLowerCase(Locale.ROOT);
    return "[" + words + "](#" + words.replace(' ', '-') + ")";
  }

  /** Such as "Bar layer" for BarLayer. */
  private static String title(Class<?> type) {
    String name = type == StructureDefinition.class ? "Structure" : type.getSimpleName();
    return name.charAt(0) + name.substring(1).replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
  }
}

package io.rebarwatch.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Texts;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the answer to an import, for people. */
final class ImportPrinter {
  private static final int REFUSALS_SHOWN = 50;

  private ImportPrinter() {}

  static void report(JsonNode report, PrintWriter out) {
    boolean dryRun = report.path("dryRun").asBoolean();
    out.println("Read as:");
    report
        .path("readAs")
        .properties()
        .forEach(
            fact ->
                out.printf("  %-12s %s%n", safe(fact.getKey()), safe(fact.getValue().asText())));
    if (dryRun && !report.path("preview").isEmpty()) {
      out.println("The first events:");
      report
          .path("preview")
          .forEach(
              event ->
                  out.println(
                      "  row "
                          + fields(
                              event,
                              "row",
                              "structure",
                              "member",
                              "type",
                              "value",
                              "unit",
                              "time",
                              "sensor",
                              "fields")));
    }
    long refused = report.path("rejectedCount").asLong();
    if (refused > 0) {
      out.println("Refused:");
      report
          .path("rejected")
          .valueStream()
          .limit(REFUSALS_SHOWN)
          .forEach(
              row ->
                  out.println(
                      "  row "
                          + row.path("row").asLong()
                          + ": "
                          + safe(row.path("message").asText())));
    }
    if (refused > REFUSALS_SHOWN) {
      out.println("  and " + (refused - REFUSALS_SHOWN) + " more; --json lists up to 1,000");
    }
    out.println(
        report.has("structures")
            ? "Structures: " + counts(report, "created", "updated", "unchanged", "refused") + "."
            : counts(report, "accepted", "duplicates", "parked", "skipped")
                + ", "
                + refused
                + " refused.");

    if (report.path("parked").asLong() > 0) {
      out.println(
          "Parked events count once a definition has their structure and member, and was built before them.");
    }
    report.path("notes").forEach(note -> out.println(safe(note.asText())));
    if (dryRun) {
      out.println("This was a dry run: nothing was stored.");
    } else if (report.has("importId")) {
      out.println(
          "To withdraw it: DELETE /api/v1/imports/" + safe(report.path("importId").asText()));
    }
  }

  static void problem(ServiceResponse answer, PrintWriter err) {
    err.println("The import failed (" + answer.status() + "). " + answer.refusal());
    String field = answer.body().path("field").asText("");
    if (!field.isEmpty()) {
      err.println(
          "Here that option is "
              + (field.equals("route") ? "--inventory" : flag(safe(field)))
              + ".");
    }
  }

  /** The command's spelling of an option: timeZone is --time-zone. */
  static String flag(String option) {
    return "--" + option.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  private static String counts(JsonNode report, String... names) {
    return Stream.of(names)
        .map(name -> report.path(name).asLong() + " " + name)
        .collect(Collectors.joining(", "));
  }

  private static String fields(JsonNode event, String... names) {
    return Stream.of(names)
        .filter(event::has)
        .map(name -> safe(event.get(name).asText()))
        .collect(Collectors.joining("  "));
  }

  /** Keeps a file's text from steering the terminal. */
  private static String safe(String text) {
    return Texts.printable(text, 3000);
  }
}

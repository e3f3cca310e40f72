package io.rebarwatch.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.plan.Money;
import java.io.PrintWriter;
import java.util.stream.Collectors;

/** Prints a work plan, for people. */
final class PlanPrinter {
  private static final int INSPECTIONS_SHOWN = 10;

  private PlanPrinter() {}

  static void print(JsonNode plan, PrintWriter out) {
    for (JsonNode year : plan.path("years")) {
      out.println(
          year.path("year").asInt()
              + ": spends "
              + sum(year, "spent")
              + " of "
              + sum(year, "budget"));
      for (JsonNode project : plan.path("projects")) {
        if (project.path("year").equals(year.path("year"))) {
          out.println(
              "  "
                  + text(project, "structure")
                  + ", for "
                  + sum(project, "cost")
                  + ": "
                  + project
                      .path("work")
                      .valueStream()
                      .map(work -> text(work, "method") + " " + text(work, "member"))
                      .collect(Collectors.joining(", ")));
          out.println("    " + text(project, "reason"));
        }
      }
    }
    list(
        "Backlog, for %s in all:".formatted(sum(plan, "backlogCost")),
        plan.path("backlog"),
        Integer.MAX_VALUE,
        out);
    out.println(
        "The least yearly budget that meets the service level is %s."
            .formatted(sum(plan, "leastBudget")));
    list("Inspections that are worth most:", plan.path("inspections"), INSPECTIONS_SHOWN, out);
    JsonNode costs = plan.path("expectedCost");
    out.println(
        "Expected cost over 50 years"
            + (plan.has("currency") ? ", in " + text(plan, "currency") : "")
            + ":");
    cost("this plan", costs, "plan", out);
    cost("worst first", costs, "worstFirst", out);
    cost("doing nothing", costs, "doNothing", out);
    for (JsonNode other : plan.path("otherBudgets")) {
      cost(
          other.path("factor").asDouble() < 1 ? "with a quarter less" : "with a quarter more",
          other.path("expectedCost"),
          "plan",
          out);
    }
    double gap = plan.path("gap").asDouble();
    out.println(
        gap == 0
            ? "No other choice among the projects considered is better."
            : "The benefit is proven to be within "
                + Math.ceil(1e4 * gap) / 100
                + "% of the best choice.");
    plan.path("warnings").forEach(warning -> out.println("Note: " + text(warning, "message")));
    list("UNFUNDED, though they need action now:", plan.path("unfunded"), Integer.MAX_VALUE, out);
  }

  private static void list(String heading, JsonNode items, int most, PrintWriter out) {
    if (!items.isEmpty()) {
      out.println(heading);
      items
          .valueStream()
          .limit(most)
          .forEach(
              item -> out.println("  " + text(item, "structure") + ": " + text(item, "reason")));
    }
  }

  private static void cost(String label, JsonNode costs, String field, PrintWriter out) {
    out.printf("  %-20s %18s%n", label, sum(costs, field));
  }

  private static String sum(JsonNode item, String field) {
    return Money.text(item.path(field).asDouble());
  }

  /** Keeps a user's text from steering the terminal. */
  private static String text(JsonNode item, String field) {
    return Texts.printable(item.path(field).asText(), 3000);
  }
}

package io.rebarwatch.service.plans;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.plan.Money;
import io.rebarwatch.engine.plan.Plan;
import io.rebarwatch.engine.plan.PlanRequest;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.service.platform.json.Json;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * A plan as an xlsx workbook. Its cells have types, unlike those of a CSV file, so that a name such
 * as 007, 1-2 or =A1 stays text.
 */
final class PlanWorkbook {
  static final String MEDIA_TYPE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  private static final int ROWS_IN_MEMORY = 1000;
  private static final String YEAR = "Year";
  private static final String MONEY = "#,##0.00";

  private final Workbook book;

  /** A heading, a width in characters, and a row's number, text or null. */
  private record Column<T>(String heading, int width, String format, Reader<T> cell) {}

  @FunctionalInterface
  private interface Reader<T> {
    @Nullable Object of(T row);
  }

  private record Fact(String name, @Nullable Object value) {}

  private record Task(Plan.Project project, Plan.Work work) {}

  private PlanWorkbook(Workbook book) {
    this.book = book;
  }

  /**
   * The workbook as a download. {@code kept} gives the plan's name and maker, and is null when a
   * job's plan is exported.
   */
  static Response download(Plan plan, PlanStore.@Nullable KeptPlan kept) {
    StreamingOutput body =
        out -> {
          // The workbook is not closed after a failure, because half a plan would then open as if
          // it were whole.
          Workbook book = new Workbook(out, "Rebarwatch", null);
          new PlanWorkbook(book).sheets(plan, kept);
          book.finish();
        };
    return Response.ok(body, MEDIA_TYPE)
        .header(
            "Content-Disposition",
            "attachment; filename=\"plan-" + plan.request().firstYear() + ".xlsx\"")
        .build();
  }

  private void sheets(Plan plan, PlanStore.@Nullable KeptPlan kept) throws IOException {
    projects("Projects", plan.projects());
    sheet(
        "Work",
        plan.projects().stream()
            .flatMap(project -> project.work().stream().map(work -> new Task(project, work)))
            .toList(),
        List.of(
            number(YEAR, task -> task.project.year()),
            text("Structure", 24, task -> task.project.structure()),
            text("Member", 24, task -> task.work.member()),
            text("Method", 24, task -> task.work.method().jsonName())));
    sheet(
        "Unfunded",
        plan.unfunded(),
        List.of(
            text("Structure", 24, Plan.Unfunded::structure),
            text("Name", 36, Plan.Unfunded::name),
            money("Sum needed", Plan.Unfunded::cost),
            text("Reason", 120, Plan.Unfunded::reason)));
    sheet(
        "Inspections",
        plan.inspections(),
        List.of(
            text("Structure", 24, Plan.Inspection::structure),
            text("Name", 36, Plan.Inspection::name),
            money("Worth at most", Plan.Inspection::worth),
            text("Reason", 120, Plan.Inspection::reason)));
    years("Years", plan.years());
    sheet(
        "Summary",
        summary(plan, kept),
        List.of(text("Figure", 56, Fact::name), number("Value", Fact::value)));
    for (Plan.OtherBudget other : plan.otherBudgets()) {
      projects("Projects" + suffix(other), other.projects());
      years("Years" + suffix(other), other.years());
    }
    backlog("Backlog", plan.backlog());
    for (Plan.OtherBudget other : plan.otherBudgets()) {
      backlog("Backlog" + suffix(other), requireNonNullElse(other.backlog(), List.of()));
    }
    sheet(
        "After the budgets",
        plan.upcoming(),
        List.of(
            number(YEAR, Plan.OfferedProject::year),
            text("Structure", 24, Plan.OfferedProject::structure),
            text("Name", 36, Plan.OfferedProject::name),
            text("Work", 48, project -> inWords(project.work())),
            money("Cost", Plan.OfferedProject::cost)));
    projects("Projects, worst first", plan.worstFirstProjects());
  }

  private void backlog(String name, List<Plan.Waiting> backlog) throws IOException {
    sheet(
        name,
        backlog,
        List.of(
            text("Structure", 24, Plan.Waiting::structure),
            text("Name", 36, Plan.Waiting::name),
            text("Action", 14, one -> Json.name(one.action())),
            text("Work", 48, one -> inWords(one.work())),
            money("Cost", Plan.Waiting::cost),
            text("Reason", 120, Plan.Waiting::reason)));
  }

  private static String inWords(List<Plan.Work> work) {
    return work.stream()
        .map(one -> one.member() + ": " + one.method().jsonName())
        .collect(Collectors.joining("; "));
  }

  private void projects(String name, List<Plan.Project> projects) throws IOException {
    sheet(
        name,
        projects,
        List.of(
            number(YEAR, Plan.Project::year),
            text("Structure", 24, Plan.Project::structure),
            text("Name", 36, Plan.Project::name),
            text("Work", 48, project -> inWords(project.work())),
            money("Cost", Plan.Project::cost),
            money("Benefit", Plan.Project::benefit),
            text("Required", 10, project -> project.required() ? "yes" : "no"),
            text("Reason", 120, Plan.Project::reason),
            text(
                "Required for",
                16,
                project -> project.requiredFor() == null ? null : Json.name(project.requiredFor())),
            text(
                "Later work",
                80,
                project ->
                    project.later() == null
                        ? null
                        : project.later().stream()
                            .map(
                                later ->
                                    "%d, for %s: %s"
                                        .formatted(
                                            later.year(),
                                            Money.text(later.cost()),
                                            inWords(later.work())))
                            .collect(Collectors.joining(". ")))));
  }

  private void years(String name, List<Plan.Year> years) throws IOException {
    List<Column<Plan.Year>> columns =
        new ArrayList<>(
            List.of(
                number(YEAR, Plan.Year::year),
                money("Budget", Plan.Year::budget),
                money("Spent", Plan.Year::spent),
                money("Spent worst first", Plan.Year::spentWorstFirst)));
    addCounts(columns, "with the plan", Plan.Year::withPlan);
    addCounts(columns, "worst first", Plan.Year::withWorstFirst);
    addCounts(columns, "doing nothing", Plan.Year::withoutPlan);
    columns.add(money("Later work", Plan.Year::laterWork));
    sheet(name, years, columns);
  }

  private static void addCounts(
      List<Column<Plan.Year>> columns,
      String course,
      Function<Plan.Year, LimitStates<Double>> counts) {
    for (LimitStateType state : LimitStateType.values()) {
      columns.add(
          number(
              "Members past the %s limit, %s".formatted(state.limitName(), course),
              year -> counts.apply(year).of(state)));
    }
  }

  private static List<Fact> summary(Plan plan, PlanStore.@Nullable KeptPlan kept) {
    PlanRequest request = plan.request();
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Currency", request.currency()));
    facts.add(new Fact("Tag", request.tag()));
    facts.add(new Fact("Structures", plan.structures()));
    facts.add(new Fact("Discount rate", request.discountRate()));
    new TreeMap<>(request.costs())
        .forEach((name, price) -> facts.add(new Fact("Price: " + name, price)));
    facts.add(new Fact("Yearly loss: damage", request.yearlyLoss().damage()));
    facts.add(new Fact("Yearly loss: weakness", request.yearlyLoss().weakness()));
    facts.add(
        new Fact("Expected cost over 50 years: doing nothing", plan.expectedCost().doNothing()));
    facts.add(new Fact("Expected cost: worst first", plan.expectedCost().worstFirst()));
    facts.add(new Fact("Expected cost: the plan", plan.expectedCost().plan()));
    facts.add(new Fact("Proven gap, as a share of the benefit", plan.gap()));
    for (Plan.OtherBudget other : plan.otherBudgets()) {
      facts.add(
          new Fact(
              "Expected cost: worst first" + suffix(other), other.expectedCost().worstFirst()));
      facts.add(new Fact("Expected cost: the plan" + suffix(other), other.expectedCost().plan()));
      facts.add(
          new Fact("Unsafe structures left unfunded" + suffix(other), other.unfunded().size()));
    }
    facts.add(
        new Fact(
            "Repairs within, in years",
            request.defersRepairs() ? "left to the economics" : (Object) request.serviceYears()));
    facts.add(new Fact("Least yearly budget that meets the service level", plan.leastBudget()));
    facts.add(new Fact("Cost of the backlog", plan.backlogCost()));
    facts.add(new Fact("Made at", plan.madeAt()));
    if (kept != null) {
      facts.add(new Fact("Made by", kept.madeBy()));
      facts.add(new Fact("Name", kept.name()));
    }
    for (Plan.OtherBudget other : plan.otherBudgets()) {
      requireNonNullElse(other.warnings(), List.<Warning>of())
          .forEach(warning -> facts.add(new Fact("Warning" + suffix(other), warning.message())));
    }
    plan.warnings().forEach(warning -> facts.add(new Fact("Warning", warning.message())));
    return facts;
  }

  private static String suffix(Plan.OtherBudget other) {
    return other.factor() < 1 ? ", a quarter less" : ", a quarter more";
  }

  private static <T> Column<T> text(String heading, int width, Reader<T> cell) {
    return new Column<>(heading, width, "General", cell);
  }

  private static <T> Column<T> number(String heading, Reader<T> cell) {
    return new Column<>(heading, heading.equals(YEAR) ? 8 : 18, "General", cell);
  }

  private static <T> Column<T> money(String heading, Reader<T> cell) {
    return new Column<>(heading, 18, MONEY, cell);
  }

  private <T> void sheet(String name, List<T> rows, List<Column<T>> columns) throws IOException {
    Worksheet sheet = book.newWorksheet(name);
    sheet.freezePane(0, 1);
    for (int column = 0; column < columns.size(); column++) {
      sheet.width(column, columns.get(column).width);
      sheet.value(0, column, columns.get(column).heading);
      sheet.style(0, column).bold().wrapText(true).set();
    }
    for (int row = 1; row <= rows.size(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        Object value = columns.get(column).cell.of(rows.get(row - 1));
        if (value instanceof Number number) {
          sheet.value(row, column, number);
          sheet.style(row, column).format(columns.get(column).format).set();
        } else if (value != null) {
          // Excel opens no cell of over 32,767 characters. The sheet Work lists every member
          // anyway.
          String text = value.toString();
          sheet.inlineString(
              row, column, text.length() > 32_000 ? text.substring(0, 32_000) + " ..." : text);
        }
      }
      if (row % ROWS_IN_MEMORY == 0) {
        sheet.flush();
      }
    }
    sheet.finish();
  }
}

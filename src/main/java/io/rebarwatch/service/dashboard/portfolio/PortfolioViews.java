package io.rebarwatch.service.dashboard.portfolio;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.assessment.Headline;
import io.rebarwatch.engine.assessment.Status;
import io.rebarwatch.engine.assessment.StructureRating;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.service.dashboard.portfolio.PortfolioQueries.ActionCount;
import io.rebarwatch.service.dashboard.portfolio.PortfolioQueries.StructureRow;
import io.rebarwatch.service.dashboard.portfolio.PortfolioView.Count;
import io.rebarwatch.service.dashboard.portfolio.PortfolioView.Entry;
import io.rebarwatch.service.dashboard.portfolio.PortfolioView.Group;
import io.rebarwatch.service.dashboard.shared.Badge;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.Figure;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.LatestAssessments;
import io.rebarwatch.service.dashboard.shared.LoadVerdict;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.Pager;
import io.rebarwatch.service.dashboard.system.CrossSection;
import io.rebarwatch.service.ingest.listing.ParkedEvents;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.structures.StructureNames;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the portfolio page: one list in full, and the start of each of the others. */
@Singleton
class PortfolioViews {
  private static final int PAGE = 25;
  private static final int PREVIEW_ROWS = 5;

  private enum Kind {
    REPAIR("Repair order", "The most urgent first."),
    INSPECT(
        "Inspect first",
        "These have no known need of repair, but a member has never been read, or is past its next inspection."),
    UNDESCRIBED(
        "Without members",
        "Nothing is known of their concrete, so they are to be inspected. The oldest come first."),
    WAITING("Awaiting assessment", "These are defined, and have no figures yet."),
    CLOSED(
        "Closed",
        "These are out of service. Their figures are those of the day on which they closed.");

    private final String title;
    private final String lead;

    Kind(String title, String lead) {
      this.title = title;
      this.lead = lead;
    }
  }

  /** The part of a stored headline that is shown. */
  record Indices(
      Status status,
      @Nullable Action action,
      @Nullable String summary,
      Headline serviceability,
      Headline strength,
      @Nullable StructureRating rating,
      LocalDate asOf,
      @Nullable SystemIndices system) {}

  private final PortfolioQueries queries;
  private final Structures structures;
  private final LatestAssessments assessments;

  private final ParkedEvents parked;

  PortfolioViews(
      PortfolioQueries queries,
      Structures structures,
      LatestAssessments assessments,
      ParkedEvents parked) {
    this.parked = parked;
    this.queries = queries;
    this.structures = structures;
    this.assessments = assessments;
  }

  PortfolioView of(PageAddress address) {
    String[] actions = Stream.of(Action.values()).map(Json::name).toArray(String[]::new);
    PortfolioQueries.Filter filter =
        new PortfolioQueries.Filter(
            address.oneOf("action", actions),
            address.oneOf("status", "critical", "warning", "ok", "unknown"),
            Search.of(address.text("q")));
    String only = address.oneOf("list", "repair", "inspect", "undescribed", "waiting", "closed");

    List<ActionCount> counts = queries.counts(filter);
    List<Group> groups = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      String list = Json.name(kind);
      long total =
          counts.stream()
              .filter(one -> one.list().equals(list))
              .mapToLong(ActionCount::matching)
              .sum();
      // A closed structure calls for no action, whatever it last called for.
      boolean idle = kind == Kind.CLOSED && filter.action() != null;
      if (total == 0 || idle || (only != null && !only.equals(list))) {
        continue;
      }
      boolean paged = only != null || groups.isEmpty();
      int size = paged ? PAGE : PREVIEW_ROWS;
      int skipped = paged ? (Pager.page(address, total, size) - 1) * size : 0;
      PageAddress own = address.with("list", list);
      groups.add(
          new Group(
              list,
              kind.title,
              kind.lead,
              Formats.count(total),
              queries.page(list, filter, size, skipped).stream()
                  .map(row -> entry(kind, row))
                  .toList(),
              paged ? Pager.numbered(own, total, size) : null,
              paged || total <= size ? null : own.with("page", null).href()));
    }
    String chosen = address.text("status");
    return new PortfolioView(
        Stream.of(Action.values()).map(action -> count(counts, action)).toList(),
        address.text("q"),
        Stream.of(actions)
            .map(name -> Choice.of(name, Formats.words(name), address.text("action")))
            .toList(),
        List.of(
            Choice.of("", "Any status", chosen),
            Choice.of("critical", "Critical", chosen),
            Choice.of("warning", "Warning", chosen),
            Choice.of("ok", "OK", chosen),
            Choice.of("unknown", "Not observed", chosen)),
        !address.with("page", null).query().isEmpty(),
        groups);
  }

  private static Count count(List<ActionCount> counts, Action action) {
    String name = Json.name(action);
    long count =
        counts.stream()
            .filter(one -> one.action().equals(name) && !one.list().equals("closed"))
            .mapToLong(ActionCount::all)
            .sum();
    return new Count(
        Badge.of(action), Formats.count(count), PageAddress.of("/").with("action", name).href());
  }

  private Entry entry(Kind kind, StructureRow row) {
    String headline = row.headline();
    Indices indices =
        headline == null ? null : assessments.read(Json.read(headline), Indices.class);
    String summary = indices == null ? null : indices.summary();
    boolean closed = kind == Kind.CLOSED;
    int members = row.bases().size();
    int unmeasured = Collections.frequency(row.bases().values(), Basis.PRIOR);
    return new Entry(
        kind == Kind.REPAIR ? row.rank() : 0,
        row.id(),
        StructureNames.title(row.name()),
        StructureNames.isSimulated(row.name(), row.tags()),
        row.reference() == null ? "" : row.reference(),
        row.mayHaveParked() && parked.any(row.id()),
        indices == null
            ? (kind == Kind.UNDESCRIBED ? Badge.of(Action.INSPECT) : null)
            : closed ? Badge.CLOSED : Badge.of(indices.action(), indices.status()),
        indices != null && !closed && Badge.hidesWarning(indices.action(), indices.status()),
        indices == null || closed || indices.rating() == null || indices.rating().indicated() >= 1
            ? ""
            : LoadVerdict.headline(indices.rating(), indices.asOf()),
        kind == Kind.UNDESCRIBED
            ? "Built in " + row.builtOn().getYear()
            : requireNonNullElse(summary, row.reason()),
        summary == null || closed ? "" : row.reason(),
        unmeasured > 0 && unmeasured < members
            ? "No readings on "
                + Formats.count(unmeasured)
                + " of "
                + Formats.count(members, "member")
            : "",
        row.failure(),
        indices == null ? List.of() : figures(row, indices));
  }

  private List<Figure.Named> figures(StructureRow row, Indices indices) {
    Headline cracking = indices.serviceability();
    Headline strength = indices.strength();
    List<Figure.Named> figures =
        new ArrayList<>(
            List.of(
                Figure.life(cracking, cracking.basis()).named("Life to crack limit"),
                Figure.chance(cracking.reliability(), cracking.reliabilityBasis())
                    .named("Cracking reliability"),
                Figure.life(strength, strength.basis()).named("Life to strength limit"),
                Figure.chance(strength, strength.reliabilityBasis())
                    .named("Strength reliability")));
    StructureRating rating = indices.rating();
    if (rating != null) {
      Basis basis = row.bases().getOrDefault(rating.member(), Basis.PRIOR);
      figures.add(
          Figure.rating(rating.median(), rating.sound(), rating.cautious(), basis)
              .named("Rating factor"));
    }
    SystemIndices system = indices.system();
    if (system != null) {
      Basis basis =
          Set.copyOf(row.bases().values()).size() > 1 ? systemBasis(row) : strength.basis();
      figures.addAll(Figure.ofSystem(system, row.targetBeta(), basis));
    }
    return figures;
  }

  /** The strongest basis among the members that the structure's system model includes. */
  private Basis systemBasis(StructureRow row) {
    return structures.find(row.id()).filter(structure -> row.current()).stream()
        .flatMap(structure -> CrossSection.members(structure.definition()).stream())
        .map(member -> row.bases().getOrDefault(member.id(), Basis.PRIOR))
        .max(Comparator.naturalOrder())
        .orElse(Basis.PRIOR);
  }
}

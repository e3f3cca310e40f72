package io.rebarwatch.service.exports;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.Symptom;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.rating.Rating;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.service.assessments.StructureOnDate;
import io.rebarwatch.service.exports.CsvResponse.Field;
import io.rebarwatch.service.platform.json.Json;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One member and year a row. Years that are past have the mass loss alone. */
final class ForecastColumns {
  private ForecastColumns() {}

  /** {@code now} is the member on the date of the forecast. A past year has no {@code ahead}. */
  record MemberYear(
      MemberForecast member,
      MemberAssessment now,
      int year,
      Quantiles xpPercent,
      MemberForecast.@Nullable Year ahead) {}

  static Stream<MemberYear> years(StructureOnDate dated, Member defined, MemberEvidence evidence) {
    StructureDefinition structure = dated.definition();
    MemberForecast member = MemberAssessor.forecast(structure, defined, evidence, dated.asOf());
    MemberAssessment now = MemberAssessor.assess(structure, defined, evidence, dated.asOf());

    return Stream.concat(
        member.history().stream()
            .map(past -> new MemberYear(member, now, past.year(), past.xpPercent(), null)),
        member.years().stream()
            .map(year -> new MemberYear(member, now, year.year(), year.xpPercent(), year)));
  }

  static List<Field<MemberYear>> of(String structure, LocalDate asOf) {
    List<Field<MemberYear>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("structure", row -> structure),
                new Field<>("member", row -> row.member().id()),
                new Field<>("basis", row -> row.member().basis()),
                new Field<>("asOf", row -> asOf),
                new Field<>("year", MemberYear::year),
                new Field<>("yearsFromNow", row -> row.year() - asOf.getYear()),
                new Field<>("xpPercentP05", row -> Json.round(row.xpPercent().p05())),
                new Field<>("xpPercentMedian", row -> Json.round(row.xpPercent().median())),
                new Field<>("xpPercentP95", row -> Json.round(row.xpPercent().p95()))));
    // A column keeps its place from release to release, so those of shear come last.
    List<LimitStateType> first =
        List.of(LimitStateType.CRACKING, LimitStateType.BOND, LimitStateType.FLEXURE);
    first.forEach(state -> addSymptom(fields, state));

    fields.add(new Field<>("action", row -> row.now().actionOn(asOf)));
    fields.add(
        new Field<>(
            "coverProbablySpalled",
            row -> row.ahead() == null ? null : row.ahead().coverProbablySpalled()));
    fields.add(
        new Field<>(
            "reasons",
            row ->
                row.now().reasonsOn(asOf).stream()
                    .map(reason -> Json.name(reason.action()) + ": " + reason.summary())
                    .collect(Collectors.joining("; "))));
    first.forEach(state -> fields.add(yearsToLimit(state)));
    for (LimitStateType state : LimitStateType.values()) {
      if (!first.contains(state)) {
        addSymptom(fields, state);
        fields.add(yearsToLimit(state));
      }
    }
    fields.add(new Field<>("kind", row -> row.now().kind()));
    fields.add(rating("ratingMedian", Rating.RatingYear::median));
    fields.add(rating("ratingCautious", Rating.RatingYear::cautious));
    fields.add(rating("ratingGoverning", Rating.RatingYear::governing));
    fields.add(
        new Field<>(
            "ratingSound",
            row -> Optional.ofNullable(row.now().rating()).map(Rating::sound).orElse(null)));
    fields.add(
        new Field<>(
            "permittedTonnesNow",
            row ->
                Optional.ofNullable(row.now().rating()).map(Rating::permittedTonnes).orElse(null)));
    fields.add(new Field<>("betaNow", row -> row.now().beta()));
    fields.add(new Field<>("betaSound", row -> row.now().betaSound()));
    fields.add(new Field<>("robustness", row -> row.now().robustness()));
    return fields;
  }

  private static void addSymptom(List<Field<MemberYear>> fields, LimitStateType state) {
    String symptom = state.symptomField();
    fields.add(figure(symptom + "P05", state, at -> at.value().p05()));
    fields.add(figure(symptom + "Median", state, at -> at.value().median()));
    fields.add(figure(symptom + "P95", state, at -> at.value().p95()));
    fields.add(figure(symptom + "Limit", state, Symptom::limit));
    fields.add(figure(Json.name(state) + "WeibullReliability", state, Symptom::weibullReliability));
    fields.add(figure(Json.name(state) + "GammaReliability", state, Symptom::gammaReliability));
  }

  private static Field<MemberYear> yearsToLimit(LimitStateType state) {
    return new Field<>(
        Json.name(state) + "YearsToLimitMedian",
        row ->
            row.now().shows(state)
                ? requireNonNull(row.now().limitStates().of(state).yearsToLimit()).median()
                : null);
  }

  private static Field<MemberYear> rating(
      String heading, Function<Rating.RatingYear, Object> figure) {
    return new Field<>(
        heading,
        row ->
            Optional.ofNullable(row.ahead())
                .map(MemberForecast.Year::rating)
                .map(figure)
                .orElse(null));
  }

  private static Field<MemberYear> figure(
      String heading, LimitStateType state, ToDoubleFunction<Symptom> figure) {
    return new Field<>(
        heading,
        row ->
            row.ahead() == null || !row.now().shows(state)
                ? null
                : Json.round(figure.applyAsDouble(row.ahead().limitStates().of(state))));
  }
}

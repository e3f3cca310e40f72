package io.rebarwatch.service.exports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.exports.CsvResponse.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One structure a row, with its headline indices. */
final class PortfolioColumns {
  private PortfolioColumns() {}

  static List<Field<ObjectNode>> all() {
    List<Field<ObjectNode>> fields =
        new ArrayList<>(
            List.of(
                at("structure", "/id"),
                at("name", "/name"),
                at("status", "/status"),
                at("asOf", "/asOf")));
    for (String index : List.of("serviceability", "strength")) {
      String path = "/" + index;
      fields.addAll(
          List.of(
              at(index + "Reliability", path + "/reliability"),
              at(index + "LifeYearsP05", path + "/remainingLifeYears/p05"),
              at(index + "LifeYearsMedian", path + "/remainingLifeYears/median"),
              at(index + "LifeYearsP95", path + "/remainingLifeYears/p95"),
              at(index + "Member", path + "/member"),
              at(index + "LimitState", path + "/limitState"),
              at(index + "Basis", path + "/basis"),
              at(index + "ReliabilityBasis", path + "/reliabilityBasis")));
    }
    fields.add(at("systemState", "/system/state"));
    for (String figure :
        List.of(
            "beta",
            "betaCautious",
            "failureProbability",
            "referencePeriodYears",
            "robustness",
            "redundancy",
            "nextInspectionYears")) {
      fields.add(at(figure, "/system/" + figure));
    }
    fields.add(new Field<>("assessmentFailing", entry -> entry.has("assessmentFailure")));
    fields.add(at("action", "/action"));
    fields.add(at("betaConfirmed", "/system/betaConfirmed"));
    fields.add(at("betaIfAnchored", "/system/betaIfAnchored"));
    fields.add(at("summary", "/summary"));
    fields.add(new Field<>("closed", entry -> entry.has("closed")));
    fields.add(
        new Field<>(
            "reasons",
            entry ->
                entry
                    .path("reasons")
                    .valueStream()
                    .map(
                        reason ->
                            reason.path("action").asText() + ": " + reason.path("summary").asText())
                    .collect(Collectors.joining("; "))));
    fields.add(at("nextInspection", "/nextInspection"));
    fields.add(new Field<>("provisional", entry -> entry.path("provisional").asBoolean()));
    fields.add(at("betaMeasured", "/system/betaMeasured"));
    fields.add(at("betaIndicated", "/system/betaIndicated"));
    fields.add(at("serviceabilityLifeFrom", "/serviceability/lifeFrom"));
    fields.add(at("strengthLifeFrom", "/strength/lifeFrom"));
    fields.addAll(rating());
    fields.add(
        new Field<>(
            "warnings",
            entry ->
                entry
                    .path("warnings")
                    .valueStream()
                    .map(one -> one.path("code").asText())
                    .collect(Collectors.joining("; "))));
    fields.add(at("reference", "/reference"));
    return fields;
  }

  private static List<Field<ObjectNode>> rating() {
    List<Field<ObjectNode>> fields = new ArrayList<>();
    for (String figure :
        List.of(
            "sound",
            "median",
            "cautious",
            "indicated",
            "member",
            "governing",
            "indicatedMember",
            "indicatedGoverning")) {
      fields.add(
          at(
              "rating" + Character.toUpperCase(figure.charAt(0)) + figure.substring(1),
              "/rating/" + figure));
    }
    fields.add(at("ratingYearsToLimitMedian", "/rating/yearsToLimit/median"));
    for (String weight : List.of("vehicleTonnes", "permittedTonnes", "postedTonnes")) {
      fields.add(at(weight, "/rating/" + weight));
    }
    fields.add(
        new Field<>(
            "carriesVehicle",
            entry -> entry.has("rating") ? entry.at("/rating/carriesVehicle").asBoolean() : null));
    return fields;
  }

  private static Field<ObjectNode> at(String heading, String pointer) {
    return new Field<>(
        heading,
        entry -> {
          if (pointer.startsWith("/strength/") && !entry.at("/strength/applies").asBoolean(true)) {
            return null;
          }
          JsonNode value = entry.at(pointer);
          return value.isNumber() ? Double.valueOf(value.doubleValue()) : value.textValue();
        });
  }
}

package io.rebarwatch.service.assessments;

import static io.rebarwatch.testing.Running.API;
import static io.rebarwatch.testing.Running.SERVERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Running;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A day is made to pass by dating what is stored a day back. What the quiet round then publishes
 * must equal what the engine had made of today.
 */
class QuietDaysIT {
  private static final List<String> OF_THE_VERSION = List.of("version", "computedAt");

  @Test
  void aQuietDayGivesWhatAFullAssessmentGivesAndStoresNoDocument() {
    String id = "quiet";
    ObjectNode full = overdue(id);
    List<JsonNode> alerts = API.all("/alerts?structure=" + id);
    JsonNode listed = listed(id);
    ObjectNode yesterday = dateBack(id, full);
    // The engine cannot have run on these.
    SERVERS.sql("update assessment set members = '!' || members" + of(id));

    JsonNode quiet = round(id, full);

    assertThat(without(quiet)).isEqualTo(without(full));
    assertThat(without(listed(id))).isEqualTo(without(listed));
    assertThat(listed(id).get("version")).isEqualTo(quiet.get("version"));
    assertThat(API.all("/alerts?structure=" + id)).isEqualTo(alerts);
    assertThat(Running.BROKER.messages(Broker.ASSESSMENTS, id)).endsWith(quiet);
    assertThat(API.all("/structures/" + id + "/assessments?limit=1"))
        .containsExactly(quiet, yesterday);
    assertThat(SERVERS.sql("select cardinality(repeats) from assessment_history" + of(id)))
        .containsExactly("1");
    assertThat(
            SERVERS.sql(
                "select due_at between now() and now() + interval '28 hours' from due" + of(id)))
        .containsExactly("t");

    // Assessing it in full now finds nothing new to publish.
    SERVERS.sql("update assessment set members = substr(members, 2)" + of(id));
    SERVERS.sql("update due set due_at = now(), urgency = 0" + of(id));
    Running.settle();
    assertThat(API.get("/structures/" + id + "/assessment")).isEqualTo(quiet);

    // An event's version replaces the day's earlier one, and yesterday's is read from its packed
    // form.
    API.send(Fixtures.crack(id, 0.9, LocalDate.now(ZoneOffset.UTC)));
    JsonNode cracked = API.assessment(id, found -> found.get("status").asText().equals("critical"));
    assertThat(API.all("/structures/" + id + "/assessments")).containsExactly(cracked, yesterday);
    assertThat(
            SERVERS.sql(
                "select document is null from assessment_history" + of(id) + " order by version"))
        .containsExactly("t", "f");
  }

  @Test
  void aDayAfterTheLastQuietOneIsAssessedInFull() {
    String id = "quiet-no-longer";
    ObjectNode full = overdue(id);
    ObjectNode yesterday = dateBack(id, full);
    SERVERS.sql("update assessment set quiet_until = as_of" + of(id));

    JsonNode today = round(id, full);

    assertThat(API.all("/structures/" + id + "/assessments")).containsExactly(today, yesterday);
    assertThat(SERVERS.sql("select cardinality(repeats) from assessment_history" + of(id)))
        .containsExactly("0", "0");
  }

  @Test
  void aWaitingReadingIsNotPassedOver() {
    String id = "quiet-but-read";
    ObjectNode full = overdue(id);
    dateBack(id, full);
    SERVERS.sql(
        "insert into due select structure_key, now() + interval '1 hour', 1, false, '{edge-girder}' from assessment"
            + of(id));

    round(id, full);

    assertThat(SERVERS.sql("select urgency from due" + of(id))).containsExactly("2");
  }

  @Test
  void anEarlierModelCannotReplaceAnAssessment() {
    overdue("quiet-old-replica");

    assertThatThrownBy(
            () -> SERVERS.sql("update assessment set model_version = 1" + of("quiet-old-replica")))
        .hasMessageContaining("Stop the old replicas");
  }

  /** A structure with one version, whose members have never been inspected. */
  private static ObjectNode overdue(String id) {
    API.define(id, API.example("harbour"));
    ObjectNode assessment = (ObjectNode) API.assessment(id, found -> true);
    assertThat(Fixtures.texts(assessment.get("conditions"), "type")).contains("inspection_due");
    Running.settle();
    return assessment;
  }

  /** Returns the document as it is then stored. */
  private static ObjectNode dateBack(String id, ObjectNode assessment) {
    LocalDate day = LocalDate.parse(assessment.get("asOf").asText()).minusDays(1);
    long days =
        ChronoUnit.DAYS.between(
            LocalDate.parse(API.example("harbour").get("builtOn").asText()), day);
    double years = new BigDecimal(days / 365.25, new MathContext(6)).doubleValue();
    ObjectNode earlier = assessment.deepCopy().put("asOf", day.toString());
    earlier.get("conditions").forEach(condition -> ((ObjectNode) condition).put("value", years));
    SERVERS.sql(
        "update assessment_history set day = day - 1, document = $j$" + earlier + "$j$" + of(id));
    SERVERS.sql("update alert set value = " + years + of(id));
    SERVERS.sql(
        "update assessment set content_hash = 'of yesterday', as_of = as_of - 1, headline = replace(headline, as_of::text, (as_of - 1)::text)"
            + of(id));
    return earlier;
  }

  private static JsonNode round(String id, JsonNode before) {
    SERVERS.sql("update due set due_at = now()" + of(id) + " and urgency = 2");
    JsonNode after =
        API.assessment(
            id, found -> found.get("version").asInt() == before.get("version").asInt() + 1);
    Running.settle();
    return after;
  }

  private static JsonNode listed(String id) {
    return Fixtures.having(API.all("/structures"), "id", id).get(0);
  }

  private static JsonNode without(JsonNode document) {
    return document.<ObjectNode>deepCopy().without(OF_THE_VERSION);
  }

  private static String of(String id) {
    return " where structure_key = (select key from structure where id = '" + id + "')";
  }
}

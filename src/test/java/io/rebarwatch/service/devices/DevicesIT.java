package io.rebarwatch.service.devices;

import static io.rebarwatch.service.devices.Messages.chirpstack;
import static io.rebarwatch.service.devices.Site.hoursAgo;
import static io.rebarwatch.testing.Running.API;
import static io.rebarwatch.testing.Running.BROKER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Wait;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Repeats, moves, corrections and unknown devices. All messages are invented. */
class DevicesIT {
  @Test
  void copiesOfOneSpikeCountOnceAndConfirmNothing() {
    Site site = Site.chirpstack("dev-spike");
    site.device("spike", "");
    IntStream.range(0, 6)
        .forEach(day -> site.send(chirpstack("spike", hoursAgo(24 * (6 - day)), day, 0.1)));
    ObjectNode reordered =
        chirpstack("SPIKE", hoursAgo(1).plusSeconds(599), 7, 4.2)
            .set("object", Fixtures.object("{'battery': 3.6, 'width': 4.2}"));
    site.send(
        List.of(
            chirpstack("spike", hoursAgo(1), 7, 4.2),
            chirpstack("spike", hoursAgo(1).plusMillis(200), 7, 4.2)));
    site.send(reordered);

    assertThat(
            API.assessment(
                    "dev-spike", found -> found.at("/members/0/evidence/crackWidth").asInt() == 7)
                .get("status")
                .asText())
        .isNotEqualTo("critical");
    assertThat(API.get("/devices/spike").get("counts"))
        .isEqualTo(
            Fixtures.object(
                "{'messages': 9, 'readings': 7, 'repeats': 2, 'withoutValue': 0, 'outOfRange': 0, 'outsidePeriod': 0, 'wrongClock': 0, 'refused': 0}"));
    // Another counter, other content, or the same counter after a join, is another message.
    assertThat(
            site.send(
                    List.of(
                        chirpstack("spike", hoursAgo(1), 8, 4.2),
                        chirpstack("spike", hoursAgo(1), 7, 0.1),
                        chirpstack("spike", hoursAgo(1).plusSeconds(601), 7, 4.2)))
                .get("accepted")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void aMessageIsStillARepeatOnceItIsTooOldForItsClock() {
    Site site = Site.of("dev-archive", "'format': 'chirpstack', 'checkClock': false");
    site.device("archive", "");
    site.send(chirpstack("archive", "2020-01-01T00:00:00Z", 1, 0.1));
    API.put("/sources/dev-archive", Fixtures.object("{'format': 'chirpstack'}"));
    site.send(chirpstack("archive", "2020-01-01T00:00:00Z", 1, 0.1));
    // Two gateways hear one frame, and only one knows the time.
    site.send(chirpstack("archive", "1980-01-06T00:00:00Z", 2, 0.2));
    site.send(chirpstack("archive", Instant.now(), 2, 0.2));

    assertThat(site.values()).containsExactly("g1 0.1", "g1 0.2");
    assertThat(site.timed()).startsWith("0.1 2020-01-01T00:00:00Z");
  }

  @Test
  void aMovedDeviceCountsNothingTwice() {
    Site site = Site.chirpstack("dev-move");
    Site other = Site.chirpstack("dev-move-far");
    List<JsonNode> old =
        List.of(
            chirpstack("mover", hoursAgo(90), 1, 0.1),
            chirpstack("mover", "2012-01-01T00:00:00Z", 2, 0.11));
    site.device("mover", "");
    site.send(old);

    site.device("mover", "", "'member': 'g2', 'from': '" + hoursAgo(48) + "'");
    site.send(old);
    site.send(
        List.of(
            chirpstack("mover", hoursAgo(49), 3, 0.12), chirpstack("mover", hoursAgo(48), 4, 0.3)));
    other.device("MOVER", "'scale': 2");
    other.send(old);
    API.request().delete("/devices/mover").then().statusCode(204);
    other.device("mover", "'member': 'g2'");
    assertThat(other.send(old).get("duplicates").asInt()).isEqualTo(2);

    assertThat(site.values()).containsExactly("g1 0.1", "g1 0.12", "g2 0.3", "g1 0.11");
    assertThat(other.values()).isEmpty();
    assertThat(site.send(chirpstack("mover", hoursAgo(1), 9, 0.5)).get("waiting").asInt())
        .as("only its own source reaches it")
        .isOne();
    assertThat(API.all("/devices/mover/revisions")).hasSize(4);
  }

  @Test
  void aWrongChannelsReadingsAreWithdrawnAndReadAgain() {
    Site site = Site.chirpstack("dev-fix");
    site.device("fix", "'scale': 10");
    List<JsonNode> sent =
        new ArrayList<>(
            IntStream.range(0, 2500)
                .<JsonNode>mapToObj(
                    i -> chirpstack("fix", hoursAgo(200).plusSeconds(240L * i), i, 0.1))
                .toList());
    sent.add(chirpstack("fix", "2012-01-01T00:00:00Z", 3000, 0.1));
    String spike = site.send(sent).at("/ids/5").asText();
    API.send(Fixtures.retraction("dev-fix", spike));
    API.assessment("dev-fix", found -> found.get("status").asText().equals("critical"));

    assertThat(site.device("fix", "'member': 'g2'").get("notes").toString())
        .contains("2501", "still count");
    assertThat(site.send(sent).get("accepted").asInt()).isZero();
    JsonNode outdated = API.get("/devices/fix/outdated-readings").at("/items/0");
    assertThat(outdated.at("/channel/scale").asDouble()).isEqualTo(10);
    assertThat(withdraw("fix", true))
        .isEqualTo(Fixtures.object("{'withdrawn': 2500, 'readAgain': 2500, 'kept': 0}"));

    assertThat(site.send(sent).get("accepted").asInt()).isZero();
    assertThat(site.values()).hasSize(2500).containsOnly("g2 0.1");
    API.assessment(
        "dev-fix",
        found ->
            found.at("/members/1/evidence/crackWidth").asInt() == 2500
                && !found.get("status").asText().equals("critical"));
    Api.problem(
        API.request()
            .body("{\"id\": " + outdated.get("id") + ", \"readAgain\": true}")
            .post("/devices/fix/withdrawal"),
        404);
  }

  @Test
  void withdrawnReadingsCanBeSentAgainUnderTheFirstChannel() {
    Site site = Site.chirpstack("dev-back");
    List<JsonNode> sent =
        List.of(chirpstack("back", hoursAgo(72), 1, 0.1), chirpstack("back", hoursAgo(2), 2, 0.2));
    site.device("back", "");
    site.send(sent);
    site.device("back", "'from': '" + hoursAgo(24) + "'");
    assertThat(withdraw("back", true).get("withdrawn").asInt()).isOne();
    assertThat(site.values()).containsExactly("g1 0.2");

    site.device("back", "");
    site.send(sent);
    assertThat(site.values()).containsExactly("g1 0.1", "g1 0.2");
  }

  private static JsonNode withdraw(String device, boolean readAgain) {
    String id = API.get("/devices/" + device + "/outdated-readings").at("/items/0/id").asText();
    JsonNode answer =
        API.post(
            "/devices/" + device + "/withdrawal",
            Fixtures.object("{}").put("id", id).put("readAgain", readAgain));
    assertThat(API.all("/devices/" + device + "/outdated-readings")).isEmpty();
    return answer;
  }

  @Test
  void anUnknownDevicesMessagesWaitThroughAWrongFirstTry() {
    Site site = Site.chirpstack("dev-wait");
    site.send(
        List.of(
            chirpstack("Newcomer", hoursAgo(3), 1, 0.1),
            chirpstack("newcomer", hoursAgo(2), 2, 0.2),
            chirpstack("newcomer", hoursAgo(2), 2, 0.2)));
    assertThat(API.all("/devices?source=dev-wait"))
        .singleElement()
        .satisfies(
            device -> {
              assertThat(device.get("known").asBoolean()).isFalse();
              assertThat(device.get("waiting").asInt()).isEqualTo(2);
              assertThat(device.at("/lastMessage/samples/0/data/width").asDouble()).isEqualTo(0.2);
            });

    site.device("NEWCOMER", "'field': '/wdith'");
    site.device("NEWCOMER", "'scale': 1000");
    assertThat(site.values()).isEmpty();
    JsonNode saved = site.device("NEWCOMER", "");

    assertThat(site.timed()).containsExactly("0.1 " + hoursAgo(3), "0.2 " + hoursAgo(2));
    assertThat(List.of(saved.at("/counts/messages").asInt(), saved.at("/counts/readings").asInt()))
        .containsExactly(2, 2);
    assertThat(API.put("/devices/newcomer", saved).get("notes").toString())
        .contains("Nothing has changed");
    assertThat(API.all("/devices?source=dev-wait")).hasSize(1);
  }

  @Test
  void pastTheBoundTheBusiestDeviceLosesItsOldestAndTheyAreListed() {
    Site site = Site.chirpstack("dev-flood");
    site.send(chirpstack("quiet", hoursAgo(5), 1, 0.1));
    for (int part = 0; part < 3; part++) {
      site.send(
          IntStream.range(3400 * part, 3400 * (part + 1))
              .mapToObj(i -> chirpstack("chatty", hoursAgo(4).plusSeconds(i), i, 0.1))
              .toList());
    }

    assertThat(Fixtures.texts(API.all("/devices?source=dev-flood&limit=1"), "waiting"))
        .containsExactly("8999", "1");
    assertThat(Fixtures.having(API.all("/rejected-events?limit=1000"), "source", "dev-flood"))
        .hasSize(1201)
        .allMatch(one -> one.get("reason").asText().equals("too_many_waiting"));
    API.request().delete("/sources/dev-flood").then().statusCode(204);
  }

  @Test
  void valuesThatAreNoReadingsAreCountedAndBadMessagesStopNoOthers() {
    Site site = Site.chirpstack("dev-bad");
    site.device(
        "bad", "'baseline': 4, 'scale': 10, 'min': 3.8, 'max': 20.5, 'to': '" + hoursAgo(2) + "'");
    JsonNode answer =
        site.send(
            List.of(
                chirpstack("bad", hoursAgo(9), 1, 0),
                chirpstack("bad", hoursAgo(8), 2, "'4.1'"),
                chirpstack("bad", hoursAgo(7), 3, "null"),
                "17",
                chirpstack("bad", hoursAgo(6), 4, 20),
                chirpstack("bad", "soon", 5, 4.1),
                chirpstack("bad", hoursAgo(1), 6, 4.1),
                chirpstack("bad", hoursAgo(3), 7, 4.02)));

    assertThat(site.values()).containsExactly("g1 0.2");
    assertThat(answer.get("skipped").asInt()).isEqualTo(4);
    assertThat(
            answer
                .get("rejected")
                .valueStream()
                .map(one -> one.get("index") + " " + one.get("reason").asText()))
        .containsExactly("3 missing_field", "4 out_of_range", "5 invalid_time");
    assertThat(API.get("/devices/bad").get("counts"))
        .isEqualTo(
            Fixtures.object(
                "{'messages': 7, 'readings': 1, 'repeats': 0, 'withoutValue': 2, 'outOfRange': 1, 'outsidePeriod': 1, 'wrongClock': 0, 'refused': 2}"));
    assertThat(site.send("{").at("/rejected/0/reason").asText()).isEqualTo("malformed");
    Api.problem(API.request().body(" ".repeat((1 << 20) + 1)).post("/uplinks/dev-bad"), 413);
    Api.problem(API.request().body("{}").post("/uplinks/dev-none"), 404);
    Api.problem(API.request().delete("/sources/dev-bad"), 409);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'type': 'repair', 'unit': '%' | type
      'type': 'sensor_offset'       | type
      'unit': 'mA'                  | unit
      'field': 'width'              | field
      'records': '/history'         | time
      'scale': 0                    | scale
      'from': '1.3.2026'            | from
      'type': 'chloride', 'unit': 'ppm' | depthMm
      'member': 'g2'                | from
      """)
  void aChannelThatCannotWorkIsRefused(String fields, String field) {
    Site.chirpstack("dev-invalid");
    JsonNode device =
        Messages.device(
            "dev-invalid",
            Messages.channel("dev-invalid", ""),
            Messages.channel("dev-invalid", fields));
    assertThat(
            Api.problem(API.request().body(device.toString()).put("/devices/invalid"), 400)
                .get("field")
                .asText())
        .isEqualTo("channels[1]." + field);
  }

  @Test
  void onKafkaTheSourceIsAHeaderOrTheKey() throws Exception {
    Site site = Site.chirpstack("dev-kafka");
    site.device("kafka", "");
    byte[] source = "dev-kafka".getBytes(UTF_8);
    BROKER.send(
        Broker.UPLINKS,
        List.of(
            "junk",
            chirpstack("kafka", hoursAgo(3), 1, 0.1),
            chirpstack("kafka", hoursAgo(3), 1, 0.1)),
        message -> source);
    ProducerRecord<byte[], byte[]> named =
        new ProducerRecord<>(
            Broker.UPLINKS,
            "kafka".getBytes(UTF_8),
            chirpstack("kafka", hoursAgo(2), 2, 0.2).toString().getBytes(UTF_8));
    named.headers().add("source", source);
    BROKER.send(named);
    BROKER.send(
        Broker.UPLINKS,
        List.of(chirpstack("kafka", hoursAgo(1), 3, 0.3)),
        message -> "dev-kafka-typo".getBytes(UTF_8));
    BROKER.awaitConsumed(Broker.UPLINKS);

    assertThat(site.values()).containsExactly("g1 0.1", "g1 0.2");
    assertThat(
            API.all("/rejected-events?limit=1000").stream()
                .filter(one -> one.path("source").asText().startsWith("dev-kafka"))
                .map(one -> one.get("reason").asText()))
        .containsExactlyInAnyOrder("malformed", "unknown_source");
  }

  @Test
  void copiesThatRaceEachOtherAndTheDefinitionCountOnce() {
    Site site = Site.chirpstack("dev-race");
    IntStream.range(0, 120)
        .parallel()
        .forEach(
            i -> {
              if (i == 70) {
                site.device("race", "");
              }
              site.send(chirpstack("race", hoursAgo(50 - i % 40).plusMillis(i), i % 40, 0.1));
            });
    Wait.until(() -> API.get("/devices/race").at("/counts/messages").asInt() == 120);
    assertThat(site.values()).hasSize(40);
  }

  @Test
  void aTableGoesOutAndComesBack() {
    Site site = Site.chirpstack("dev-table");
    site.device(
        "0004000000000012",
        "'scale': -0.3125, 'baseline': 4, 'sensor': '=east', 'from': '2026-03-01'",
        "'field': '/b', 'scale': 1.25");
    site.device("no-channels");
    List<String> rows =
        API.request()
            .get("/exports/devices.csv")
            .asString()
            .lines()
            .filter(line -> line.contains("dev-table") || line.contains("device,source"))
            .toList();
    assertThat(rows)
        .hasSize(4)
        .anyMatch(row -> row.startsWith("'0004000000000012,") && row.contains("'=east"));
    assertThat(API.post("/device-imports", String.join("\n", rows)).get("unchanged").asInt())
        .isEqualTo(2);

    site.send(chirpstack("from-table", hoursAgo(1), 1, 0.8));
    JsonNode report =
        API.post(
            "/device-imports",
            """
        Gauges of the pier
        Device;Source;Field;Structure;Member;Type;Unit;Scale
        from-table;dev-table;/width;dev-table;g2;crack_width;mm;0,25
        half;dev-table;/a;dev-table;g1;crack_width;mm;1
        half;dev-table;/b;dev-table;g1;crack_width;mm;one
        4,00E+12;dev-table;/a;dev-table;g1;crack_width;mm;1
        """);
    assertThat(site.values()).containsExactly("g2 0.2");
    assertThat(
            report
                .get("rejected")
                .valueStream()
                .map(one -> one.get("row") + " " + one.get("field").asText()))
        .containsExactly("5 scale", "6 device");
    Api.problem(API.request().get("/devices/half"), 404);
    assertThat(
            Api.problem(
                    API.request()
                        .body("device,source,field,structure,member,type,unit,scael\n")
                        .post("/device-imports"),
                    400)
                .get("detail")
                .asText())
        .contains("scael");
  }
}

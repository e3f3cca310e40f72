package io.rebarwatch.service.devices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.devices.formats.Format;
import io.rebarwatch.service.devices.formats.SourceDefinition;
import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.testing.Fixtures;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The messages follow the makers' documents and RFC 8428. The expected readings were worked out by
 * hand from them.
 */
class FormatsOfMessagesTest {
  private static final Instant NOW = Instant.parse("2026-11-03T12:00:00Z");

  private static byte[] bytes(String singleQuoted) {
    return singleQuoted.replace('\'', '"').replace("\\n", "\n").getBytes(UTF_8);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      TTS | the storage API, one a line | {'result': {'end_device_ids': {'device_id': 'a'}, 'received_at': '2026-11-03T08:00:00.123456789Z', 'uplink_message': {'decoded_payload': {'width': 0.2}}}}\\n{'result': {'end_device_ids': {'device_id': 'a'}, 'received_at': '2026-11-03T09:00:00Z', 'uplink_message': {'decoded_payload': {'width': 0}}}} | 0.2 08:00:00.123456, 0.0 09:00
      TTS | a join | {'end_device_ids': {'dev_eui': 'A'}, 'received_at': '2026-11-03T08:00:00Z', 'join_accept': {}} | ""
      CHIRPSTACK | a clock of 1980 | {'time': '1980-01-06T00:00:00+00:00', 'deviceInfo': {'devEui': 'a'}, 'object': {'width': 0.2}} | 0.2 12:00
      CHIRPSTACK | half an hour ahead | {'time': '2026-11-03T12:30:00Z', 'deviceInfo': {'devEui': 'a'}, 'object': {'width': 0.2}} | 0.2 12:00
      CHIRPSTACK | four minutes ahead | {'time': '2026-11-03T13:04:00+01:00', 'deviceInfo': {'devEui': 'a'}, 'object': {'width': 0.2}} | 0.2 12:04
      CHIRPSTACK | records keep their times | {'time': '2012-01-01T00:00:00Z', 'deviceInfo': {'devEui': 'a'}, 'object': {'history': [{'timestamp': 1793685600000, 'analog_input_1': 4.5}, {'timestamp': 0, 'analog_input_1': 5}]}} | 0.5 06:00
      SENML | a base value and relative times | [{'bn': 'a/', 'bv': 0.0002, 'bu': 'm', 'n': 'crack', 'v': 0.00001}, {'n': 'crack', 't': -60, 'v': 0}] | 0.21 12:00, 0.2 11:59
      SENML | a record of base fields alone | [{'bn': 'a:', 'bt': 1.7936928e9}, {'n': 'width', 't': 0.5, 'v': 0.3}, {'bt': 1793696400, 'n': 'width', 'vs': '0.4'}, {'n': 'width', 'v': 0.5}] | 0.3 08:00:00.500, 0.5 09:00
      SENML | a unit that contradicts | [{'bn': 'a', 'n': 'width', 'u': 'm', 'v': 0.0002}, {'n': 'width', 'u': 'Cel', 'v': 8}] | ""
      TELEGRAF | lines, in nanoseconds | {'name': 'g', 'tags': {'device': 'a'}, 'fields': {'width': 0.2}, 'timestamp': 1793692800000000000}\\n{'name': 'g', 'tags': {'device': 'b'}, 'fields': {'width': 1}, 'timestamp': 1793692810} | 0.2 08:00, 1.0 08:00:10
      TELEGRAF | a metric without the tag | {'metrics': [{'name': 'cpu', 'fields': {'idle': 9}, 'timestamp': 1793692800}, {'name': 'g', 'tags': {'device': 'a'}, 'fields': {'width': 0.2}, 'timestamp': 1793692800}]} | 0.2 08:00
      TELEGRAF | two metrics with one field | {'metrics': [{'name': 't', 'tags': {'device': 'a'}, 'fields': {'value': 9}, 'timestamp': 1793692800}, {'name': 'w', 'tags': {'device': 'a'}, 'fields': {'value': 0.2}, 'timestamp': 1793692800}]} | ""
      CAMPBELL | GeoJSON, with a NAN | {'type': 'Feature', 'properties': {'loggerID': 'CR6_1', 'observationNames': ['Batt', 'Crack1'], 'observations': {'2026-11-03T08:00:00Z': [12, 0.2], '2026-11-03T09:00:00.0Z': [12, 'NAN'], '2026-11-03T10:00:00Z': [0.3]}}} | 0.2 08:00
      CAMPBELL | CSIJSON in Berlin's winter | {'head': {'environment': {'station_name': 7}, 'fields': [{'name': 'Crack1', 'units': 'Smp'}]}, 'data': [{'time': '2026-11-03T08:00:00', 'vals': [0.2]}]} | 0.2 07:00
      CAMPBELL | a signal for a channel without a scale | {'head': {'environment': {'station_name': 7}, 'fields': [{'name': 'Crack1', 'units': 'mV/V'}]}, 'data': [{'time': '2026-11-03T08:00:00', 'vals': [0.2]}]} | ""
      CAMPBELL | micrometres for a channel in mm | {'head': {'environment': {'station_name': 'p'}, 'fields': [{'name': 'Crack1', 'units': 'um'}]}, 'data': [{'time': '2026-11-03T08:00:00', 'vals': [20]}]} | ""
      JSON | an array in Azure's Body | {'Body': [{'sensor': 'a', 'time': '2026-11-03 08:00:00Z', 'value': 0.2}, {'sensor': 'a', 'time': '1793696400', 'value': 0.3}]} | 0.2 08:00, 0.3 09:00
      JSON | the id in the envelope | {'sensor': 'a', 'Body': 'eyJ0aW1lIjogMTc5MzY5MjgwMCwgInZhbHVlIjogMC4yfQ=='} | 0.2 08:00
      """)
  void readsValuesAndTimes(Format format, String name, String message, String expected) {
    assertThat(
            Messages.events(format, bytes(message), NOW).stream()
                .map(
                    event ->
                        event.value() + " " + LocalTime.ofInstant(event.time(), ZoneOffset.UTC))
                .collect(Collectors.joining(", ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}: {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      TTS | {'end_device_ids': {'dev_eui': 'A'}, 'uplink_message': {'frm_payload': 'AQI='}} | binary_payload | payload formatter
      TTS | {'deviceInfo': {'devEui': 'a'}} | missing_field | looks like chirpstack
      CHIRPSTACK | {'structure': 's', 'member': 'm', 'type': 'repair', 'deviceInfo': {'devEui': 'a'}} | not_a_device | /api/v1/events
      CHIRPSTACK | {'deviceInfo': {'devEui': ['a']}} | invalid_field | must be text
      CHIRPSTACK | {'deviceInfo':  | malformed | not valid JSON
      TELEGRAF | {'timestamp': 1, 'seq': 2, 'metrics': [{'name': 'w', 'value': 1}]} | missing_field | Sparkplug
      TELEGRAF | {'tags': {'device': 'a'}, 'fields': {'w': 1}} | missing_field | /timestamp
      SENML | [{'n': 'urn:dev:a:w', 'v': 1}] | missing_field | bn is missing
      SENML | [{'bn': 'a', 'n': 'w', 'v': 1, 'secret_': 1}] | invalid_field | secret_
      SENML | {'fields': {}} | malformed | looks like telegraf
      CAMPBELL | {'head': {'environment': {'station_name': 'p'}, 'fields': [{'name': 'a'}]}, 'data': [{'time': 't', 'vals': [1, 2]}]} | invalid_field | 2 values for 1 names
      """)
  void refusesWithTheCure(Format format, String message, String reason, String words) {
    Refusal refusal = onlyRefusal(format, bytes(message));
    assertThat(refusal.reason()).isEqualTo(reason);
    assertThat(refusal.message()).contains(words);
  }

  @Test
  void binaryAndHugeMessagesAreRefused() {
    assertThat(onlyRefusal(Format.TTS, new byte[] {8, (byte) 0xd2, (byte) 0xff, 18}).message())
        .contains("Sparkplug B");
    assertThat(onlyRefusal(Format.TTS, new byte[] {10, 2, 8, 1}).reason())
        .isEqualTo("binary_payload");
    assertThat(onlyRefusal(Format.TTS, bytes(" ".repeat(1 << 20) + "{}")).reason())
        .isEqualTo("too_large");
    assertThat(onlyRefusal(Format.TTS, bytes("[" + "1,".repeat(100_000) + "1]")).reason())
        .isEqualTo("too_complex");
    assertThat(onlyRefusal(Format.TTS, null).reason()).isEqualTo("empty");
  }

  private static Refusal onlyRefusal(Format format, byte[] message) {
    List<Refusal> refusals =
        new UplinkReader(new SourceDefinition(format, null, null, null, null, null, null))
            .read(message).stream().flatMap(part -> part.refusals().stream()).toList();
    assertThat(refusals).hasSize(1);
    return refusals.get(0);
  }

  /**
   * Any part of any test file is replaced by an odd value. No format may then throw, or make an
   * impossible event.
   */
  @Test
  void noDamageToAMessageEscapesAsAnException() {
    List<String> odd =
        List.of(
            "null",
            "true",
            "[]",
            "{}",
            "[[1]]",
            "\"\"",
            "\"x\"",
            "-1",
            "0",
            "1e308",
            "-1e308",
            "1e18",
            "\"+999999999-01-01T00:00:00Z\"",
            "\"0000-01-01T00:00:00\"",
            "[{}]");
    List<String> files =
        List.of(
            "10-tts-nested-value",
            "11-chirpstack-history",
            "12-tts-datalog-text",
            "13-senml",
            "14-telegraf-batch",
            "15-csijson",
            "16-azure-base64");
    Random random = new Random(27);
    int events = 0;
    for (int round = 0; round < 4000; round++) {
      JsonNode message = Fixtures.json(Messages.file(files.get(round % files.size())));
      damage(message, Fixtures.json(odd.get(random.nextInt(odd.size()))), random);
      for (Format format : Format.values()) {
        for (Event event : Messages.events(format, message.toString().getBytes(UTF_8), NOW)) {
          assertThat(event.value()).as("%s", message).isBetween(-5.0, 50.0);
          assertThat(event.time())
              .as("%s", message)
              .isBetween(Instant.parse("1800-01-01T00:00:00Z"), NOW.plus(Duration.ofDays(1)));
          events++;
        }
      }
    }
    assertThat(events).isGreaterThan(1000);
  }

  private static void damage(JsonNode parent, JsonNode odd, Random random) {
    int place = random.nextInt(parent.size());
    JsonNode child = parent.valueStream().toList().get(place);
    if (!child.isEmpty() && random.nextInt(4) > 0) {
      damage(child, odd, random);
    } else if (parent instanceof ArrayNode list) {
      list.set(place, odd);
    } else {
      ((ObjectNode) parent).set(parent.propertyStream().toList().get(place).getKey(), odd);
    }
  }
}

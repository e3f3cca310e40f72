package io.rebarwatch.service.platform.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsCheckTest {
  @ParameterizedTest
  @CsvSource({
    "retention.sensor-readings, 31d, 743h",
    "retention.history, 24h, 86399",
    "retention.refusals, 1d, 90",
    "retention.refusals-mib, 1, 0",
    "max-parked-events, 0, -1",
    "sensor-delay, 0s, PT-1S",
    "assessors, 0, -1",
    "analyses.threads, 0, -1",
    "notifications.first-retry, 1ms, 0s",
    "topics.partitions, 1, 0",
    "topics.partitions, -1, -2",
    "topics.replication-factor, -1, 0"
  })
  void aValueAtItsBoundStartsAndOneBeyondItDoesNot(String setting, String inside, String outside) {
    assertThat(faults(setting, inside)).isEmpty();
    assertThat(faults(setting, outside))
        .singleElement()
        .asString()
        .startsWith("rebarwatch." + setting + " must be ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10d | Change it, or leave it out for the default.",
        "400 | A number alone means seconds. Give a unit, as in 400d.",
        "a year | Give a time with its unit, such as 10s or 400d."
      })
  void theErrorNamesTheSettingItsRangeAndTheCure(String value, String cure) {
    assertThat(faults("retention.sensor-readings", value))
        .containsExactly(
            "rebarwatch.retention.sensor-readings must be at least 31 (days), but is %s. %s"
                .formatted(value, cure));
  }

  private static List<String> faults(String setting, String value) {
    return SettingsCheck.faults(
        name -> Optional.of(value).filter(unused -> name.equals("rebarwatch." + setting)));
  }
}

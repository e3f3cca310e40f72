package io.rebarwatch.service.platform.config;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.DurationConverter;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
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
    assertThatCode(() -> start(setting, inside)).doesNotThrowAnyException();
    assertThatThrownBy(() -> start(setting, outside))
        .hasMessageStartingWith("rebarwatch." + setting + " must be ");
  }

  @Test
  void theErrorNamesTheSettingItsRangeAndTheCure() {
    assertThatThrownBy(() -> start("retention.sensor-readings", "12h"))
        .hasMessage(
            "rebarwatch.retention.sensor-readings must be at least 31 (days), but is 0.5. Give a time with its unit, such as 10s or 400d. A number alone means seconds.");
  }

  private static void start(String setting, String value) throws ReflectiveOperationException {
    new SettingsCheck()
        .check(
            new StartupEvent(),
            group(Settings.class, "rebarwatch", "rebarwatch." + setting, value));
  }

  /** Settings with one given value. Only Quarkus's build can generate the real implementation. */
  private static <T> T group(Class<T> type, String prefix, String setting, String value) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              String name = SettingsCheck.name(prefix, method);
              Class<?> returned = method.getReturnType();
              if (returned.isInterface() && returned.getEnclosingClass() == Settings.class) {
                return group(returned, name, setting, value);
              }
              return parse(method, name.equals(setting) ? value : "1000000000");
            }));
  }

  private static Object parse(Method setting, String text) {
    String type = setting.getGenericReturnType().getTypeName();
    Object value =
        type.contains(Duration.class.getName())
            ? DurationConverter.parseDuration(text)
            : Integer.valueOf(text);
    return switch (setting.getReturnType().getSimpleName()) {
      case "Optional" -> Optional.of(value);
      case "int", "Duration" -> value;
      case "long" -> Long.valueOf(text);
      case "boolean" -> false;
      default -> null;
    };
  }
}

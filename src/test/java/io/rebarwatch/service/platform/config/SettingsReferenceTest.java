package io.rebarwatch.service.platform.config;

import static io.rebarwatch.testing.GeneratedFile.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.common.Declaration;
import io.rebarwatch.testing.GeneratedFile;
import io.smallrye.config.WithDefault;
import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Writes docs/reference/settings.md, and holds it to {@link Settings}. */
class SettingsReferenceTest {
  private static final String HEAD =
      """
      # Settings

      This page is generated from the declarations in the source. Do not edit it; run
      `%s`.

      Set each as an environment variable: its name in capitals, with `_` for each `.` and `-`. So `rebarwatch.sensor-delay` is `REBARWATCH_SENSOR_DELAY`.

      - A list has commas between its entries.
      - A duration has a unit, as in `500ms`, `10s`, `1m`, `2h` or `400d`. A number alone means seconds.
      - `NAME` is one word of your choice for each connection to an MQTT broker.
      - A value outside its range stops the start, with an error that names the setting.

      Kafka is named by `KAFKA_BOOTSTRAP_SERVERS`. PostgreSQL is named by `QUARKUS_DATASOURCE_JDBC_URL`, `QUARKUS_DATASOURCE_USERNAME` and
      `QUARKUS_DATASOURCE_PASSWORD`. The service's own port is `QUARKUS_HTTP_PORT`, by default 8080.

      | Setting | Meaning | Unit | Range | Default |
      |---|---|---|---|---|
      """
          .formatted(GeneratedFile.COMMAND);

  @Test
  void thePageFollowsTheDeclarations() throws IOException {
    Properties shipped = new Properties();
    try (Reader file =
        Files.newBufferedReader(Path.of("src/main/resources/application.properties"))) {
      shipped.load(file);
    }
    StringBuilder page = new StringBuilder(HEAD);
    settings("rebarwatch", Settings.class)
        .forEach(
            (name, setting) -> {
              Declaration declared = Declaration.of(setting);
              assertThat(declared.meaning()).as("@Meaning of %s", name).isNotBlank();
              page.append(
                  row(
                      "`" + name + "`",
                      declared.meaning().replaceAll("(https?|mqtts?)://[^ ,]*[^ ,.]", "`$0`"),
                      declared.values().unit(),
                      range(setting),
                      defaultText(setting, shipped.getProperty(name))));
            });
    GeneratedFile.check(Path.of("docs/reference/settings.md"), page.toString());
  }

  private static SortedMap<String, Method> settings(String prefix, Class<?> group) {
    SortedMap<String, Method> found = new TreeMap<>();
    for (Method setting : group.getMethods()) {
      String name = SettingsCheck.name(prefix, setting);
      Class<?> type = setting.getReturnType();
      if (type == Map.class) {
        found.putAll(settings(name + ".NAME", Settings.Mqtt.class));
      } else if (type.isInterface() && type.getEnclosingClass() == Settings.class) {
        found.putAll(settings(name, type));
      } else {
        found.put(name, setting);
      }
    }
    return found;
  }

  private static String range(Method setting) {
    Class<?> type = setting.getReturnType();
    if (type.isEnum() || type == boolean.class) {
      return Stream.of(type.isEnum() ? type.getEnumConstants() : new Object[] {true, false})
          .map(choice -> "`" + choice.toString().toLowerCase(Locale.ROOT) + "`")
          .collect(Collectors.joining(", "));
    }
    return setting.getGenericReturnType().getTypeName().contains(List.class.getName())
        ? "a list"
        : Declaration.of(setting).limits(type);
  }

  private static String defaultText(Method setting, String shipped) {
    WithDefault declared = setting.getAnnotation(WithDefault.class);
    if (declared != null) {
      assertThat(shipped).as("a second default of %s in application.properties", setting).isNull();
      return "`" + declared.value() + "`";
    }
    if (shipped != null) {
      return "`" + shipped + "`";
    }
    String derived = Declaration.of(setting).defaultText();
    return setting.getReturnType() != Optional.class
        ? "required"
        : derived.isEmpty() ? "none" : derived;
  }
}

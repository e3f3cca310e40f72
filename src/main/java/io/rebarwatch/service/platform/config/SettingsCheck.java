package io.rebarwatch.service.platform.config;

import io.quarkus.runtime.configuration.DurationConverter;
import io.rebarwatch.engine.common.Declaration;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the settings that lie outside the range that {@link Settings} declares for them. */
public final class SettingsCheck {
  private SettingsCheck() {}

  /** One message for each such setting. {@code given} looks up a setting's text by its name. */
  public static List<String> faults(Function<String, Optional<String>> given) {
    return faults("rebarwatch", Settings.class, given).sorted().toList();
  }

  /** The name of a setting or of a group, such as {@code rebarwatch.sensor-delay}. */
  static String name(String prefix, Method setting) {
    return prefix + "." + setting.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }

  private static Stream<String> faults(
      String prefix, Class<?> group, Function<String, Optional<String>> given) {
    return Stream.of(group.getMethods())
        .flatMap(
            setting -> {
              String name = name(prefix, setting);
              Class<?> type = setting.getReturnType();
              if (type.isInterface() && type.getEnclosingClass() == Settings.class) {
                return faults(name, type, given);
              }
              return Declaration.of(setting).hasRange()
                  ? given.apply(name).flatMap(text -> fault(name, setting, text.strip())).stream()
                  : Stream.empty();
            });
  }

  private static Optional<String> fault(String name, Method setting, String text) {
    Declaration declared = Declaration.of(setting);
    String unit = declared.values().unit();
    boolean isTime =
        setting.getGenericReturnType().getTypeName().contains(Duration.class.getName());
    String cure = "Change it, or leave it out for the default.";
    try {
      double amount =
          isTime
              ? DurationConverter.parseDuration(text).toMillis()
                  / (unit.equals("days") ? 86_400_000.0 : 1000.0)
              : Long.parseLong(text);
      if (declared.allows(amount)) {
        return Optional.empty();
      }
      if (isTime && text.matches("\\d+")) {
        cure = "A number alone means seconds. Give a unit, as in 400d.";
      }
    } catch (IllegalArgumentException unreadable) {
      cure = isTime ? "Give a time with its unit, such as 10s or 400d." : "Give a whole number.";
    }
    return Optional.of(
        "%s must be %s%s, but is %s. %s"
            .formatted(
                name, declared.range(), unit.isEmpty() ? "" : " (" + unit + ")", text, cure));
  }
}

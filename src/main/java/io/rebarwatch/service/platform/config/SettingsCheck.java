package io.rebarwatch.service.platform.config;

import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.engine.common.Declaration;
import io.rebarwatch.engine.common.Require;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Stops the start if a setting lies outside the range that {@link Settings} declares for it. */
@Singleton
class SettingsCheck {
  void check(@Observes @Priority(1) StartupEvent event, Settings settings)
      throws ReflectiveOperationException {
    checkGroup("rebarwatch", Settings.class, settings);
  }

  /** The name of a setting or of a group, such as {@code rebarwatch.sensor-delay}. */
  static String name(String prefix, Method setting) {
    return prefix + "." + setting.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }

  private static void checkGroup(String prefix, Class<?> type, Object group)
      throws ReflectiveOperationException {
    for (Method setting : type.getMethods()) {
      String name = name(prefix, setting);
      Object value = setting.invoke(group);
      if (value instanceof Map<?, ?> brokers) {
        for (Map.Entry<?, ?> broker : brokers.entrySet()) {
          checkGroup(name + "." + broker.getKey(), Settings.Mqtt.class, broker.getValue());
        }
      } else if (setting.getReturnType().isInterface()
          && setting.getReturnType().getEnclosingClass() == Settings.class) {
        checkGroup(name, setting.getReturnType(), value);
      } else {
        (value instanceof Optional<?> optional ? optional : Optional.ofNullable(value))
            .ifPresent(given -> checkValue(name, Declaration.of(setting), given));
      }
    }
  }

  private static void checkValue(String name, Declaration declared, Object value) {
    String unit = declared.values().unit();
    String cure = "Change it, or leave it out for the default.";
    double amount;
    if (value instanceof Duration time) {
      amount = (time.getSeconds() + time.getNano() / 1e9) / (unit.equals("days") ? 86_400 : 1);
      cure = "Give a time with its unit, such as 10s or 400d. A number alone means seconds.";
    } else if (value instanceof Number number) {
      amount = number.doubleValue();
    } else {
      return;
    }
    if (!declared.allows(amount)) {
      throw new IllegalArgumentException(
          "%s must be %s%s, but is %s. %s"
              .formatted(
                  name,
                  declared.range(),
                  unit.isEmpty() ? "" : " (" + unit + ")",
                  Require.plain(amount),
                  cure));
    }
  }
}

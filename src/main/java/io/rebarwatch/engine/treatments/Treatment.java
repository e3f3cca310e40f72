package io.rebarwatch.engine.treatments;

import io.rebarwatch.engine.common.Require;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Work that leaves the concrete and the bars in place.
 *
 * @param effectiveYears how long it acts; null for the method's usual life
 */
public record Treatment(Instant time, Method method, @Nullable Double effectiveYears) {
  /** The kinds of treatment. */
  public enum Method {
    CRACK_INJECTION,
    COATING,
    CATHODIC_PROTECTION,
    /** A membrane or a renewed joint. */
    WATERPROOFING,
    GALVANIC_ANODES;

    public static Optional<Method> named(String jsonName) {
      return Stream.of(values()).filter(method -> method.jsonName().equals(jsonName)).findAny();
    }

    /** True if it works by keeping water and salt out of the concrete. */
    public boolean isBarrier() {
      return this == COATING || this == WATERPROOFING;
    }

    public String jsonName() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Its name in a sentence, such as "cathodic protection". */
    public String label() {
      return jsonName().replace('_', ' ');
    }
  }

  public Treatment {
    checkYears(effectiveYears);
  }

  /** Refuses an effective life outside 0.1 to 200 years. */
  public static void checkYears(@Nullable Double effectiveYears) {
    Require.between("effectiveYears", effectiveYears, 0.1, 200);
  }
}

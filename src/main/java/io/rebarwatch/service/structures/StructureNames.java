package io.rebarwatch.service.structures;

import io.rebarwatch.service.platform.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A structure's name as people see it, which says whether its readings are simulated. */
public final class StructureNames {
  private static final String SIMULATED = " (simulated)";

  private StructureNames() {}

  /** Parses the database column that holds a definition's tags as a JSON array. */
  public static List<String> tags(@Nullable String json) {
    return json == null ? List.of() : List.of(Json.read(json, String[].class));
  }

  /**
   * The name for places that show no "Simulated" badge: it ends in "(simulated)" if that applies.
   */
  public static String labelled(String name, List<String> tags) {
    return isSimulated(name, tags) ? title(name) + SIMULATED : name;
  }

  public static boolean isSimulated(String name, List<String> tags) {
    return name.endsWith(SIMULATED) || tags.stream().anyMatch("simulated"::equalsIgnoreCase);
  }

  /** The name without a trailing "(simulated)", for places that show the badge instead. */
  public static String title(String name) {
    return name.endsWith(SIMULATED) && name.length() > SIMULATED.length()
        ? name.substring(0, name.length() - SIMULATED.length())
        : name;
  }
}

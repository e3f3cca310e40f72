package io.rebarwatch.service.structures;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.json.StrictJson;
import io.rebarwatch.service.platform.web.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The definitions that ship with the service. */
public final class Examples {
  public static final List<String> NAMES =
      List.of("harbour", "bond-beam", "t-girder", "slab", "tercenas", "two-span-beam", "overpass");

  private Examples() {}

  /** The example's definition, or a 404. */
  public static ObjectNode get(String name) {
    if (!NAMES.contains(name)) {
      throw ProblemException.notFound(
          "There is no example "
              + Texts.quote(name)
              + ". The examples are "
              + String.join(", ", NAMES)
              + ".");
    }
    try (InputStream in = Examples.class.getResourceAsStream("/examples/" + name + ".json")) {
      return StrictJson.object(requireNonNull(in, name).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.rebarwatch.service.structures;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.web.ProblemException;

/**
 * A defined structure, at one revision.
 *
 * @param key its number in the database
 * @param json the definition as it was sent
 */
public record Structure(long key, String id, int revision, String json, boolean hasMembers) {
  /** Why a structure without members calls for an inspection. */
  public static final String WITHOUT_MEMBERS = "No member has been described or inspected";

  /** Throws a 404 for a structure without members, which has no figures. */
  public void requireMembers() {
    if (!hasMembers) {
      throw ProblemException.notFound(
          "The structure %s has no members, and so no assessment. Its action is inspect. Add a member to its definition; one with \"typical\": true needs only an id."
              .formatted(Texts.quote(id)));
    }
  }

  public StructureDefinition definition() {
    return RecordBinder.bind(Json.read(json), StructureDefinition.class);
  }
}

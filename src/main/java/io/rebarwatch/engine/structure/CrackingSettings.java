package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** Which model gives the crack width. Every field is optional. */
public record CrackingSettings(
    @Meaning("The model that turns a mass loss into a crack width, and a measured width back")
        @Values(byDefault = "capacity_cylinder")
        @Nullable CrackModel model,
    @Meaning("True if the bars lay at the top of the pour, which flattens Rodriguez's line")
        @Values(byDefault = "false")
        @Nullable Boolean topCast) {
  public static final Fields<CrackingSettings> FIELDS = Fields.of(CrackingSettings.class);
  static final CrackingSettings DEFAULT = FIELDS.blank();

  public CrackModel modelOrDefault() {
    return FIELDS.orDefault("model", model);
  }
}

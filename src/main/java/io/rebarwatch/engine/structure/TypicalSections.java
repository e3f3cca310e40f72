package io.rebarwatch.engine.structure;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The section that stands in for a member without drawings. Every figure is assumed: the sizes are
 * ordinary ones, and cover and strengths lie at the low end of their period's practice.
 */
public final class TypicalSections {
  public static final String COVER = "coverMm";
  public static final String BAR_DIAMETER = "bars.diameterMm";

  private record Sizes(int widthMm, int heightMm, int bars, int barMm) {}

  private record Materials(int coverMm, int concreteMpa, int steelMpa) {}

  private TypicalSections() {}

  /** Each field by its path in a member's definition. */
  public static Map<String, Integer> of(MemberKind kind, int yearBuilt) {
    Sizes sizes =
        switch (kind) {
          case BEAM, HALF_JOINT, OTHER -> new Sizes(300, 600, 4, 20);
          case COLUMN -> new Sizes(400, 400, 8, 20);
          case PRESTRESSED -> new Sizes(400, 900, 4, 16);
          case FLAT_SLAB -> new Sizes(1000, 250, 6, 16);
        };
    Materials materials =
        yearBuilt < 1960
            ? new Materials(25, 20, 240)
            : yearBuilt < 1985 ? new Materials(30, 25, 400) : new Materials(40, 30, 500);
    Map<String, Integer> fields = new LinkedHashMap<>();
    fields.put("widthMm", sizes.widthMm);
    fields.put("heightMm", sizes.heightMm);
    fields.put(COVER, materials.coverMm);
    fields.put("bars.count", sizes.bars);
    fields.put(BAR_DIAMETER, sizes.barMm);
    fields.put("concrete.strengthMpa", materials.concreteMpa);
    fields.put("steel.yieldMpa", materials.steelMpa);
    return fields;
  }
}

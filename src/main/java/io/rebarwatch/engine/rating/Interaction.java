package io.rebarwatch.engine.rating;

import io.rebarwatch.engine.physics.ColumnCheck;
import io.rebarwatch.engine.physics.ColumnSection.Forces;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.Resistances;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column's envelopes of axial force and moment.
 *
 * @param loads the loads that must lie inside the envelope, with the full vehicle; empty without
 *     loads
 * @param factored true if the envelopes and the loads have the code's factors, as they do wherever
 *     there are loads
 */
public record Interaction(
    List<Forces> sound, List<Forces> corroded, List<Forces> loads, boolean factored) {
  /** Null for a member that is not a column. */
  public static @Nullable Interaction of(MemberPhysics physics, Damage damage) {
    if (physics.strength().flexure().design() instanceof ColumnCheck check) {
      return new Interaction(
          check.envelope(Damage.NONE), check.envelope(damage), check.loads(1), true);
    }
    Resistances nominal = physics.strength().nominal();
    return physics.member().isColumn()
        ? new Interaction(
            nominal.column(Damage.NONE).envelope(),
            nominal.column(damage).envelope(),
            List.of(),
            false)
        : null;
  }
}

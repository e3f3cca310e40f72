package io.rebarwatch.engine.structure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.physics.Damage;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.Resistances;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import java.util.SplittableRandom;

/**
 * Seeded beams, columns and prestressed members, with loads that use 50 to 105% of their design
 * resistance.
 */
public final class RandomSections {
  private RandomSections() {}

  public static Member any(SplittableRandom random) {
    ObjectNode member = section(random);
    if (random.nextInt(8) == 0) {
      member.remove("diameterMm");
      return bound(member.put("kind", "prestressed").put("widthMm", 500).put("heightMm", 900));
    }
    return random.nextInt(4) == 0 ? bound(member) : loaded(member, random);
  }

  public static Member loaded(SplittableRandom random) {
    return loaded(section(random), random);
  }

  private static ObjectNode section(SplittableRandom random) {
    ObjectNode member = Fixtures.object("{'id': 'm'}").put("coverMm", random.nextInt(25, 60));
    member.putObject("concrete").put("strengthMpa", random.nextInt(18, 75));
    member.putObject("steel").put("yieldMpa", random.nextInt(250, 550));
    ObjectNode bars = member.putObject("bars").put("diameterMm", random.nextInt(14, 33));
    if (random.nextInt(6) > 0) {
      member
          .putObject("stirrups")
          .put("diameterMm", random.nextInt(6, 17))
          .put("spacingMm", random.nextInt(60, 300));
    }
    switch (random.nextInt(4)) {
      case 0 -> {
        member.put("kind", "column").put("diameterMm", random.nextInt(450, 1300));
        bars.put("count", random.nextInt(6, 21));
      }
      case 1 -> {
        member
            .put("kind", "column")
            .put("widthMm", random.nextInt(350, 900))
            .put("heightMm", random.nextInt(350, 900));
        bars.put("count", 4 * random.nextInt(1, 5));
      }
      default -> {
        member
            .put("widthMm", random.nextInt(200, 700))
            .put("heightMm", random.nextInt(400, 1400))
            .put("anchored", random.nextBoolean());
        bars.put("count", random.nextInt(2, 9));
        if (random.nextInt(4) == 0) {
          member.putObject("compressionBars").put("count", 2).put("diameterMm", 16);
        }
      }
    }
    return member;
  }

  private static Member loaded(ObjectNode member, SplittableRandom random) {
    Member plain = bound(member);
    Resistances sound = MemberPhysics.of(plain).strength().nominal();
    ObjectNode loads =
        member
            .putObject("loads")
            .put("code", Loads.RatingCode.values()[random.nextInt(3)].name())
            .put("vehicleTonnes", 40);
    if (plain.isColumn()) {
      double axial = random.nextDouble(0.02, 0.7) * sound.column(Damage.NONE).squashKn();
      double use = random.nextDouble(0.2, 0.45);
      effect(loads, "axialKn", use * axial, random);
      effect(loads, "momentKnm", use * sound.column(Damage.NONE).momentKnm(axial), random);
    } else if (random.nextInt(5) > 0) {
      effect(
          loads, "momentKnm", random.nextDouble(0.3, 0.6) * sound.momentKnm(Damage.NONE), random);
    }
    if (!loads.has("momentKnm") || random.nextInt(4) > 0) {
      effect(
          loads,
          "shearKn",
          random.nextDouble(0.25, 0.52) * sound.shear(Damage.NONE).shearKn(),
          random);
    }
    return bound(member);
  }

  private static void effect(ObjectNode loads, String name, double total, SplittableRandom random) {
    double live = random.nextDouble(0.2, 0.8);
    loads.putObject(name).put("permanent", (1 - live) * total).put("live", live * total);
  }

  private static Member bound(ObjectNode member) {
    return RecordBinder.bind(member, Member.class);
  }
}

package io.rebarwatch.engine.lifetime;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.physics.StrengthLoss;
import io.rebarwatch.engine.structure.LifetimeModel;
import io.rebarwatch.engine.structure.LifetimeSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The ways in which a member can pass a limit, each with its consequences. The action, the alerts,
 * the plan and the pages loop over these, and name none. {@link LimitStateModel} gives each its
 * symptom and its limit. None of them is collapse. The leading models are those of Chen and Nepal
 * (2015, 2020), and shear follows flexure.
 */
public enum LimitStateType {
  CRACKING(
      new Words("crack", "crack width", "crackWidthMm"),
      Unit.MM,
      Group.SERVICEABILITY,
      Consequence.DAMAGE,
      LifetimeSettings.FIELDS.defaultOf("leadingForCracking", LifetimeModel.class)),
  BOND(
      new Words("bond", "loss of bond strength", "bondLoss"),
      Unit.FRACTION,
      Group.STRENGTH,
      Consequence.DAMAGE,
      LifetimeModel.GAMMA),
  FLEXURE(
      new Words("flexure", "loss of moment capacity", "momentLoss"),
      Unit.FRACTION,
      Group.STRENGTH,
      Consequence.WEAKNESS,
      LifetimeModel.WEIBULL),
  SHEAR(
      new Words("shear", "loss of shear capacity", "shearLoss"),
      Unit.FRACTION,
      Group.STRENGTH,
      Consequence.WEAKNESS,
      LifetimeModel.WEIBULL);

  /** The headline of a structure that a limit state counts towards. */
  public enum Group {
    SERVICEABILITY,
    STRENGTH;

    public List<LimitStateType> states() {
      return Stream.of(LimitStateType.values()).filter(state -> state.group == this).toList();
    }
  }

  /** What it means to be past the limit. A plan has a yearly loss of the same name for each. */
  public enum Consequence {
    /** The member needs repair, but still carries its load. */
    DAMAGE,
    /** The member may not carry its load. */
    WEAKNESS
  }

  /** The unit of a symptom and of its limit. Sentences give a fraction as a percentage. */
  public enum Unit {
    MM,
    FRACTION
  }

  private record Words(String limit, String symptom, String symptomField) {}

  @SuppressWarnings("ImmutableEnumChecker") // A record of constants.
  private final Words words;

  private final Unit unit;
  private final Group group;
  private final Consequence consequence;
  private final LifetimeModel leading;

  LimitStateType(
      Words words, Unit unit, Group group, Consequence consequence, LifetimeModel leading) {
    this.words = words;
    this.unit = unit;
    this.group = group;
    this.consequence = consequence;
    this.leading = leading;
  }

  /** The word before "limit", as in "the crack limit". */
  public String limitName() {
    return words.limit;
  }

  /** What is held against the limit, in words. */
  public String symptom() {
    return words.symptom;
  }

  /** The symptom as the name of a field, in a definition's limits and in exports. */
  public String symptomField() {
    return words.symptomField;
  }

  public Group group() {
    return group;
  }

  public Consequence consequence() {
    return consequence;
  }

  /** True if being past its limit calls for {@code act_now} or {@code verify}. */
  public boolean isAboutSafety() {
    return consequence == Consequence.WEAKNESS;
  }

  /** True if inspectors read the symptom itself, so that a forecast starts from their reading. */
  public boolean isMeasured() {
    return this == CRACKING;
  }

  /**
   * The member's resistance in this limit state. Empty for cracking and bond, and for shear where
   * it is not modelled.
   */
  public Optional<StrengthLoss> strengthOf(MemberPhysics physics) {
    return switch (this) {
      case CRACKING, BOND -> Optional.empty();
      case FLEXURE -> Optional.of(physics.strength().flexure());
      case SHEAR -> Optional.ofNullable(physics.strength().shear());
    };
  }

  /** A symptom with its unit, in enough digits to show which side of the limit it is on. */
  public String text(double value, double limit) {
    return unit == Unit.MM
        ? Figures.beside(value, limit) + " mm"
        : Figures.percentBeside(value, limit);
  }

  /** A limit with its unit, such as "0.30 mm" or "10%". */
  public String text(double limit) {
    return text(limit, limit);
  }

  /** The lifetime model that headlines and alerts follow. */
  LifetimeModel leading(LifetimeSettings settings) {
    return this == CRACKING ? requireNonNullElse(settings.leadingForCracking(), leading) : leading;
  }
}

package io.rebarwatch.engine.structure;

import static io.rebarwatch.engine.structure.Inheritance.merged;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One corroding location and its section. */
public record Member(
    @Meaning("The name by which events refer to the member")
        @Values(rule = "1 to 100 letters, digits, '.', '_' or '-', with a letter or a digit first")
        String id,
    @Meaning("The width of the web. Required unless diameterMm is given")
        @Values(min = 50, max = 30_000, unit = "mm")
        @Nullable Double widthMm,
    @Meaning("The height of the section. Required unless diameterMm is given")
        @Values(min = 50, max = 15_000, unit = "mm")
        @Nullable Double heightMm,
    @Meaning("The concrete cover to the main bars")
        @Values(min = 1, max = 300, rule = "with one bar, less than the height", unit = "mm")
        double coverMm,
    @Meaning("The main bars, which corrode. A column's are spread evenly round it")
        @Values(
            rule =
                "at most 20% of the section; in a column at least 4, and a multiple of 4 in a rectangle")
        Bars bars,
    @Meaning("The member's concrete") Concrete concrete,
    @Meaning("The steel of the member's bars") Steel steel,
    @Meaning("The flange of a T-section, on the compressed side. Not for a column")
        @Nullable Flange flange,
    @Meaning("Vertical stirrups, or a column's ties") @Nullable Stirrups stirrups,
    @Meaning("The bars on the compressed side. Not for a column")
        @Values(rule = "above the main bars")
        @Nullable Bars compressionBars,
    @Meaning("Inner layers of bars, which do not corrode. Not for a column")
        @Nullable Bars protectedBars,
    @Meaning(
            "True if the bars end in hooks, or are anchored outside the corroding zone. They then lose no force through bond. A column always counts as anchored")
        @Values(byDefault = "false")
        @Nullable Boolean anchored,
    @Meaning("What attacks the steel. Each field given here replaces the structure's")
        @Nullable Exposure exposure,
    @Meaning("What the owner accepts. Each field given here replaces the structure's")
        @Nullable Limits limits,
    @Meaning("The choice of models. Each field given here replaces the structure's")
        @Nullable ModelSettings model,
    @Meaning("Multiplies the price of work on the member in a work plan")
        @Values(min = 0.001, max = 1000, byDefault = "1")
        @Nullable Double costFactor,
    @Meaning("What the member is. Only the strength of beams and columns is modelled")
        @Values(byDefault = "beam")
        @Nullable MemberKind kind,
    @Meaning("The diameter of a circular section, in place of width and height. Not for a beam")
        @Values(min = 50, max = 15_000, unit = "mm")
        @Nullable Double diameterMm,
    @Meaning("The load effects at the member's section, for a rating") @Nullable Loads loads,
    @Meaning(
            "True takes the sizes, coverMm, bars, concrete and steel that are left out from a table of typical sections. Otherwise they are required")
        @Values(byDefault = "false")
        @Nullable Boolean typical,
    @Meaning("The fields taken from a typical section. The service fills this in; leave it out")
        @Nullable List<String> assumed) {
  private static final Fields<Member> FIELDS = Fields.of(Member.class);

  /** The member's concrete. */
  public record Concrete(
      @Meaning("The characteristic cylinder strength fck, not the cube strength: 30 for C30/37")
          @Values(min = 10, max = 90, unit = "MPa")
          double strengthMpa,
      @Meaning("Cement and additions. It converts chloride that is given as a share of the binder")
          @Values(min = 100, max = 800, unit = "kg/m3", byDefault = "350")
          @Nullable Double binderKgM3) {
    private static final Fields<Concrete> FIELDS = Fields.of(Concrete.class);
    public static final double USUAL_BINDER_KG_M3 = FIELDS.defaultOf("binderKgM3", Double.class);

    public Concrete {
      FIELDS.checkAll(strengthMpa, binderKgM3);
    }

    public double binderOrDefault() {
      return FIELDS.orDefault("binderKgM3", binderKgM3);
    }
  }

  /** The steel of the member's bars. */
  public record Steel(
      @Meaning("The characteristic yield stress fyk")
          @Values(min = 150, max = 2000, rule = "at most 1000 in a beam or a column", unit = "MPa")
          double yieldMpa) {
    static final Fields<Steel> FIELDS = Fields.of(Steel.class);

    public Steel {
      FIELDS.check("yieldMpa", yieldMpa);
    }
  }

  /** The flange of a T-section, on the compressed side. */
  public record Flange(
      @Meaning("The width of the flange")
          @Values(min = 50, max = 30_000, rule = "at least the web's width", unit = "mm")
          double widthMm,
      @Meaning("The thickness of the flange")
          @Values(min = 20, max = 5000, rule = "at most the section's height", unit = "mm")
          double depthMm) {
    private static final Fields<Flange> FIELDS = Fields.of(Flange.class);

    public Flange {
      FIELDS.checkAll(widthMm, depthMm);
    }
  }

  public Member {
    Require.id("id", id);
    FIELDS.check("costFactor", costFactor);
    MemberKind ownKind = FIELDS.orDefault("kind", kind);
    SectionFit.checkOutline(ownKind, widthMm, heightMm, diameterMm);
    FIELDS.check("widthMm", widthMm);
    FIELDS.check("heightMm", heightMm);
    FIELDS.check("diameterMm", diameterMm);
    double width = requireNonNullElse(diameterMm, widthMm);
    double height = requireNonNullElse(diameterMm, heightMm);
    if (ownKind.hasStrengthModel()) {
      Require.between(
          "steel.yieldMpa", steel.yieldMpa(), Steel.FIELDS.get("yieldMpa").declared().min(), 1000);
    }
    SectionFit.checkCover(height, coverMm, bars);
    FIELDS.check("coverMm", coverMm);
    SectionFit.checkBars("bars", bars, 0, width, height);
    if (ownKind == MemberKind.COLUMN) {
      ColumnFit.checkUnused("flange", flange);
      ColumnFit.checkUnused("compressionBars", compressionBars);
      ColumnFit.checkUnused("protectedBars", protectedBars);
      ColumnFit.checkBars(bars, coverMm, width, height, diameterMm != null);
    } else if (ownKind == MemberKind.BEAM && loads != null && loads.axial().acts()) {
      throw new InvalidInputException(
          "loads.axialKn", "is only for a column; set kind to column, or leave it out");
    }
    if (flange != null) {
      SectionFit.checkFlange(width, height, flange);
    }
    if (protectedBars != null) {
      SectionFit.checkBars("protectedBars", protectedBars, bars.areaMm2(), width, height);
    }
    if (compressionBars != null) {
      double topWidthMm = flange == null ? width : flange.widthMm();
      SectionFit.checkBars("compressionBars", compressionBars, 0, topWidthMm, height);
    }
    if (stirrups != null) {
      SectionFit.checkStirrups(width, stirrups);
    }
    FlexureSettings flexure = requireNonNullElse(model, ModelSettings.DEFAULT).flexureOrDefault();
    SectionFit.checkDepths(height, coverMm, bars, compressionBars, flexure);
  }

  public MemberKind kindOrDefault() {
    return FIELDS.orDefault("kind", kind);
  }

  public boolean isColumn() {
    return kind == MemberKind.COLUMN;
  }

  /** The width of the web, or the diameter of a circle. */
  public double overallWidthMm() {
    return requireNonNullElse(diameterMm, widthMm);
  }

  /** The height, or the diameter of a circle. */
  public double overallHeightMm() {
    return requireNonNullElse(diameterMm, heightMm);
  }

  /** Whether the bars keep their force when they lose their bond. A column's always do. */
  public boolean isAnchored() {
    return isColumn() || FIELDS.orDefault("anchored", anchored);
  }

  /** The paths of the fields that were taken from a typical section. */
  public List<String> assumedFields() {
    return requireNonNullElse(assumed, List.of());
  }

  /**
   * The loads that are checked. None are checked on a kind without a strength model, or on a
   * section with assumed fields.
   */
  public Loads loadsOrNone() {
    return loads == null || !kindOrDefault().hasStrengthModel() || !assumedFields().isEmpty()
        ? Loads.NONE
        : loads;
  }

  /** Refuses loads that lack a code. A member of a structure must first inherit from it. */
  public void checkLoads() {
    if (loads != null) {
      loads.checkComplete();
    }
  }

  /** Refuses any kind but a beam, for a model that knows only beams. */
  public void requireBeam(String field) {
    if (kindOrDefault() != MemberKind.BEAM) {
      throw new InvalidInputException(
          field, "must be a beam here, but %s is a %s".formatted(id, kindOrDefault().noun()));
    }
  }

  public double costFactorOrDefault() {
    return FIELDS.orDefault("costFactor", costFactor);
  }

  /** Null if the member has no exposure class. */
  public @Nullable ExposureClass classOfExposure() {
    return exposure == null ? null : exposure.exposureClass();
  }

  public Limits limitsOrDefault() {
    return requireNonNullElse(limits, Limits.DEFAULT);
  }

  public ModelSettings modelOrDefault() {
    return requireNonNullElse(model, ModelSettings.DEFAULT);
  }

  /** The stirrups' characteristic yield stress, which is the main bars' unless it is given. */
  public double stirrupYieldMpa() {
    return requireNonNullElse(stirrups == null ? null : stirrups.yieldMpa(), steel.yieldMpa());
  }

  /** From the compressed face to the centre of the main bars. */
  public double effectiveDepthMm() {
    return SectionFit.effectiveDepthMm(
        overallHeightMm(), coverMm, bars, modelOrDefault().flexureOrDefault());
  }

  /** From the compressed face to the centre of the compression bars; 0 without any. */
  public double compressionDepthMm() {
    return compressionBars == null
        ? 0
        : SectionFit.compressionDepthMm(
            coverMm, compressionBars, modelOrDefault().flexureOrDefault());
  }

  /** This member, with each setting that it leaves out taken from those given. */
  Member inheriting(
      @Nullable Exposure outerExposure,
      @Nullable Limits outerLimits,
      @Nullable ModelSettings outerModel,
      @Nullable Loads outerLoads) {
    return with(
        merged(exposure, outerExposure),
        merged(limits, outerLimits),
        merged(model, outerModel),
        loads == null ? null : merged(loads, outerLoads));
  }

  /** Field by field, the limits given here win over the member's own. */
  public Member withLimits(@Nullable Limits overriding) {
    return with(exposure, merged(overriding, limits), model, loads);
  }

  /** The member as the papers' calculators take it: a beam without loads. */
  public Member asPlainBeam() {
    requireBeam("member.kind");
    return with(exposure, limits, model, null);
  }

  /** The member with this moment over shear in its loads. A member without loads is unchanged. */
  public Member withMomentOverShear(double mm) {
    Loads ratio = new Loads(null, null, null, null, null, null, mm, null);
    return loads == null ? this : with(exposure, limits, model, merged(ratio, loads));
  }

  private Member with(
      @Nullable Exposure newExposure,
      @Nullable Limits newLimits,
      @Nullable ModelSettings newModel,
      @Nullable Loads newLoads) {
    return with(coverMm, newExposure, newLimits, newModel, newLoads);
  }

  /**
   * The member with a measured cover in place of its assumed one, as far as that fits its section.
   */
  public Member withMeasuredCover(double measuredMm) {
    double mostMm = (Math.min(overallWidthMm(), overallHeightMm()) - bars.diameterMm()) / 3;
    return with(
        Math.max(1, Math.min(measuredMm, Math.max(coverMm, mostMm))),
        exposure,
        limits,
        model,
        loads);
  }

  private Member with(
      double newCoverMm,
      @Nullable Exposure newExposure,
      @Nullable Limits newLimits,
      @Nullable ModelSettings newModel,
      @Nullable Loads newLoads) {
    return new Member(
        id,
        widthMm,
        heightMm,
        newCoverMm,
        bars,
        concrete,
        steel,
        flange,
        stirrups,
        compressionBars,
        protectedBars,
        anchored,
        newExposure,
        newLimits,
        newModel,
        costFactor,
        kind,
        diameterMm,
        newLoads,
        typical,
        assumed);
  }
}

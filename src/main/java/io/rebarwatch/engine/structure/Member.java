package io.rebarwatch.engine.structure;

import static io.rebarwatch.engine.structure.Inheritance.merged;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One corroding location and its section. Strengths are characteristic, and cover is to the main
 * bar.
 *
 * @param widthMm required, as is the height, unless the section is a circle
 * @param bars a column's are spread evenly round it, with one in each corner of a rectangle
 * @param protectedBars inner layers, which do not corrode
 * @param anchored true where the bars end in hooks, or are anchored outside the corroding zone
 * @param costFactor multiplies the price of work on it in a plan
 * @param kind by default a beam
 * @param diameterMm of a circular column, in place of the width and the height
 * @param typical true if what it leaves out is taken from {@link TypicalSections}
 * @param assumed the paths of those fields. The service fills this in
 */
public record Member(
    String id,
    @Nullable Double widthMm,
    @Nullable Double heightMm,
    double coverMm,
    Bars bars,
    Concrete concrete,
    Steel steel,
    @Nullable Flange flange,
    @Nullable Stirrups stirrups,
    @Nullable Bars compressionBars,
    @Nullable Bars protectedBars,
    @Nullable Boolean anchored,
    @Nullable Exposure exposure,
    @Nullable Limits limits,
    @Nullable ModelSettings model,
    @Nullable Double costFactor,
    @Nullable MemberKind kind,
    @Nullable Double diameterMm,
    @Nullable Loads loads,
    @Nullable Boolean typical,
    @Nullable List<String> assumed) {

  /**
   * The member's concrete.
   *
   * @param strengthMpa the characteristic cylinder strength, fck
   * @param binderKgM3 its cement and additions, by which chloride given as a share of the binder is
   *     converted
   */
  public record Concrete(double strengthMpa, @Nullable Double binderKgM3) {
    public static final double USUAL_BINDER_KG_M3 = 350;

    public Concrete {
      Require.between("strengthMpa", strengthMpa, 10, 90);
      Require.between("binderKgM3", binderKgM3, 100, 800);
    }

    public double binderOrDefault() {
      return binderKgM3 == null ? USUAL_BINDER_KG_M3 : binderKgM3;
    }
  }

  /** The steel of the member's bars. Only a kind without a strength model may pass 1,000 MPa. */
  public record Steel(double yieldMpa) {
    public Steel {
      Require.between("yieldMpa", yieldMpa, 150, 2000);
    }
  }

  /** The flange of a T-section, on the compressed side. */
  public record Flange(double widthMm, double depthMm) {
    public Flange {
      Require.between("widthMm", widthMm, 50, 30_000);
      Require.between("depthMm", depthMm, 20, 5000);
    }
  }

  public Member {
    Require.id("id", id);
    Require.between("costFactor", costFactor, 0.001, 1000);
    MemberKind ownKind = requireNonNullElse(kind, MemberKind.BEAM);
    SectionFit.checkOutline(ownKind, widthMm, heightMm, diameterMm);
    double width = requireNonNullElse(diameterMm, widthMm);
    double height = requireNonNullElse(diameterMm, heightMm);
    if (ownKind.hasStrengthModel()) {
      Require.between("steel.yieldMpa", steel.yieldMpa(), 150, 1000);
    }
    SectionFit.checkCover(height, coverMm, bars);
    Require.between("coverMm", coverMm, 1, 300);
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
    return requireNonNullElse(kind, MemberKind.BEAM);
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

  /** Whether the bars keep their force when they lose their bond. By default only a column's do. */
  public boolean isAnchored() {
    return isColumn() || requireNonNullElse(anchored, false);
  }

  /** The paths of the fields that were taken from a typical section. */
  public List<String> assumedFields() {
    return requireNonNullElse(assumed, List.of());
  }

  /**
   * The loads that are checked. A kind without a strength model has none, nor has an assumed
   * section.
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
    return requireNonNullElse(costFactor, 1.0);
  }

  /** Null if it has none. */
  public @Nullable ExposureClass classOfExposure() {
    return exposure == null ? null : exposure.exposureClass();
  }

  public Limits limitsOrDefault() {
    return requireNonNullElse(limits, Limits.DEFAULT);
  }

  public ModelSettings modelOrDefault() {
    return requireNonNullElse(model, ModelSettings.DEFAULT);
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

  /** The member with this ratio in its loads, if it has any. */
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

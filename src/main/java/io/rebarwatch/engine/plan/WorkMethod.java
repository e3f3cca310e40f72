package io.rebarwatch.engine.plan;

import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a plan can have done to a member, the more thorough last. */
public enum WorkMethod {
  COATING(Treatment.Method.COATING),
  WATERPROOFING(Treatment.Method.WATERPROOFING),
  GALVANIC_ANODES(Treatment.Method.GALVANIC_ANODES),
  CATHODIC_PROTECTION(Treatment.Method.CATHODIC_PROTECTION),
  /** A repair that keeps the bars, and leaves the chloride around it. */
  PATCH(null),
  /** A repair that renews the bars and all contaminated concrete. */
  REPLACE(null);

  /** Every method is considered in so many years of the plan. After them, only new bars are. */
  static final int YEARS_OF_ALL_METHODS = PlanRequest.MOST_YEARS;

  private final Treatment.@Nullable Method treatment;

  WorkMethod(Treatment.@Nullable Method treatment) {
    this.treatment = treatment;
  }

  public String jsonName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Null for a repair. */
  Treatment.@Nullable Method treatment() {
    return treatment;
  }

  /** The extent of a repair. */
  Repair.Extent extent() {
    return this == PATCH ? Repair.Extent.PATCH : Repair.Extent.FULL;
  }
}

package io.rebarwatch.engine.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.Risk;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code repair-plan} takes. Every price is the user's: none has a default.
 *
 * @param budgets one sum for each year from {@code firstYear}; what is not spent does not carry
 *     over
 * @param currency only a label
 * @param tag only structures with this tag are planned
 * @param costs {@code setup}, once a project, and the price for one member of each method that may
 *     be used
 * @param repairWithinYears the service level: every call for repair is funded within so many budget
 *     years; by default 3
 * @param deferRepairs true to leave those calls to the economics alone
 */
public record PlanRequest(
    int firstYear,
    List<Double> budgets,
    @Nullable String currency,
    double discountRate,
    @Nullable String tag,
    Map<String, Double> costs,
    YearlyLoss yearlyLoss,
    @Nullable Boolean includeCandidates,
    @Nullable Integer repairWithinYears,
    @Nullable Boolean deferRepairs) {
  public static final int MOST_YEARS = 30;

  private static final int USUAL_REPAIR_YEARS = 3;
  private static final String SETUP = "setup";
  private static final double MOST_MONEY = 1e14;
  private static final int MOST_STRUCTURES = 15_000;
  private static final int MOST_MEMBERS = 150_000;
  private static final int MOST_STRUCTURE_YEARS = 300_000;
  private static final int MOST_MEMBER_YEARS_TO_AUDIT = 100_000;

  /**
   * What a year past a limit costs for one member.
   *
   * @param damage past the limit of cracking or of bond
   * @param weakness past the limit of flexure
   */
  public record YearlyLoss(double damage, double weakness) {
    public YearlyLoss {
      Require.between("damage", damage, 0, MOST_MONEY);
      Require.between("weakness", weakness, 0, MOST_MONEY);
    }

    double of(LimitStateType.Consequence consequence) {
      return switch (consequence) {
        case DAMAGE -> damage;
        case WEAKNESS -> weakness;
      };
    }
  }

  public PlanRequest {
    budgets = Require.numbers("budgets", budgets, MOST_YEARS, 0, MOST_MONEY);
    Require.between("repairWithinYears", repairWithinYears, 1, MOST_YEARS);
    if (!(discountRate >= 0 && discountRate <= 0.5)) {
      throw new InvalidInputException(
          "discountRate",
          "must be a fraction from 0 to 0.5, such as 0.03 for 3%, but is "
              + Require.plain(discountRate));
    }
    if (currency != null && !currency.matches("[^\\p{C}]{1,20}")) {
      throw new InvalidInputException(
          "currency", "must be a label of 1 to 20 characters, such as EUR");
    }
    if (tag != null && (tag.isEmpty() || tag.length() > 100)) {
      throw new InvalidInputException(
          "tag", "must have 1 to 100 characters; leave it out to plan every structure");
    }
    List<String> known =
        Stream.concat(Stream.of(SETUP), Stream.of(WorkMethod.values()).map(WorkMethod::jsonName))
            .toList();
    costs.forEach(
        (name, price) -> {
          String field = "costs." + name.substring(0, Math.min(100, name.length()));
          if (!known.contains(name)) {
            throw new InvalidInputException(
                field, "is not a known field; the fields here are " + String.join(", ", known));
          }
          Require.between(field, price, 0, MOST_MONEY);
        });
    if (!costs.containsKey(SETUP)) {
      throw new InvalidInputException(
          "costs.setup", "is required; give 0 if starting a project costs nothing");
    }
    costs = Map.copyOf(costs);
  }

  /**
   * Refuses a plan that starts in the past or too far ahead, or that has too much to hold in
   * memory.
   */
  public void checkAgainst(LocalDate today, int structures, long members) {
    Require.between("firstYear", firstYear, today.getYear(), today.getYear() + MOST_YEARS);
    String stock =
        Money.text(structures) + " structures with " + Money.text((double) members) + " members";
    if (structures > MOST_STRUCTURES || members > MOST_MEMBERS) {
      throw new InvalidInputException(
          "tag",
          "must choose at most "
              + Money.text(MOST_STRUCTURES)
              + " structures with "
              + Money.text(MOST_MEMBERS)
              + " members, but there are "
              + stock
              + ". Plan them in parts, by tag");
    }
    if (structures * budgets.size() > MOST_STRUCTURE_YEARS) {
      throw new InvalidInputException(
          "budgets",
          "must have at most "
              + MOST_STRUCTURE_YEARS / structures
              + " years for "
              + stock
              + ". Plan fewer years, or fewer structures by tag");
    }
    if (listsCandidates() && members * budgets.size() > MOST_MEMBER_YEARS_TO_AUDIT) {
      throw new InvalidInputException(
          "includeCandidates",
          "needs members times years to be at most "
              + Money.text(MOST_MEMBER_YEARS_TO_AUDIT)
              + ", but there are "
              + stock
              + ". Leave it out, or plan fewer years or structures");
    }
  }

  /** The budget years within which the service level wants every repair. */
  public int serviceYears() {
    return Math.min(budgets.size(), requireNonNullElse(repairWithinYears, USUAL_REPAIR_YEARS));
  }

  public boolean defersRepairs() {
    return Boolean.TRUE.equals(deferRepairs);
  }

  /**
   * True if there are so many budget years that a project and its later work can both fall in them.
   */
  boolean hasRoomForLaterWork() {
    return budgets.size() > LifeCycle.YEARS_BETWEEN_PROJECTS;
  }

  boolean listsCandidates() {
    return Boolean.TRUE.equals(includeCandidates);
  }

  double setup() {
    return requireNonNull(costs.get(SETUP));
  }

  /** Null for a method that is not to be used. */
  @Nullable Double price(WorkMethod method) {
    return costs.get(method.jsonName());
  }

  /**
   * The discount factor of each of the plan's 50 years: 1, then 0.971, and so on at a rate of 3%.
   */
  double[] discounts() {
    return IntStream.range(0, Risk.YEARS)
        .mapToDouble(year -> Math.pow(1 + discountRate, -year))
        .toArray();
  }

  /** A sum for a sentence. Decimals are kept only where the prices are in thousands or millions. */
  String text(double sum) {
    return Money.text(Collections.max(costs.values()) < 1000 ? sum : Math.rint(sum))
        + (currency == null ? "" : " " + currency);
  }
}

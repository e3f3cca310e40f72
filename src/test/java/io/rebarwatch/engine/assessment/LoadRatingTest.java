package io.rebarwatch.engine.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.engine.conditions.Condition;
import io.rebarwatch.engine.conditions.Severity;
import io.rebarwatch.engine.judgement.Action;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.lifetime.Bands;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.member.MemberRisks;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/**
 * Simulated readings on the girder of the capacity calculator's check values. Its shear is 396.0 kN
 * when sound, and 318.2 kN at a loss of 10% with the stirrups at 24.01%. The expected ratings
 * follow by hand.
 */
class LoadRatingTest {
  private static final String TODAY = "2026-06-15";
  private static final String GIRDER =
      """
      {'id': 'g', 'widthMm': 300, 'heightMm': 702.5, 'coverMm': 40, 'bars': {'count': 4, 'diameterMm': 25}, 'anchored': true,
       'stirrups': {'diameterMm': 10, 'spacingMm': 200}, 'concrete': {'strengthMpa': 30}, 'steel': {'yieldMpa': 500}}""";

  /** The factored shears are 135 kN permanent and 175 kN live. */
  private static final String LOADED =
      "'loads': {'momentKnm': {'permanent': 100, 'live': 100}, 'shearKn': {'permanent': 108, 'live': 100}, 'momentOverShearMm': 1300}";

  private static StructureDefinition structure(String ofMember, String ofLoads) {
    ObjectNode structure =
        Fixtures.object(
            "{'name': 's', 'builtOn': '1990-01-01', 'exposure': {'class': 'XD1'}, 'loads': {'code': 'aashto_inventory', 'vehicleTonnes': 40}}");
    structure.withObjectProperty("loads").setAll(Fixtures.object("{" + ofLoads + "}"));
    structure
        .putArray("members")
        .add(Fixtures.object(GIRDER).<ObjectNode>setAll(Fixtures.object("{" + ofMember + "}")));
    return RecordBinder.bind(structure, StructureDefinition.class);
  }

  private static Assessment assess(StructureDefinition structure, Events events) {
    return Assessor.combine(
        structure, List.of(Harbour.assess(structure, events, TODAY)), null, LocalDate.parse(TODAY));
  }

  private static Assessment assess(String ofMember, Events events) {
    return assess(structure(ofMember, ""), events);
  }

  private static List<AlertType> critical(Assessment assessment) {
    return assessment.conditions().stream()
        .filter(one -> one.severity() == Severity.CRITICAL)
        .map(Condition::type)
        .toList();
  }

  private static List<String> warnings(Assessment assessment) {
    return assessment.members().get(0).warnings().stream().map(Warning::code).toList();
  }

  @Test
  void aSoundGirderCarriesItsVehicleAndItsLimitFollowsItsReserve() {
    Assessment sound = assess(LOADED, new Events().crack(TODAY, 0));

    assertThat(sound.rating().sound()).isCloseTo((0.9 * 396 - 135) / 175, within(0.005));
    assertThat(sound.members().get(0).limitStates().shear().limit())
        .isCloseTo(1 - 310 / (0.9 * 396), within(0.002));
    assertThat(sound.members().get(0).limitStates().flexure().limit()).isEqualTo(0.4);
    assertThat(sound.rating().carriesVehicle()).isTrue();
    assertThat(sound.rating().permittedTonnes()).isEqualTo(40);
    assertThat(assess(LOADED, new Events().crack("2015-01-01", 0)).rating().missing())
        .contains("Due for an inspection: g.");
  }

  @Test
  void lostStirrupsCallForAWeightLimitWhichEndsTheEmergency() {
    Events lost = new Events().xp(TODAY, 10).stirrups(TODAY, 24.01);
    Assessment open = assess(LOADED, lost);
    Assessment posted = assess(structure(LOADED, "'postedTonnes': 30"), lost);

    assertThat(open.action()).isEqualTo(Action.ACT_NOW);
    assertThat(critical(open)).contains(AlertType.SHEAR);
    assertThat(open.rating().permittedTonnes())
        .isEqualTo(Math.floor(40 * (0.9 * 318.2 - 135) / 175));
    assertThat(open.rating().carriesVehicle()).isFalse();
    assertThat(posted.action()).isEqualTo(Action.REPAIR);
    assertThat(posted.rating().permittedTonnes()).isEqualTo(open.rating().permittedTonnes());
    assertThat(critical(posted)).contains(AlertType.HEAVY_LOSS).doesNotContain(AlertType.SHEAR);
  }

  @Test
  void stirrupsThatWereNotMeasuredCallOnlyForACheck() {
    Assessment inferred = assess(LOADED, new Events().xp(TODAY, 10));

    assertThat(inferred.action()).isEqualTo(Action.VERIFY);
    assertThat(inferred.reasons().get(0).message()).contains("Measure the stirrups");
    assertThat(assess(LOADED, new Events().xp(TODAY, 10).stirrups(TODAY, 3)).action())
        .isEqualTo(Action.REPAIR);
  }

  @Test
  void withoutLoadsShearCountsOnlyOnceTheStirrupsAreMeasured() {
    assertThat(
            assess("", new Events().xp(TODAY, 5)).members().get(0).dependsOn(LimitStateType.SHEAR))
        .isFalse();
    assertThat(assess("", new Events().stirrups(TODAY, 1)).action()).isEqualTo(Action.MONITOR);
    assertThat(assess("", new Events().stirrups(TODAY, 11)).action()).isEqualTo(Action.REPAIR);
    Assessment gone = assess("", new Events().stirrups(TODAY, 45));
    assertThat(gone.action()).isEqualTo(Action.ACT_NOW);
    assertThat(gone.strength().limitState()).isEqualTo(LimitStateType.SHEAR);
    assertThat(gone.members().get(0).probabilityPassive()).isLessThan(0.01);
    Assessment undefined = assess("'stirrups': null", new Events().stirrups(TODAY, 45));
    assertThat(undefined.action()).isEqualTo(Action.REPAIR);
    assertThat(warnings(undefined)).contains("stirrups_not_defined");
  }

  @Test
  void onlyNewSteelOrANewMeasurementEndsALossOfStirrups() {
    Supplier<Events> lost = () -> new Events().stirrups("2026-01-10", 45);

    assertThat(assess("", lost.get().repair("2026-03-01", 2)).action()).isEqualTo(Action.ACT_NOW);
    assertThat(assess("", lost.get().repair("2026-03-01", 0)).action()).isEqualTo(Action.MONITOR);
    assertThat(assess("", lost.get().repair("2026-03-01", 2).stirrups("2026-04-01", 0)).action())
        .isEqualTo(Action.MONITOR);
  }

  @Test
  void aMemberThatIsTooWeakWhenSoundSaysSo() {
    Assessment weak = assess(LOADED.replace("108", "208"), new Events());

    assertThat(weak.action()).isEqualTo(Action.ACT_NOW);
    assertThat(weak.reasons())
        .singleElement()
        .extracting(Reason::message)
        .asString()
        .contains("corrosion is not the cause");
    assertThat(critical(weak)).containsExactly(AlertType.SHEAR);
    assertThat(weak.rating().permittedTonnes()).isEqualTo(Math.floor(40 * (0.9 * 396 - 260) / 175));
  }

  /**
   * A pit of 20 mm takes 81% of a bar of 25 mm, so one such bar of four leaves about 80% of the
   * moment.
   */
  @Test
  void aPitWeakensOnlyItsOwnBarsAndADeeperOneHidesNoOthers() {
    ToDoubleFunction<Events> loss =
        events ->
            assess("", events).members().get(0).confirmed().limitStates().flexure().established();

    assertThat(loss.applyAsDouble(new Events().pit(TODAY, 20, 1))).isBetween(0.17, 0.203);
    assertThat(loss.applyAsDouble(new Events().pit(TODAY, 8, 4).pit(TODAY, 9, 1)))
        .isGreaterThan(loss.applyAsDouble(new Events().pit(TODAY, 8, 4)));
    assertThat(warnings(assess("", new Events().pit(TODAY, 20, 1)))).contains("low_ductility");
  }

  @Test
  void aKindThatIsNotModelledGetsNoStrengthAndCallsForASpecialist() {
    String prestressed = "'kind': 'prestressed', 'steel': {'yieldMpa': 1860}, " + LOADED;
    Assessment cracked = assess(prestressed, new Events().crack(TODAY, 0.1));

    assertThat(cracked.action()).isEqualTo(Action.VERIFY);
    assertThat(cracked.conditions())
        .extracting(Condition::type)
        .contains(AlertType.SPECIALIST_NEEDED);
    assertThat(cracked.strength().applies()).isFalse();
    assertThat(cracked.rating()).isNull();
    assertThat(cracked.members().get(0).applyingStates()).containsExactly(LimitStateType.CRACKING);
    assertThat(warnings(cracked)).contains("strength_not_assessed");
    assertThat(assess(prestressed, new Events().crack(TODAY, 0)).action())
        .isEqualTo(Action.MONITOR);
    assertThat(assess(prestressed, new Events().icorr(TODAY, 1.5)).action())
        .isEqualTo(Action.VERIFY);
    assertThat(assess(prestressed, new Events().xp(TODAY, 25)).action()).isEqualTo(Action.ACT_NOW);
  }

  @Test
  void aColumnsLostCoverCannotAloneCallForActNow() {
    Assessment spalled =
        assess(
            "'kind': 'column', 'widthMm': 400, 'heightMm': 400",
            new Events().survey(EventType.SPALLING, TODAY, 5).xp(TODAY, 3));

    assertThat(spalled.action()).isEqualTo(Action.VERIFY);
    assertThat(warnings(spalled)).contains("corroded_column_untested");
  }

  @Test
  void theForecastAgreesWithTheYearsUntilTheFactorFallsTo1() {
    StructureDefinition structure = structure(LOADED, "");
    Events events = new Events().xp(TODAY, 2).stirrups(TODAY, 5);
    double years = assess(structure, events).rating().yearsToLimit().median();
    List<MemberForecast.Year> forecast =
        MemberAssessor.forecast(
                structure, structure.members().get(0), events.evidence(), LocalDate.parse(TODAY))
            .years();

    assertThat(years).isBetween(2.0, 98.0);
    assertThat(forecast.get((int) years).rating().median()).isGreaterThan(1);
    assertThat(forecast.get((int) years + 1).rating().median()).isLessThan(1);
    assertThat(forecast.stream().map(year -> year.rating().cautious()).toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  /** The main bars hardly corrode here, so only the attack's own pace can bring the limit near. */
  @Test
  void theDateOfALimitIsWhenTheServiceWillCallForIt() {
    StructureDefinition structure = structure(LOADED, "");
    for (Events events : List.of(new Events().stirrups(TODAY, 12), new Events().pit(TODAY, 8, 4))) {
      Assessment now = assess(structure, events);
      double years = now.rating().yearsToLimit().median();
      DoubleUnaryOperator indicatedAfter =
          wait ->
              Harbour.assess(
                      structure,
                      events,
                      LocalDate.parse(TODAY).plusMonths(Math.round(12 * wait)).toString())
                  .rating()
                  .indicated();

      assertThat(indicatedAfter.applyAsDouble(years - 0.5)).isGreaterThan(1);
      assertThat(indicatedAfter.applyAsDouble(years + 0.5)).isLessThan(1);
      assertThat(now.strength().remainingLifeYears().median()).isLessThan(years + 0.5);
    }
  }

  @Test
  void noTonnageIsPermittedBesideADangerThatNoRatingCovers() {
    String bendingOnly = "'loads': {'momentKnm': {'permanent': 100, 'live': 100}}";

    assertThat(assess(bendingOnly, new Events().stirrups(TODAY, 1)).rating().permittedTonnes())
        .isEqualTo(40);
    assertThat(assess(bendingOnly, new Events().stirrups(TODAY, 60)).rating().permittedTonnes())
        .isNull();
  }

  @Test
  void stirrupsFurtherApartThanTheDepthCarryNothing() {
    Events clean = new Events().crack(TODAY, 0);
    Assessment wide = assess(LOADED + ", 'stirrups': {'diameterMm': 16, 'spacingMm': 700}", clean);

    assertThat(wide.rating().sound())
        .isEqualTo(assess(LOADED + ", 'stirrups': null", clean).rating().sound());
    assertThat(warnings(wide)).contains("stirrups_too_far_apart");
  }

  @Test
  void anAssumedShearSpanThatMayBeTooShortIsPointedOut() {
    String loads = "'loads': {'momentKnm': {'live': %d}, 'shearKn': {'live': 50}}";

    assertThat(warnings(assess(loads.formatted(200), new Events()))).contains("shear_span_assumed");
    assertThat(warnings(assess(loads.formatted(50), new Events())))
        .doesNotContain("shear_span_assumed");
  }

  @Test
  void aRepairThatKeepsDamagedTendonsStillNeedsASpecialist() {
    Supplier<Events> lost = () -> new Events().xp("2025-01-01", 15);
    String prestressed = "'kind': 'prestressed'";

    assertThat(assess(prestressed, lost.get().repair("2026-01-01", 15)).action())
        .isEqualTo(Action.VERIFY);
    assertThat(assess(prestressed, lost.get().repair("2026-01-01", 0)).action())
        .isEqualTo(Action.MONITOR);
  }

  @Test
  void thePlanCountsShearAndOffersNoPatchOverSpentStirrups() {
    StructureDefinition structure = structure("", "");
    Function<Double, MemberRisks> risks =
        percent ->
            new MemberRisks(
                structure,
                structure.members().get(0),
                new Events().stirrups(TODAY, percent).evidence(),
                LocalDate.parse(TODAY),
                2026);

    assertThat(risks.apply(45.0).tooWeakToKeep(0)).isTrue();
    assertThat(risks.apply(5.0).tooWeakToKeep(0)).isFalse();
    assertThat(risks.apply(45.0).untouched().chances(LimitStateType.SHEAR, Bands.MEAN)[0])
        .isGreaterThan(0.5);
    assertThat(
            risks
                .apply(45.0)
                .repaired(2026, Repair.Extent.FULL, 0)
                .chances(LimitStateType.SHEAR, Bands.MEAN)[0])
        .isLessThan(0.01);
  }
}

package io.rebarwatch.engine.plan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.surveys.Surveys;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Invented structures, 10 to 55 years old, whose readings are simulated from a {@link TrueMember}.
 * Most members had their cracks read at four visits two years apart, and half of those their icorr;
 * one in ten was last read long ago, and one in ten never. Each structure follows from the seed and
 * its number.
 */
public record SimulatedStock(long seed, int size, int membersEach, LocalDate today) {
  private static final String[] CLASSES = {"XC4", "XD1", "XD3", "XS1"};
  private static final double[] START_YEARS_AT_40_MM = {90, 40, 18, 22};
  private static final double[] ICORR = {0.3, 0.35, 0.8, 0.7};

  /** A simulated spot reading, in standard units. */
  public record Sample(String member, EventType type, Instant time, double value) {}

  /** One structure. */
  public static final class Drawn {
    public final ObjectNode json = Json.object();
    public final List<Sample> samples = new ArrayList<>();
    private final Map<String, TrueMember> truth = new LinkedHashMap<>();
  }

  /** Ten years of equal budgets from next year, as JSON. The prices are invented. */
  public ObjectNode request(double yearlyBudgetPerMember) {
    ObjectNode request =
        Fixtures.object(
            """
            {'currency': 'EUR', 'discountRate': 0.03, 'yearlyLoss': {'damage': 2000, 'weakness': 30000},
             'costs': {'setup': 20000, 'coating': 3000, 'cathodic_protection': 15000, 'patch': 25000, 'replace': 60000}}""");
    ArrayNode budgets = request.put("firstYear", today.getYear() + 1).putArray("budgets");
    IntStream.range(0, 10).forEach(year -> budgets.add(yearlyBudgetPerMember * size * membersEach));
    return request;
  }

  public List<String> ids() {
    return IntStream.range(0, size).mapToObj(number -> "s" + number).toList();
  }

  public Drawn draw(String id) {
    SplittableRandom random =
        new SplittableRandom(1_000_003 * seed + Integer.parseInt(id.substring(1)));
    int built = today.getYear() - random.nextInt(10, 56);
    int site = random.nextInt(CLASSES.length);
    Drawn drawn = new Drawn();
    drawn
        .json
        .put("name", "Simulated bridge " + id)
        .put("builtOn", built + "-01-01")
        .put("importance", random.nextInt(2, 7) / 4.0);
    drawn.json.putObject("exposure").put("class", CLASSES[site]);
    ArrayNode members = drawn.json.putArray("members");
    for (int number = 0; number < membersEach; number++) {
      ObjectNode json =
          Fixtures.object(
              "{'widthMm': 350, 'stirrups': {'diameterMm': 10, 'spacingMm': 150}, 'steel': {'yieldMpa': 500}}");
      json.put("id", "m" + number)
          .put("heightMm", random.nextInt(500, 1000))
          .put("coverMm", random.nextInt(35, 61))
          .put("costFactor", random.nextInt(60, 150) / 100.0);
      json.putObject("bars").put("count", 4).put("diameterMm", random.nextInt(20, 33));
      json.putObject("concrete").put("strengthMpa", random.nextInt(28, 46));
      members.add(json);
      Member member = RecordBinder.bind(json, Member.class);
      TrueMember truth =
          new TrueMember(
              member,
              built,
              START_YEARS_AT_40_MM[site] * Math.pow(member.coverMm() / 40, 2),
              ICORR[site],
              !CLASSES[site].startsWith("XC"),
              random);
      drawn.truth.put(member.id(), truth);
      read(drawn.samples, member.id(), truth, random);
    }
    return drawn;
  }

  private void read(
      List<Sample> samples, String member, TrueMember truth, SplittableRandom random) {
    int kind = random.nextInt(10);
    int first = today.getYear() - (kind == 1 ? 9 : 7);
    List<TrueMember.State> states = truth.states(first, today.getYear() - 1, new TreeMap<>());
    double bias = TrueMember.factor(random, 0.4);
    for (int visit = 0; visit < Math.min(4, kind == 0 ? 0 : kind == 1 ? 1 : 4); visit++) {
      TrueMember.State state = states.get(2 * visit);
      Instant time = Instant.parse((first + 2 * visit) + "-07-01T12:00:00Z");
      double width = Math.min(10, state.crackMm() * TrueMember.factor(random, 0.2));
      samples.add(new Sample(member, EventType.CRACK_WIDTH, time, width < 0.05 ? 0 : width));
      if (visit == 3 && width >= 1) {
        // The inspector opens the concrete at a wide crack.
        samples.add(new Sample(member, EventType.XP, time, 100 * state.massLoss()));
      }
      if (kind % 2 == 0) {
        samples.add(
            new Sample(
                member,
                EventType.ICORR,
                time,
                Math.max(0.04, state.icorr()) * bias * TrueMember.factor(random, 0.3)));
      }
    }
  }

  public Optional<StructureToPlan> load(String id) {
    Drawn drawn = draw(id);
    return Optional.of(structure(id, drawn.json, drawn.samples, today));
  }

  static StructureToPlan structure(
      String id, ObjectNode definition, List<Sample> samples, LocalDate today) {
    Map<String, MemberEvidence> evidence = new HashMap<>();
    samples.stream()
        .collect(Collectors.groupingBy(Sample::member))
        .forEach(
            (member, read) ->
                evidence.put(
                    member,
                    new MemberEvidence(
                        read.stream()
                            .map(
                                one ->
                                    new MonthlySummary(
                                        one.type,
                                        null,
                                        1,
                                        MonthlySummary.quanta(one.value),
                                        one.value,
                                        one.time,
                                        one.time,
                                        null))
                            .toList(),
                        List.of(),
                        Map.of(),
                        Surveys.NONE)));
    return new StructureToPlan(
        id, RecordBinder.bind(definition, StructureDefinition.class), today, evidence, null);
  }

  /** Every structure's candidates, in the repair order. */
  List<StructureNeeds> needs(PlanRequest request) {
    return ids().stream()
        .map(id -> new StructureStudy(request, load(id).orElseThrow(), Progress.NONE).needs())
        .sorted(Comparator.comparing(needs -> needs.status().sortKey()))
        .toList();
  }

  /**
   * What the three courses are expected to cost, and then what they really cost, on the members
   * that were read.
   */
  public List<Plan.ExpectedCost> expectedAndRealised(PlanRequest request) {
    List<StructureNeeds> needs = needs(request);
    Funding funding = new Funding(request, 1, needs, Progress.NONE);
    List<Map<Integer, Candidate>> courses = List.of(Map.of(), funding.worstFirst, funding.plan);
    double[] expected = new double[3];
    double[] realised = new double[3];
    for (int rank = 0; rank < needs.size(); rank++) {
      Drawn drawn = draw(needs.get(rank).id());
      for (int course = 0; course < 3; course++) {
        StructureNeeds structure = needs.get(rank);
        Candidate funded = courses.get(course).get(rank);
        Candidate project = course == 0 ? null : funded != null ? funded : structure.deferred();
        expected[course] +=
            structure.expectedLoss()
                - (course == 0 ? 0 : structure.benefitIfDeferred())
                - (funded == null ? 0 : funded.benefit());
        List<Plan.Later> jobs = new ArrayList<>();
        if (project != null) {
          jobs.add(
              new Plan.Later(
                  request.firstYear() + project.yearIndex(), project.work(), project.cost()));
          jobs.addAll(funding.candidates(structure).later().after(project, request));
        }
        realised[course] += realised(request, drawn, jobs);
      }
    }
    return Stream.of(expected, realised)
        .map(costs -> new Plan.ExpectedCost(costs[0], costs[1], costs[2]))
        .toList();
  }

  /** No credit is given for what is left of the work at the end. */
  private static double realised(PlanRequest request, Drawn drawn, List<Plan.Later> jobs) {
    double rate = 1 + request.discountRate();
    int first = request.firstYear();
    double cost =
        jobs.stream().mapToDouble(job -> job.cost() / Math.pow(rate, job.year() - first)).sum();
    for (String member : drawn.samples.stream().map(Sample::member).distinct().toList()) {
      NavigableMap<Integer, WorkMethod> work = new TreeMap<>();
      jobs.forEach(
          job ->
              job.work().stream()
                  .filter(one -> one.member().equals(member))
                  .forEach(one -> work.put(job.year(), one.method())));
      List<TrueMember.State> states = drawn.truth.get(member).states(first, first + 49, work);
      for (int year = 0; year < states.size(); year++) {
        double loss =
            (states.get(year).damaged() ? request.yearlyLoss().damage() : 0)
                + (states.get(year).weak() ? request.yearlyLoss().weakness() : 0);
        cost += drawn.json.get("importance").asDouble() * loss / Math.pow(rate, year);
      }
    }
    return cost;
  }
}

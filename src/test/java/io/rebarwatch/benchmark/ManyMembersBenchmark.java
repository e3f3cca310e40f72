package io.rebarwatch.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.benchmark.Report.Target;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The round at the turn of a month, when every member is worked out afresh, stored and published.
 * The stock is one structure of ten members, with five years of readings, copied in the database.
 */
record ManyMembersBenchmark(Report report) {
  private static final int MEMBERS_EACH = 10;
  private static final int DAYS = 30;

  private record Cost(double seconds, double cpuMillisEach, double databaseMillisEach) {
    double millisEach() {
      return cpuMillisEach + databaseMillisEach;
    }
  }

  void run() {
    try (Servers servers = new Servers();
        Replica replica = Replica.launch(servers, Stock.AS_SHIPPED).awaitReady()) {
      prepare(servers, replica, 100_000, "{}");
      reassess(servers, replica, 5000);
      Cost small = reassess(servers, replica, 10_000);
      Cost large = reassess(servers, replica, 100_000);

      report.compare(
          "Reassessing 100,000 members, in a 512 MB heap",
          large.seconds(),
          "s",
          "10,000 members",
          small.seconds(),
          Target.atMost(11));
      report.figure(
          "The service's CPU time for each of those members",
          large.cpuMillisEach(),
          "ms",
          Target.atMost(3.5));
      report.figure("PostgreSQL's CPU time for each", large.databaseMillisEach(), "ms");
    }
  }

  /**
   * What loads cost. {@code -Dbenchmark.before=FOLDER} sets a plain member beside an earlier
   * package's.
   */
  void capacity() {
    String plain = "{'stirrups': null}";
    String name = "The service's CPU time for a member without stirrups or loads";
    String before = System.getProperty("benchmark.before");
    if (before == null) {
      report.figure(name, cpuMillisEach(Program.HOME, plain), "ms");
    } else {
      List<Report.Pair> pairs =
          Stream.generate(
                  () ->
                      new Report.Pair(
                          cpuMillisEach(Program.HOME, plain),
                          cpuMillisEach(Path.of(before), plain)))
              .limit(Report.PAIRS)
              .toList();
      report.compare(name, pairs, "ms", "before", Target.atMost(1));
    }
    String loads =
        "'code': 'eurocode', 'vehicleTonnes': 40, 'momentKnm': {'permanent': 60, 'live': 60}, 'shearKn': {'permanent': 50, 'live': 60}";
    report.figure(
        "The same for a beam with loads",
        cpuMillisEach(Program.HOME, "{'loads': {%s}}".formatted(loads)),
        "ms",
        Target.atMost(6));
    String column =
        "{'kind': 'column', 'diameterMm': 600, 'widthMm': null, 'heightMm': null, 'bars': {'count': 12, 'diameterMm': 20}, 'loads': {%s, 'axialKn': {'permanent': 1600, 'live': 900}}}";
    report.figure(
        "The same for a circular column with loads",
        cpuMillisEach(Program.HOME, column.formatted(loads)),
        "ms",
        Target.atMost(6));
  }

  private static double cpuMillisEach(Path home, String changes) {
    int members = 4000;
    try (Servers servers = new Servers();
        Replica replica = Replica.launch(home, servers, Stock.AS_SHIPPED).awaitReady()) {
      prepare(servers, replica, members, changes);
      reassess(servers, replica, members);
      return reassess(servers, replica, members).cpuMillisEach();
    }
  }

  /**
   * A month of 1,000 structures: 29 quiet days, then the next month's round, which packs the
   * history.
   */
  void quietMonth() {
    int members = 10_000;
    try (Servers servers = new Servers();
        Replica replica = Replica.launch(servers, Stock.AS_SHIPPED).awaitReady()) {
      prepare(servers, replica, members, "{}");
      reassess(servers, replica, members);
      quietMonth(servers, replica, members);
    }
  }

  private void quietMonth(Servers servers, Replica replica, int members) {
    servers.sql(
        "delete from assessment_history h using assessment a where a.structure_key = h.structure_key and h.version < a.version");
    servers.sql(
        "create table daily (structure_key bigint, version bigint, day date, changed_alert boolean, document text, primary key (structure_key, version))");
    servers.sql(
        "insert into daily select structure_key, version, day, changed_alert, document || '' from assessment_history");
    List<Cost> days = new ArrayList<>();
    for (int day = 1; day < DAYS; day++) {
      servers.sql(
          "update assessment set as_of = as_of - 1 where structure_key <= "
              + members / MEMBERS_EACH);
      days.add(round(servers, replica, members));
    }
    assertThat(servers.sql("select distinct cardinality(repeats) from assessment_history"))
        .containsExactly(String.valueOf(DAYS - 1));
    servers.sql("update assessment_history set day = day - 1");
    forgetResults(servers);
    Cost full = round(servers, replica, members);
    report.compare(
        "A quiet day's CPU time for a structure of ten members, with PostgreSQL's",
        MEMBERS_EACH * days.stream().mapToDouble(Cost::millisEach).average().orElseThrow(),
        "ms",
        "a full reassessment that changes no alert",
        MEMBERS_EACH * full.millisEach(),
        Target.atMost(0.1));
    servers.sql("delete from assessment_history where packed is null");
    servers.sql("vacuum full assessment_history");
    report.compare(
        "A quiet year of a member's history, with indexes",
        365.0 / DAYS * size(servers, "assessment_history") / members,
        "bytes",
        "a row for each day",
        365.0 * size(servers, "daily") / members,
        Target.atMost(0.05));
  }

  private static long size(Servers servers, String table) {
    return Long.parseLong(servers.sql("select pg_total_relation_size('" + table + "')").get(0));
  }

  private static void prepare(Servers servers, Replica replica, int members, String changes) {
    try (Broker broker = new Broker(servers.bootstrapServers())) {
      Stock original = new Stock(1, MEMBERS_EACH);
      original.define(replica.api(), changes);
      original.sendHistory(servers, 20, Duration.ofDays(91));
      broker.awaitConsumed(Broker.SENSORS);
      servers.awaitIdle();
      copy(servers, members / MEMBERS_EACH);
    }
  }

  private static Cost reassess(Servers servers, Replica replica, int members) {
    forgetResults(servers);
    // Each round raises all its alerts anew, so that all do the same work for a member.
    servers.sql("truncate alert, alert_history; checkpoint");
    return round(servers, replica, members);
  }

  /** Makes what is stored look a month old, so that none of it is reused. */
  private static void forgetResults(Servers servers) {
    servers.sql(
        "update assessment set content_hash = '', members = replace(members, '\"month\":\"2', '\"month\":\"1')");
  }

  private static Cost round(Servers servers, Replica replica, int members) {
    String chosen = " from assessment_claim where structure_key <= " + members / MEMBERS_EACH;
    long versions = versions(servers);
    double cpuBefore = CpuTimes.ofService(replica);
    double databaseBefore = CpuTimes.ofDatabase(servers);
    long start = System.nanoTime();
    servers.sql("insert into due select structure_key, now(), 2, false, '{}'" + chosen);
    BacklogBenchmark.awaitSlowly(
        () ->
            servers
                .sql(
                    "select 1 from due where due_at <= now() and urgency = 2 union all select 1 from outbox limit 1")
                .isEmpty());
    Cost cost =
        new Cost(
            BacklogBenchmark.secondsSince(start),
            (CpuTimes.ofService(replica) - cpuBefore) * 1000 / members,
            (CpuTimes.ofDatabase(servers) - databaseBefore) * 1000 / members);
    assertThat(versions(servers) - versions).isEqualTo(members / MEMBERS_EACH);
    return cost;
  }

  /** Each copy is built in another year, from 1950 to 2009, since age decides the engine's work. */
  private static void copy(Servers servers, int structures) {
    servers.sql(
        """
        insert into structure (key, id, revision, name, built_on, member_ids) overriding system value
        select n, 'copy-' || n, 1, name, make_date(1950 + n % 60, 6, 1), member_ids from structure, generate_series(2, COUNT) n;
        insert into structure_revision (structure_key, revision, definition, defined_at)
        select s.key, 1, replace(definition, '2001-06-01', s.built_on::text), now() from structure s, structure_revision where s.key > 1;
        insert into assessment_claim (structure_key) select key from structure where key > 1;
        insert into assessment select s.key, version, a.revision, model_version, as_of, content_hash, status, headline, members,
          priority_list, priority_key, priority_reason from structure s, assessment a where s.key > 1;
        insert into source (key, structure_key, member, type, sensor) overriding system value
        select s.key * 100 + o.key, s.key, member, type, sensor from structure s, source o where s.key > 1;
        insert into summary (source_key, month, count, sum_quanta, largest, earliest_at, latest_at, latest_received_at, bands)
        select s.key * 100 + source_key, month, count, sum_quanta, largest, earliest_at, latest_at, latest_received_at, bands
        from structure s, summary where s.key > 1 order by 1, 2;
        insert into event (structure_key, source_key, measured_at, received_at, value, fingerprint, retracted, id)
        select s.key, s.key * 100 + source_key, measured_at, received_at, value, fingerprint, retracted, e.id
        from structure s, event e where s.key > 1 and measured_at > now() - interval '100 days';
        analyze"""
            .replace("COUNT", String.valueOf(structures)));
  }

  private static long versions(Servers servers) {
    return Long.parseLong(servers.sql("select sum(version) from assessment").get(0));
  }
}

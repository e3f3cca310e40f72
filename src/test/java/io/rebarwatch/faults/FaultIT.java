package io.rebarwatch.faults;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import io.rebarwatch.testing.TcpProxy;
import io.rebarwatch.testing.Wait;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Two replicas take a stream of events and devices' messages while they, PostgreSQL and Kafka are
 * killed, and their connections are cut or frozen. The outcome must be that of an undisturbed run,
 * and a webhook that fails at random must get every alert change. The profiles {@code faults} and
 * {@code long-faults} run it longer.
 */
class FaultIT {
  private static final int EVENTS = Integer.getInteger("faults.events", 10_000);
  private static final int KILLS = Integer.getInteger("faults.kills", 3);
  private static final int SERVER_KILLS = Integer.getInteger("faults.serverKills", 1);
  private static final int LONG_FREEZE_SECONDS = Integer.getInteger("faults.freezeSeconds", 0);
  private static final long SEED = Long.getLong("faults.seed", 1);

  private final Map<String, String> settings =
      new HashMap<>(
          Map.of(
              "REBARWATCH_SENSOR_DELAY", "1s",
              "MP_MESSAGING_CONNECTOR_SMALLRYE_KAFKA_SESSION_TIMEOUT_MS", "6000",
              // Small batches make many commits, and so many moments at which to die.
              "MP_MESSAGING_INCOMING_SENSORS_MAX_POLL_RECORDS", "500",
              "MP_MESSAGING_INCOMING_UPLINKS_MAX_POLL_RECORDS", "100",
              "REBARWATCH_NOTIFICATIONS_INTERVAL", "200ms",
              "REBARWATCH_NOTIFICATIONS_FIRST_RETRY", "50ms"));

  private final Random random = new Random(SEED);

  @Test
  void nothingIsLostOrCountedTwice() throws Exception {
    Workload workload = new Workload(EVENTS, EVENTS / 10, SEED, Workload.RARE_KINDS);
    Map<String, JsonNode> expected = Trial.undisturbed(workload);
    try (Trial trial = new Trial(workload, true);
        Receiver receiver = new Receiver()) {
      settings.put("REBARWATCH_NOTIFICATIONS_ALLOWED_HOSTS", receiver.url());
      Random whims = new Random(SEED);
      receiver.answer(
          "/",
          exchange -> {
            Thread.sleep(whims.nextInt(400));
            return List.of(204, 204, 204, 429, 500).get(whims.nextInt(5));
          });
      Replica[] replicas = {
        Replica.launch(trial.servers, settings), Replica.launch(trial.servers, settings)
      };
      try {
        Api api = replicas[0].awaitReady().api();
        Api.ok(
            api.request()
                .body(
                    Fixtures.object("{'kind': 'webhook'}")
                        .put("url", receiver.url() + "/")
                        .toString())
                .put("/subscriptions/all"));
        Trial.define(api);
        // The last logger stays unknown, so its messages must wait through all the kills. Of
        // 2,000,000 events they are 5,000, and a source keeps 10,000.
        int lastLogger = Workload.STRUCTURES - 1;
        Loggers.define(api, 0, lastLogger);
        disturb(trial, replicas);
        replicas[1].awaitReady();
        api = replicas[0].awaitReady().api();
        trial.settle();
        Loggers.define(api, lastLogger, Workload.STRUCTURES);
        trial.assertOutcome(api, expected);
        trial.assertNotified(receiver);
      } finally {
        Stream.of(replicas).forEach(replica -> replica.program().kill());
      }
    }
  }

  /**
   * Each round sends its share of the events, and kills something while they are being worked on.
   */
  private void disturb(Trial trial, Replica[] replicas) throws Exception {
    Servers servers = trial.servers;
    int rounds = (2 * KILLS + 2) / 3;
    long longFreezes = SEED;
    for (int round = 0; round < rounds; round++) {
      Stream.of(replicas).forEach(Replica::awaitReady);
      String before = recordsRead(servers);
      trial.send(round, rounds);
      Wait.until(() -> !recordsRead(servers).equals(before));
      System.out.printf(
          "%tT round %d of %d, after %s records%n",
          LocalTime.now(ZoneOffset.UTC), round + 1, rounds, before);
      Thread.sleep(random.nextInt(600));
      if (LONG_FREEZE_SECONDS > 0 && isDue(round, rounds, 0)) {
        // No kill helps the replicas here: they must find their own way past the frozen
        // connections.
        servers
            .proxies()
            .get(Math.floorMod(longFreezes++, 2))
            .freeze(Duration.ofSeconds(LONG_FREEZE_SECONDS));
        trial.settle();
      }
      TcpProxy proxy = servers.proxies().get(random.nextInt(2));
      if (round % 2 == 0) {
        proxy.cut();
      } else {
        proxy.freeze(Duration.ofSeconds(1 + random.nextInt(3)));
      }
      Thread.sleep(random.nextInt(600));
      if (isDue(round, rounds, 1)) {
        servers.killPostgres();
        servers.startPostgres();
      }
      if (isDue(round, rounds, 2)) {
        servers.killKafka();
        servers.startKafka();
      }
      // Every other round kills both, so these rounds make at least KILLS kills.
      for (int victim : round % 2 == 0 ? List.of(0, 1) : List.of(random.nextInt(2))) {
        replicas[victim].program().kill();
        replicas[victim] = Replica.launch(servers, settings);
      }
    }
  }

  private static String recordsRead(Servers servers) {
    return servers.sql("select coalesce(sum(next_offset), 0) from input_position").get(0);
  }

  /**
   * True in SERVER_KILLS of the rounds: so many thirds of the way through each of as many
   * stretches.
   */
  private static boolean isDue(int round, int rounds, int thirds) {
    return IntStream.range(0, SERVER_KILLS)
        .anyMatch(kill -> round == (3 * kill + thirds) * rounds / (3 * SERVER_KILLS));
  }
}

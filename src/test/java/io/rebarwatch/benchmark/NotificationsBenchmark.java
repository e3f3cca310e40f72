package io.rebarwatch.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.rebarwatch.benchmark.Report.Target;
import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Receiver;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import io.rebarwatch.testing.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * How soon a webhook hears of an alert, what subscriptions cost Kafka's readers, and how many mails
 * a flood makes.
 */
record NotificationsBenchmark(Report report) {
  private static final int SAMPLES = 100;

  void run() throws Exception {
    GreenMail mail = new GreenMail(new ServerSetup(Ports.reserve(), "127.0.0.1", "smtp"));
    mail.start();
    try (Servers servers = new Servers();
        Receiver receiver = new Receiver()) {
      Map<String, String> settings = new HashMap<>(Stock.AS_SHIPPED);
      settings.put("REBARWATCH_NOTIFICATIONS_ALLOWED_HOSTS", receiver.url());
      settings.put("REBARWATCH_NOTIFICATIONS_ALLOWED_DOMAINS", "example.org");
      settings.put("QUARKUS_MAILER_HOST", "127.0.0.1");
      settings.put("QUARKUS_MAILER_PORT", String.valueOf(mail.getSmtp().getPort()));
      try (Replica replica = Replica.launch(servers, settings).awaitReady();
          Bystander bystander = new Bystander(servers, replica.api())) {
        medianMillis(bystander);
        webhook(replica.api(), bystander, receiver);
        kafka(replica.api(), bystander, receiver);
        flood(servers, replica.api(), mail);
      }
    } finally {
      mail.stop();
    }
  }

  /**
   * Each sample has a new subscription, since only the first critical alert of a minute goes at
   * once.
   */
  private void webhook(Api api, Bystander bystander, Receiver receiver)
      throws InterruptedException {
    double[] millis = new double[20];
    for (int i = 0; i < millis.length; i++) {
      String path = "/first-" + i;
      subscribe(
          api,
          "first",
          Fixtures.object("{'kind': 'webhook', 'minSeverity': 'critical'}")
              .put("url", receiver.url() + path));
      Instant sent = Instant.now();
      bystander.inspect();
      millis[i] =
          Duration.between(
                      sent,
                      Wait.value(() -> receiver.requests(path), found -> !found.isEmpty())
                          .get(0)
                          .at())
                  .toNanos()
              / 1e6;
      api.request().delete("/subscriptions/first");
    }
    Arrays.sort(millis);
    report.figure(
        "An inspection to its critical alert at a webhook, the median of 20",
        LatencyBenchmark.quantile(millis, 0.5),
        "ms");
    report.figure(
        "The slowest of them", LatencyBenchmark.quantile(millis, 1), "ms", Target.atMost(1000));
  }

  private void kafka(Api api, Bystander bystander, Receiver receiver) throws InterruptedException {
    List<Report.Pair> pairs = new ArrayList<>();
    // The first pair only warms up the code that subscriptions use.
    for (int pair = 0; pair <= Report.PAIRS; pair++) {
      IntStream.range(0, 100)
          .forEach(
              i ->
                  subscribe(
                      api,
                      "s" + i,
                      Fixtures.object("{'kind': 'webhook'}").put("url", receiver.url() + "/many")));
      double with = medianMillis(bystander);
      IntStream.range(0, 100).forEach(i -> api.request().delete("/subscriptions/s" + i));
      pairs.add(new Report.Pair(with, medianMillis(bystander)));
    }
    assertThat(receiver.requests("/many")).hasSizeGreaterThanOrEqualTo(100 * Report.PAIRS);
    report.compare(
        "An inspection to its alert on the topic with 100 subscriptions, the median",
        pairs.subList(1, pairs.size()),
        "ms",
        "without any",
        Target.atMost(1));
  }

  private void flood(Servers servers, Api api, GreenMail mail) {
    Stock stock = new Stock(1000, 10);
    stock.define(api);
    servers.awaitIdle();
    subscribe(api, "person", Fixtures.object("{'kind': 'mail', 'to': 'duty@example.org'}"));
    try (KafkaProducer<String, String> producer = Stock.producer(servers, 5);
        Broker broker = new Broker(servers.bootstrapServers())) {
      for (int i = 0; i < stock.members(); i++) {
        String structure = stock.structureOf(i);
        producer.send(
            new ProducerRecord<>(
                Broker.INSPECTIONS,
                structure,
                Fixtures.crack(structure, 0.6, Instant.now())
                    .put("member", stock.idOf(i))
                    .toString()));
      }
      producer.flush();
      broker.awaitConsumed(Broker.INSPECTIONS);
    }
    BacklogBenchmark.awaitSlowly(
        () ->
            servers
                .sql(
                    "select 1 from due where urgency < 2 union all select 1 from alert_feed union all select 1 from waiting_change union all select 1 from delivery where next_at is not null limit 1")
                .isEmpty());
    long told = Long.parseLong(servers.sql("select sum(alerts) from delivery").get(0));
    assertThat(told).isGreaterThanOrEqualTo(stock.members());
    report.figure(
        "Mails to one person when 10,000 members crack at once, for %d alerts".formatted(told),
        mail.getReceivedMessages().length,
        "mails",
        Target.atMost(5));
  }

  private static void subscribe(Api api, String id, JsonNode subscription) {
    Api.ok(api.request().body(subscription.toString()).put("/subscriptions/" + id));
  }

  private static double medianMillis(Bystander bystander) throws InterruptedException {
    double[] millis = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      millis[i] = bystander.inspect();
    }
    Arrays.sort(millis);
    return LatencyBenchmark.quantile(millis, 0.5);
  }
}

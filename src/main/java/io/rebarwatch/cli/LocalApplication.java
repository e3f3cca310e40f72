package io.rebarwatch.cli;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.rebarwatch.cli.demo.Demo;
import io.rebarwatch.service.ingest.InputReadiness;
import io.rebarwatch.service.platform.kafka.Topics;
import jakarta.enterprise.context.Dependent;
import java.net.URI;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** What {@code local} does once the service is up: loads the demo, and says where to look. */
@Dependent
public class LocalApplication implements QuarkusApplication {
  private static final AtomicReference<Plan> PLAN = new AtomicReference<>();

  private final InputReadiness readiness;
  private final Demo demo;
  private final Topics topics;

  LocalApplication(@Readiness InputReadiness readiness, Demo demo, Topics topics) {
    this.topics = topics;
    this.readiness = readiness;
    this.demo = demo;
  }

  record Plan(URI url, int kafkaPort, boolean demo) {}

  /** Quarkus makes this class itself, so the command leaves its options here. */
  static void prepare(Plan plan) {
    PLAN.set(plan);
  }

  @Override
  public int run(String... args) throws InterruptedException, ExecutionException {
    Plan plan = requireNonNull(PLAN.get());
    if (plan.demo()) {
      topics.whenSeen("sensors").get();
      demo.start();
    }
    Thread greeter = new Thread(() -> greetWhenReady(plan), "Greeting");
    greeter.setDaemon(true);
    greeter.start();
    Quarkus.waitForExit();
    return 0;
  }

  private void greetWhenReady(Plan plan) {
    try {
      while (readiness.call().getStatus() != HealthCheckResponse.Status.UP) {
        Thread.sleep(100);
      }
      System.out.println(greeting(plan));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String greeting(Plan plan) {
    String next =
        plan.demo()
            ? """
              The demo's readings are simulated, except those of the Tercenas bridge. In its first minutes,
              the gauge on Weir footbridge falls off, and the crack on Lock bridge passes its limit.
              Send a reading yourself:
                curl {url}/api/v1/events -H 'Content-Type: application/json' -d '{event}'
              and read the answer:
                curl {url}/api/v1/structures/quay-viaduct/assessment
              """
            : """
              Define a first structure:
                curl {url}/api/v1/examples/harbour | curl -X PUT {url}/api/v1/structures/harbour -H 'Content-Type: application/json' -d @-
              """;
    return """

        Rebarwatch is ready. Ctrl-C stops it.
          Dashboard   {url}/
          Structures  {url}/api/v1/structures
          All routes  {url}/q/openapi
          Kafka       localhost:{kafka}

        {next}"""
        .replace("{next}", next)
        .replace("{event}", Demo.sampleEvent())
        .replace("{kafka}", String.valueOf(plan.kafkaPort()))
        .replace("{url}", plan.url().toString());
  }
}

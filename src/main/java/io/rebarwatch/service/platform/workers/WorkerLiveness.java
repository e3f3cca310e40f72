package io.rebarwatch.service.platform.workers;

import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;

/** Fails liveness once a worker's thread has ended. A worker that waits out an outage is alive. */
@Liveness
@Singleton
public class WorkerLiveness implements HealthCheck {
  private final Workers workers;

  WorkerLiveness(Workers workers) {
    this.workers = workers;
  }

  @Override
  public HealthCheckResponse call() {
    return response("Workers run", workers.stopped());
  }

  /** Up if nothing has stopped; otherwise down, with the names of what has. */
  public static HealthCheckResponse response(String name, List<String> stopped) {
    HealthCheckResponseBuilder response = HealthCheckResponse.named(name).status(stopped.isEmpty());
    return (stopped.isEmpty() ? response : response.withData("stopped", String.join(", ", stopped)))
        .build();
  }
}

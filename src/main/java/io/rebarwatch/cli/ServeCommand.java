package io.rebarwatch.cli;

import io.quarkus.runtime.Quarkus;
import io.rebarwatch.cli.servers.StartException;
import io.rebarwatch.service.platform.config.SettingsCheck;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

/** Runs the service against Kafka and PostgreSQL that somebody else runs. */
@Command(
    name = "serve",
    description = {
      "Run the service against your own Kafka and PostgreSQL.",
      "Set KAFKA_BOOTSTRAP_SERVERS, QUARKUS_DATASOURCE_JDBC_URL, QUARKUS_DATASOURCE_USERNAME and QUARKUS_DATASOURCE_PASSWORD.",
      "For login, set QUARKUS_OIDC_AUTH_SERVER_URL, QUARKUS_OIDC_CLIENT_ID, QUARKUS_OIDC_CREDENTIALS_SECRET and QUARKUS_OIDC_TOKEN_AUDIENCE; or set REBARWATCH_LOGIN=off."
    })
final class ServeCommand implements Runnable {
  @Override
  public void run() {
    // All faults of the settings are reported together, to save a second start.
    List<String> faults = new ArrayList<>(SettingsCheck.faults(EarlyConfig::value));
    try {
      LoginSettings.apply();
    } catch (StartException e) {
      faults.add(e.getMessage());
    }
    if (EarlyConfig.value("quarkus.datasource.jdbc.url").isEmpty()) {
      faults.add(
          "QUARKUS_DATASOURCE_JDBC_URL is not set. Set it, for example to jdbc:postgresql://db:5432/rebarwatch, or use `rebarwatch local`, which brings its own Kafka and PostgreSQL.");
    }
    if (!faults.isEmpty()) {
      throw new StartException(String.join("\n", faults));
    }
    Quarkus.run();
  }
}

package io.rebarwatch.service.notifications;

import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.json.Json;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * A stored subscription, with its secrets. Routes and pages show a {@link SubscriptionView}
 * instead.
 *
 * @param secret signs a webhook's messages; null for the other kinds
 */
record Subscription(
    long key, String id, SubscriptionDefinition definition, @Nullable String secret) {
  /** From a row with the columns of the table {@code subscription}. */
  static Subscription of(Row row) throws SQLException {
    return new Subscription(
        row.number("key"),
        row.text("id"),
        Json.read(row.text("definition"), SubscriptionDefinition.class),
        row.textOrNull("secret"));
  }

  @Override
  public String toString() {
    return id;
  }
}

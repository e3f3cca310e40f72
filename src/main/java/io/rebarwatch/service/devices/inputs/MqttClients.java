package io.rebarwatch.service.devices.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttClientBuilder;
import com.hivemq.client.mqtt.MqttClientTransportConfig;
import com.hivemq.client.mqtt.MqttClientTransportConfigBuilder;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import io.rebarwatch.service.platform.config.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.net.PemTrustOptions;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.net.ssl.TrustManagerFactory;

/** Connects to an MQTT broker with a lasting session, in either version of the protocol. */
@SuppressWarnings("FutureReturnValueIgnored") // A disconnect fails only if it is not needed.
final class MqttClients {
  private static final int KEEP_ALIVE_SECONDS = 20;
  private static final int TIMEOUT_SECONDS = 5;

  /** With MQTT 5, the most messages that the broker may send before one is acknowledged. */
  private static final int UNACKNOWLEDGED = 1000;

  private static final int LARGEST_PACKET = 16 << 20;

  /**
   * A message that the broker keeps until it is acknowledged.
   *
   * @param retained true for the broker's copy of an earlier message, sent because of a
   *     subscription
   */
  record Published(byte[] payload, boolean retained, Runnable acknowledge) {}

  /**
   * An open connection.
   *
   * @param resumed true if the broker still had the session
   */
  record Connection(MqttClient client, boolean resumed, Runnable close) {}

  private MqttClients() {}

  /** Throws {@link IllegalArgumentException} for settings that no broker could accept. */
  static void check(Settings.Mqtt settings) {
    URI url = settings.url();
    if (!Set.of("mqtt", "mqtts").contains(String.valueOf(url.getScheme()))
        || url.getHost() == null
        || url.getUserInfo() != null) {
      throw new IllegalArgumentException(
          "url must be mqtts://HOST:PORT, or mqtt://HOST:PORT without TLS. Give the login as username and password.");
    }
    if (!Set.of("3.1.1", "5").contains(settings.version())) {
      throw new IllegalArgumentException("version must be 3.1.1 or 5.");
    }
    if (settings.password().isPresent() && settings.username().isEmpty()) {
      throw new IllegalArgumentException("password needs a username.");
    }
    settings.topics().forEach(MqttTopicFilter::of);
  }

  /** Connects and subscribes. Messages may reach the listener before this returns. */
  static Connection connect(
      Settings.Mqtt settings, String clientId, Vertx vertx, Consumer<Published> listener)
      throws Exception {
    boolean tls = settings.url().getScheme().equals("mqtts");
    MqttClientTransportConfigBuilder transport =
        MqttClientTransportConfig.builder()
            .serverHost(settings.url().getHost())
            .serverPort(
                settings.url().getPort() > 0
                    ? settings.url().getPort()
                    : tls ? MqttClient.DEFAULT_SERVER_PORT_SSL : MqttClient.DEFAULT_SERVER_PORT)
            .socketConnectTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS)
            .mqttConnectTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    if (tls) {
      TrustManagerFactory trusted =
          settings.ca().isEmpty()
              ? null
              : new PemTrustOptions()
                  .addCertPath(settings.ca().get())
                  .getTrustManagerFactory(vertx);
      transport = transport.sslConfig().trustManagerFactory(trusted).applySslConfig();
    }
    MqttClientBuilder builder =
        MqttClient.builder().identifier(clientId).transportConfig(transport.build());
    return settings.version().equals("5")
        ? version5(builder, settings, listener)
        : version3(builder, settings, listener);
  }

  private static Connection version3(
      MqttClientBuilder common, Settings.Mqtt settings, Consumer<Published> listener)
      throws Exception {
    Mqtt3ClientBuilder builder = common.useMqttVersion3();
    if (settings.username().isPresent()) {
      builder =
          builder
              .simpleAuth()
              .username(settings.username().get())
              .password(settings.password().orElse("").getBytes(UTF_8))
              .applySimpleAuth();
    }
    Mqtt3AsyncClient client = builder.buildAsync();
    client.publishes(
        MqttGlobalPublishFilter.ALL,
        message ->
            listener.accept(
                new Published(
                    message.getPayloadAsBytes(), message.isRetain(), message::acknowledge)),
        true);
    boolean resumed =
        client
            .connectWith()
            .cleanSession(false)
            .keepAlive(KEEP_ALIVE_SECONDS)
            .send()
            .get()
            .isSessionPresent();
    return subscribed(
        new Connection(client, resumed, client::disconnect),
        settings,
        topic -> client.subscribeWith().topicFilter(topic).qos(MqttQos.AT_LEAST_ONCE).send());
  }

  private static Connection version5(
      MqttClientBuilder common, Settings.Mqtt settings, Consumer<Published> listener)
      throws Exception {
    Mqtt5ClientBuilder builder = common.useMqttVersion5();
    if (settings.username().isPresent()) {
      builder =
          builder
              .simpleAuth()
              .username(settings.username().get())
              .password(settings.password().orElse("").getBytes(UTF_8))
              .applySimpleAuth();
    }
    Mqtt5AsyncClient client = builder.buildAsync();
    client.publishes(
        MqttGlobalPublishFilter.ALL,
        message ->
            listener.accept(
                new Published(
                    message.getPayloadAsBytes(), message.isRetain(), message::acknowledge)),
        true);
    boolean resumed =
        client
            .connectWith()
            .cleanStart(false)
            .noSessionExpiry()
            .keepAlive(KEEP_ALIVE_SECONDS)
            .restrictions()
            .receiveMaximum(UNACKNOWLEDGED)
            .maximumPacketSize(LARGEST_PACKET)
            .applyRestrictions()
            .send()
            .get()
            .isSessionPresent();
    return subscribed(
        new Connection(client, resumed, client::disconnect),
        settings,
        topic -> client.subscribeWith().topicFilter(topic).qos(MqttQos.AT_LEAST_ONCE).send());
  }

  private static Connection subscribed(
      Connection connection, Settings.Mqtt settings, Function<String, Future<?>> subscribe)
      throws Exception {
    try {
      for (String topic : settings.topics()) {
        subscribe.apply(topic).get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      }
      return connection;
    } catch (ExecutionException | TimeoutException e) {
      connection.close().run();
      throw e;
    }
  }
}

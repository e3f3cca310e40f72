package io.rebarwatch.service.platform.config;

import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The operator's settings, {@code rebarwatch.*}. The defaults of the input topics and of the
 * consumer group stand in application.properties, beside the Kafka channels that refer to them.
 */
@ConfigMapping(prefix = "rebarwatch")
public interface Settings {
  /** An internal property, in which {@code serve} leaves the audiences of bearer tokens. */
  String BEARER_AUDIENCES = "rebarwatch-audiences";

  /** An internal property that is true under {@code local --demo}. */
  String DEMO = "rebarwatch-demo";

  /** An internal property that is true under {@code local}. Notifications may then go anywhere. */
  String LOCAL = "rebarwatch-local";

  @Meaning("With off, whoever reaches the port may do anything")
  @WithDefault("on")
  Login login();

  @Meaning(
      "Refuses a request whose Host or Origin is not this machine's. It does not choose the address to listen on")
  @WithDefault("false")
  boolean localhostOnly();

  Roles roles();

  @Meaning("All the issuers that a token may name")
  @Values(derived = "the provider's own")
  Optional<List<String>> issuers();

  @Meaning(
      "Accepts the tokens of a provider such as Dex, whose access tokens cannot be told from its ID tokens")
  @WithDefault("false")
  boolean acceptUntypedIdTokens();

  @Meaning(
      "PostgreSQL's own address, for migrations and restores, where the usual one is a pooler's")
  @Values(derived = "the usual JDBC address")
  Optional<String> directJdbcUrl();

  @Meaning(
      "The longest that sensor readings wait for their assessment, unless they are part of a backlog")
  @Values(min = 0, unit = "seconds")
  @WithDefault("10s")
  Duration sensorDelay();

  @Meaning("The three consumer groups are this with -inspections, -sensors and -uplinks")
  String consumerGroup();

  @Meaning(
      "The threads of a replica that assess any due structure. One more is kept for inspections, one works while no sensor readings arrive, and up to four take small structures while others are slow")
  @Values(min = 0, unit = "threads")
  @WithDefault("1")
  int assessors();

  @Meaning(
      "The most events that may wait for a definition, at about 180 bytes each. Further ones are refused")
  @Values(min = 0, unit = "events")
  @WithDefault("10000000")
  long maxParkedEvents();

  @Meaning(
      "The address at which people reach the dashboard. Without it, notifications have no links")
  Optional<URI> publicUrl();

  Notifications notifications();

  Uplinks uplinks();

  /** The connections to MQTT brokers, each under a name of the operator's choice. */
  Map<String, Mqtt> mqtt();

  Topics topics();

  Analyses analyses();

  Retention retention();

  Tiles tiles();

  /** Where notifications may go, and how often. */
  interface Notifications {
    @Meaning(
        "Where webhooks, Slack and Teams may be, such as https://hooks.slack.com. Scheme, host and port must all match")
    Optional<List<URI>> allowedHosts();

    @Meaning("The domains that mail may go to. A subdomain needs its own entry")
    Optional<List<String>> allowedDomains();

    @Meaning(
        "The least time between two grouped messages of a subscription. The other waits of grouping scale with it")
    @Values(min = 0, unit = "seconds")
    @WithDefault("1m")
    Duration interval();

    @Meaning("The wait after a message first fails. It doubles with each further failure")
    @Values(min = 0.001, unit = "seconds")
    @WithDefault("5s")
    Duration firstRetry();

    @Meaning("The time of day at which digests go, in UTC. Weekly digests go on Mondays")
    @WithDefault("06:00")
    LocalTime digestTime();
  }

  /** Limits on the messages of one source of devices. */
  interface Uplinks {
    @Meaning("The most HTTP requests that one source may send to one replica")
    @Values(min = 0, unit = "requests a minute")
    @WithDefault("12000")
    int requestsPerMinute();

    @Meaning("The most messages of unknown devices that are kept for one source")
    @Values(min = 0, unit = "messages")
    @WithDefault("10000")
    int maxWaiting();
  }

  /**
   * One subscription at an MQTT broker. Each name is one word, so that its variable can be read in
   * only one way.
   */
  interface Mqtt {
    @Meaning("The MQTT broker, as mqtts://HOST:PORT, or as mqtt://HOST:PORT without TLS")
    URI url();

    @Meaning("The source of devices whose messages this connection brings")
    @Values(derived = "NAME")
    Optional<String> source();

    @Meaning("The topic filters to subscribe to")
    List<String> topics();

    @Meaning("The user name at the broker")
    Optional<String> username();

    @Meaning("The password at the broker. It needs a user name")
    Optional<String> password();

    @Meaning("The version of MQTT")
    @Values(rule = "3.1.1 or 5")
    @WithDefault("3.1.1")
    String version();

    @Meaning("A PEM file with the certificate authorities to trust")
    @Values(derived = "Java's own")
    Optional<String> ca();

    @Meaning("The client id, under which the broker keeps the session")
    @Values(derived = "the consumer group and NAME")
    Optional<String> client();
  }

  /** Limits that keep analyses from starving ingest and alerts. */
  interface Analyses {
    @Meaning(
        "The jobs that run at once on a replica, and likewise the calculations within requests. With 0 the replica runs neither")
    @Values(min = 0, unit = "threads")
    @WithDefault("2")
    int threads();

    @Meaning("The most jobs that may be running or waiting, over all replicas")
    @Values(min = 0, unit = "jobs")
    @WithDefault("20")
    int maxJobs();
  }

  /** The background of the dashboard's map, which has none unless a server is named. */
  interface Tiles {
    @Meaning(
        "A background for the dashboard's map, as https://tiles.example.org/{z}/{x}/{y}.png. Browsers then ask that host for the areas that they show")
    Optional<String> url();

    @Meaning("The credit that the tiles' licence asks for, as plain text")
    Optional<String> attribution();
  }

  /** How long old data is kept. */
  interface Retention {
    @Meaning("How long sensors' single readings are kept, such as 400d")
    @Values(min = 31, unit = "days", derived = "for ever")
    Optional<Duration> sensorReadings();

    @Meaning("How long past assessments that changed no alert are kept")
    @Values(min = 1, unit = "days", derived = "for ever")
    Optional<Duration> history();

    @Meaning("How long refused events are kept")
    @Values(min = 1, unit = "days", derived = "while they have room")
    Optional<Duration> refusals();

    @Meaning("The room that refused events may take in PostgreSQL before the oldest are deleted")
    @Values(min = 1, unit = "MiB")
    @WithDefault("256")
    int refusalsMib();
  }

  /** The names of the topics, and how absent ones are created. */
  interface Topics {
    @Meaning("The topic from which inspections are read")
    String inspections();

    @Meaning("The topic from which sensor readings are read")
    String sensors();

    @Meaning("The topic from which devices' messages are read")
    String uplinks();

    @Meaning("The topic to which assessments are sent")
    @WithDefault("shm.assessments")
    String assessments();

    @Meaning("The topic to which changes of alerts are sent")
    @WithDefault("shm.alerts")
    String alerts();

    @Meaning("The topic to which refused events are sent")
    @WithDefault("shm.rejected")
    String rejected();

    @Meaning("Whether the service creates the topics that are absent")
    @WithDefault("true")
    boolean create();

    @Meaning("The partitions of a topic that the service creates. -1 takes the broker's default")
    @Values(min = 1, orExactly = -1)
    @WithDefault("6")
    int partitions();

    @Meaning("The replicas of a topic that the service creates. -1 takes the broker's default")
    @Values(min = 1, orExactly = -1, derived = "the broker's")
    Optional<Short> replicationFactor();

    @Meaning(
        "The largest assessment that is sent, and the limit of the topic that is created for assessments")
    @Values(min = 1, unit = "bytes")
    @WithDefault("16777216")
    int maxMessageBytes();
  }

  /** Whether requests need a login. */
  enum Login {
    ON,
    OFF
  }

  /** The names in a token that give each role. */
  interface Roles {
    @Meaning("The names in a token that give the role viewer")
    @WithDefault("viewer")
    List<String> viewer();

    @Meaning("The names in a token that give the role inspector")
    @WithDefault("inspector")
    List<String> inspector();

    @Meaning("The names in a token that give the role engineer")
    @WithDefault("engineer")
    List<String> engineer();
  }
}

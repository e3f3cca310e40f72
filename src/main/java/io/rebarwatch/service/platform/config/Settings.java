package io.rebarwatch.service.platform.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Everything under {@code rebarwatch.*}. */
@ConfigMapping(prefix = "rebarwatch")
public interface Settings {
  /** Not the operator's to set: where {@code serve} leaves the audiences for bearer tokens. */
  String BEARER_AUDIENCES = "rebarwatch-audiences";

  /** Not the operator's to set either: true under {@code local --demo}. */
  String DEMO = "rebarwatch-demo";

  /** Nor is this: true under {@code local}, where notifications may go to any address. */
  String LOCAL = "rebarwatch-local";

  @WithDefault("on")
  Login login();

  /** Refuses a request whose Host or Origin is not this machine's. */
  @WithDefault("false")
  boolean localhostOnly();

  Roles roles();

  /**
   * The issuers that tokens may name, where the provider has more than the one that it announces.
   */
  Optional<List<String>> issuers();

  /** For a provider such as Dex, whose access tokens cannot be told from its ID tokens. */
  @WithDefault("false")
  boolean acceptUntypedIdTokens();

  /** PostgreSQL's own address, for migrations and restores, where the usual one is a pooler's. */
  Optional<String> directJdbcUrl();

  /** The longest that sensor readings wait before their structure is reassessed. */
  @WithDefault("10s")
  Duration sensorDelay();

  /** The start of the names of the consumer groups. */
  String consumerGroup();

  /**
   * Threads that assess any structure that is due. Two more are kept for inspections and for lulls.
   */
  @WithDefault("1")
  int assessors();

  /** The events that may wait for a definition, over all structures. Further ones are refused. */
  @WithDefault("10000000")
  long maxParkedEvents();

  /** The address at which people reach the dashboard, for the links in notifications. */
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
    /** Each is a scheme, a host and perhaps a port, such as https://hooks.slack.com. */
    Optional<List<URI>> allowedHosts();

    /** The domains of mail addresses. */
    Optional<List<String>> allowedDomains();

    /** The least time between two grouped messages of one subscription. */
    @WithDefault("1m")
    Duration interval();

    /** The wait after a first failure. It doubles with each further one. */
    @WithDefault("5s")
    Duration firstRetry();

    /** In UTC. A weekly digest goes on Mondays. */
    @WithDefault("06:00")
    LocalTime digestTime();
  }

  /** Limits on the messages of one source of devices. */
  interface Uplinks {
    /** Over HTTP, on each replica. */
    @WithDefault("12000")
    int requestsPerMinute();

    /** The messages of unknown devices that are kept. */
    @WithDefault("10000")
    int maxWaiting();
  }

  /**
   * One subscription at an MQTT broker. Each name is one word, so that its variable can be read in
   * only one way.
   */
  interface Mqtt {
    /** Such as mqtts://broker.example.org:8883, or mqtt:// without TLS. */
    URI url();

    /** The source whose messages these are; by default the connection's name. */
    Optional<String> source();

    /** Topic filters. */
    List<String> topics();

    Optional<String> username();

    Optional<String> password();

    /** 3.1.1 or 5. */
    @WithDefault("3.1.1")
    String version();

    /** A PEM file with the certificate authorities to trust, in place of Java's own. */
    Optional<String> ca();

    /**
     * The client id, under which the broker keeps the session; by default the consumer group and
     * the connection's name.
     */
    Optional<String> client();
  }

  /** Limits that keep analyses from starving ingest and alerts. */
  interface Analyses {
    /**
     * On each replica: the jobs that run at once, and likewise the calculations within requests.
     */
    @WithDefault("2")
    int threads();

    /** Over all replicas: the jobs that may be running or waiting. */
    @WithDefault("20")
    int maxJobs();
  }

  /** The background of the dashboard's map, which has none unless a server is named. */
  interface Tiles {
    /** The address of a tile, with {z}, {x} and {y} in it. */
    Optional<String> url();

    /** The credit that the tiles' licence asks for, as plain text. */
    Optional<String> attribution();
  }

  /** What is deleted in time. */
  interface Retention {
    /** How long sensors' single readings are kept; for ever, unless given. */
    Optional<Duration> sensorReadings();

    /** How long superseded assessments that changed no alert are kept; for ever, unless given. */
    Optional<Duration> history();

    /** How long refused events are kept; until there are too many, unless given. */
    Optional<Duration> refusals();

    /** The room that refused events may take in PostgreSQL before the oldest are deleted. */
    @WithDefault("256")
    int refusalsMib();
  }

  /** The names of the topics, and how absent ones are created. */
  interface Topics {
    String inspections();

    String sensors();

    String uplinks();

    @WithDefault("shm.assessments")
    String assessments();

    @WithDefault("shm.alerts")
    String alerts();

    @WithDefault("shm.rejected")
    String rejected();

    @WithDefault("true")
    boolean create();

    @WithDefault("6")
    int partitions();

    /** The broker's default, unless given. */
    Optional<Short> replicationFactor();

    /**
     * The largest assessment that is sent: several times that of a structure with 1,000 members.
     */
    @WithDefault("16777216")
    int maxMessageBytes();
  }

  /** Without login, whoever reaches the port may do anything. */
  enum Login {
    ON,
    OFF
  }

  /** The names in a token that give each role. */
  interface Roles {
    @WithDefault("viewer")
    List<String> viewer();

    @WithDefault("inspector")
    List<String> inspector();

    @WithDefault("engineer")
    List<String> engineer();
  }
}

package io.rebarwatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * An HTTP server on loopback that keeps what it is sent. A path answers 204 unless told otherwise.
 */
public final class Receiver implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Received> received = new CopyOnWriteArrayList<>();
  private final Map<String, Answer> answers = new ConcurrentHashMap<>();

  /** Gives the status, and may set headers or wait. */
  public interface Answer {
    int to(HttpExchange exchange) throws InterruptedException;
  }

  /** One request, with the status that it got. The names of its headers are in lower case. */
  public record Received(
      String path, Map<String, List<String>> headers, String body, int status, Instant at) {
    public JsonNode json() {
      return Fixtures.json(body);
    }

    public String header(String name) {
      return headers.get(name).get(0);
    }
  }

  public Receiver() {
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 300);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public void answer(String path, Answer answer) {
    answers.put(path, answer);
  }

  public List<Received> requests(String path) {
    return received.stream().filter(one -> one.path.equals(path)).toList();
  }

  /** The alerts of the messages that it took, in order, without repeats of a message. */
  public List<JsonNode> alerts(String path) {
    Map<String, Received> byId = new LinkedHashMap<>();
    for (Received request : requests(path)) {
      if (request.status / 100 == 2) {
        assertThat(byId.computeIfAbsent(request.header("webhook-id"), id -> request).body)
            .as("a repeat")
            .isEqualTo(request.body);
      }
    }
    return byId.values().stream()
        .flatMap(one -> one.json().at("/data/alerts").valueStream())
        .toList();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Instant at = Instant.now();
      String path = exchange.getRequestURI().getPath();
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      Map<String, List<String>> headers = new HashMap<>();
      exchange
          .getRequestHeaders()
          .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
      int status = answers.getOrDefault(path, any -> 204).to(exchange);
      received.add(new Received(path, headers, body, status, at));
      exchange.sendResponseHeaders(status, status == 204 ? -1 : 0);
      if (status != 204) {
        exchange.getResponseBody().write("private words of the receiver".getBytes(UTF_8));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}

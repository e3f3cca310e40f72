package io.rebarwatch.service.imports.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.platform.web.Problem;
import io.rebarwatch.service.structures.References;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A file's events, skipped rows and refusals, before anything is stored. */
final class ParsedFile implements Readings.Sink {
  static final Instant NOW = Instant.parse("2026-12-21T00:00:00Z");

  final List<Event> events = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final List<Long> skipped = new ArrayList<>();
  final Map<Long, Refusal> refused = new TreeMap<>();
  final Map<String, String> facts = new HashMap<>();

  /** The options are written as {@code name=value}. The structure is "s" unless they name one. */
  static ParsedFile of(byte[] bytes, String... options) {
    Map<String, List<String>> query = new HashMap<>(Map.of("structure", List.of("s")));
    Stream.of(options)
        .map(option -> option.split("=", 2))
        .forEach(
            pair ->
                query.merge(
                    pair[0],
                    List.of(pair[1]),
                    (earlier, later) ->
                        pair[0].equals("filter")
                            ? Stream.concat(earlier.stream(), later.stream()).toList()
                            : later));
    try {
      Path path = Files.write(Files.createTempFile("readings", null), bytes);
      try (TableFile file = new TableFile(path)) {
        Readings readings =
            Readings.of(
                file, new ImportOptions(query, ImportOptions.FOR_READINGS), References.NONE, NOW);
        ParsedFile read = new ParsedFile();
        readings.read(read);
        read.facts.putAll(readings.facts());
        read.notes.addAll(readings.notes());
        return read;
      } finally {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ParsedFile of(String text, String... options) {
    return of(text.getBytes(UTF_8), options);
  }

  /** A file from src/test/resources/imports. */
  static String sample(String name) {
    try {
      return Files.readString(Path.of("src/test/resources/imports", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The options for a crack gauge on the member g1, followed by these. */
  static String[] gauge(String... more) {
    return Stream.concat(
            Stream.of("member=g1", "type=crack_width", "unit=mm", "timeZone=UTC"), Stream.of(more))
        .toArray(String[]::new);
  }

  /** The refusal of the whole file. */
  static Problem fault(byte[] bytes, String... options) {
    try {
      ParsedFile read = of(bytes, options);
      throw new AssertionError("The file was taken: " + read.summary() + read.refused);
    } catch (FileFault fault) {
      return fault.problem();
    }
  }

  static Problem fault(String text, String... options) {
    return fault(text.getBytes(UTF_8), options);
  }

  /** Each event as "member type value time". */
  List<String> summary() {
    return events.stream()
        .map(
            event ->
                event.source().member()
                    + " "
                    + event.source().type().jsonName()
                    + " "
                    + event.value()
                    + " "
                    + event.time())
        .toList();
  }

  List<String> ids() {
    return events.stream().map(Event::id).toList();
  }

  /** Each event's further content, such as "depthMm=15, core=A". */
  List<String> fields() {
    return events.stream()
        .map(event -> ContentFields.inWords(event.source().type(), event.details()))
        .toList();
  }

  List<String> sensors() {
    return events.stream().map(event -> event.source().sensor()).toList();
  }

  List<Double> values() {
    return events.stream().map(Event::value).toList();
  }

  List<String> times() {
    return events.stream().map(event -> event.time().toString()).toList();
  }

  @Override
  public void event(long row, Event event) {
    events.add(event);
  }

  @Override
  public void skipped(long row, String why) {
    skipped.add(row);
  }

  @Override
  public void refused(long row, Refusal refusal) {
    refused.put(row, refusal);
  }
}

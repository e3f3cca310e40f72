package io.rebarwatch.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.service.devices.Messages;
import io.rebarwatch.service.devices.formats.Format;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.imports.inventory.InventoryTables;
import io.rebarwatch.service.imports.readings.Readings;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.WrittenTime;
import io.rebarwatch.service.ingest.parsing.EpochUnit;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.BadJsonException;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.json.StrictJson;
import io.rebarwatch.service.structures.References;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What Jazzer calls with each input. A parser may refuse it as it would for a user. Any other
 * exception is a finding, and so is an accepted value that makes no sense.
 */
public final class Targets {
  private static final Instant NOW = Instant.parse("2026-12-21T00:00:00Z");

  private Targets() {}

  /** An event, bare or in an envelope. */
  public static final class Events {
    private Events() {}

    public static void fuzzerTestOneInput(byte[] input) {
      mayRefuse(() -> check(EventParser.parse(input, NOW)));
    }
  }

  /** A definition. One that is accepted must also give finite figures. */
  public static final class Definitions {
    private Definitions() {}

    public static void fuzzerTestOneInput(byte[] input) {
      mayRefuse(
          () -> {
            StructureDefinition structure =
                RecordBinder.bind(StrictJson.object(input), StructureDefinition.class);
            LocalDate day = Collections.max(List.of(structure.builtOn(), Figures.date(NOW)));
            Json.figures(
                MemberAssessor.assess(
                    structure, structure.members().get(0), MemberEvidence.NONE, day));
          });
    }
  }

  /** A line of options as in a URL, then a file, which is read both as readings and as members. */
  public static final class Tables {
    private static final Path FILE =
        Path.of("target", "fuzz-table-" + ProcessHandle.current().pid());

    private Tables() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
      int end = 0;
      while (end < input.length && input[end] != '\n') {
        end++;
      }
      Map<String, List<String>> query = new HashMap<>(Map.of("structure", List.of("s")));
      for (String option : new String(input, 0, end, UTF_8).split("&")) {
        String[] pair = option.split("=", 2);
        if (pair.length == 2) {
          query.put(pair[0], List.of(pair[1]));
        }
      }
      Files.write(FILE, Arrays.copyOfRange(input, Math.min(input.length, end + 1), input.length));
      try (TableFile file = new TableFile(FILE)) {
        mayRefuse(
            () ->
                Readings.of(
                        file,
                        new ImportOptions(query, ImportOptions.FOR_READINGS),
                        References.NONE,
                        NOW)
                    .read(new Checked()));
        mayRefuse(
            () ->
                InventoryTables.read(
                    file, new ImportOptions(query, ImportOptions.FOR_INVENTORIES)));
      } catch (FileFault refused) {
        return;
      } finally {
        Files.delete(FILE);
      }
    }
  }

  /** A device's message, read in every format, with channels on its usual fields. */
  public static final class Uplinks {
    private Uplinks() {}

    public static void fuzzerTestOneInput(byte[] input) {
      for (Format format : Format.values()) {
        Messages.events(format, input, NOW).forEach(Targets::check);
      }
    }
  }

  /** A time, as a file's cell and as an event's field. */
  public static final class Times {
    private Times() {}

    public static void fuzzerTestOneInput(byte[] input) {
      String text = new String(input, UTF_8);
      WrittenTime written = WrittenTime.of(text, input.length % 2 == 0, 2026);
      if (written != null) {
        written.at(text);
      }
      WrittenTime.of("2025-05-14", false, 2026).at(text);
      BigDecimal count = WrittenTime.count(text);
      if (count != null) {
        Stream.of(EpochUnit.values()).forEach(unit -> WrittenTime.ofEpoch(count, unit));
      }
      ImportOptions.zone(text);
      Events.fuzzerTestOneInput(
          Json.write(
                  Json.object()
                      .put("structure", "s")
                      .put("member", "m")
                      .put("type", "xp")
                      .put("value", 1)
                      .put("unit", "%")
                      .put("time", text))
              .getBytes(UTF_8));
    }
  }

  private static final class Checked implements Readings.Sink {
    @Override
    public void event(long row, Event event) {
      check(event);
    }

    @Override
    public void skipped(long row, String why) {}

    @Override
    public void refused(long row, Refusal refusal) {}
  }

  private static void check(Event event) {
    boolean sound =
        Math.abs(event.value()) <= 1500
            && event.time().isBefore(NOW.plus(Duration.ofDays(2)))
            && !event.toString().contains("\0");
    if (!sound) {
      throw new AssertionError("Accepted " + event);
    }
  }

  private static void mayRefuse(Runnable parser) {
    try {
      parser.run();
    } catch (RefusedException | BadJsonException | InvalidInputException | FileFault refused) {
      return;
    }
  }
}

package io.rebarwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.rebarwatch.cli.servers.StartException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.values.ImportOptions;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends a file to a running service. It is only a client, and starts no service itself. */
@Command(
    name = "import",
    sortOptions = false,
    modelTransformer = ImportCommand.ServiceParameters.class,
    description = {
      "Send a CSV, TSV, xlsx or TOA5 file to a running service.",
      "Exits with 1 if a row was refused or the request failed."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ImportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The file to send.")
  Path file;

  @Mixin ServiceOptions service;

  @Option(
      names = "--inventory",
      description =
          "The file is a table of structures or of members, which defines or updates them.")
  boolean inventory;

  @Option(names = "--json", description = "Print the service's answer as it is.")
  boolean json;

  @Override
  public Integer call() throws InterruptedException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new StartException(file + " is not a file that can be read. Check its name.");
    }
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    ServiceResponse answer = new FileUpload(file, service, route(), err).send();
    boolean succeeded = answer.gives("rejectedCount");
    if (json) {
      out.println(answer.body());
    } else if (succeeded) {
      ImportPrinter.report(answer.body(), out);
    }
    if (!succeeded) {
      ImportPrinter.problem(answer, err);
    }
    out.flush();
    err.flush();
    return succeeded && answer.body().path("rejectedCount").asLong() == 0 ? 0 : 1;
  }

  private String route() {
    List<String> query = new ArrayList<>();
    for (ImportOptions.Option option : ImportOptions.ALL) {
      OptionSpec given = spec.findOption(option.name());
      if (given.typeInfo().isBoolean()) {
        add(
            query,
            option.name(),
            Boolean.TRUE.equals(given.getValue()) ? List.of("true") : List.of());
      } else if (option.name().equals("name") && given.stringValues().isEmpty()) {
        add(query, "name", List.of(Texts.printable(String.valueOf(file.getFileName()), 95)));
      } else {
        add(query, option.name(), given.stringValues());
      }
    }
    return (inventory ? "inventories" : "imports") + "?" + String.join("&", query);
  }

  private static void add(List<String> query, String option, List<String> values) {
    values.forEach(
        value -> query.add(option + "=" + URLEncoder.encode(value, UTF_8).replace("+", "%20")));
  }

  /** Gives the command each option of the route, as both --time-zone and --timeZone. */
  static final class ServiceParameters implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (ImportOptions.Option option : ImportOptions.ALL) {
        String name = option.name();
        OptionSpec.Builder flag =
            OptionSpec.builder(
                    Stream.of(ImportPrinter.flag(name), "--" + name)
                        .distinct()
                        .toArray(String[]::new))
                .description(option.description() + ".");
        if (ImportOptions.FLAGS.contains(name)) {
          flag.type(boolean.class);
        } else if (ImportOptions.REPEATABLE.contains(name)) {
          flag.type(List.class)
              .initialValue(new ArrayList<String>())
              .auxiliaryTypes(String.class)
              .paramLabel("<" + name + ">");
        } else {
          flag.type(String.class).paramLabel("<" + name + ">");
        }
        command.addOption(flag.build());
      }
      return command;
    }
  }
}

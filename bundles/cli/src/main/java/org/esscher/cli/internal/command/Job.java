package org.esscher.cli.internal.command;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.backtest.Cluster;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.host.Host;
import org.esscher.cli.internal.host.Origin;
import org.esscher.cli.internal.host.Remedies;
import org.esscher.cli.internal.host.Runtimes;
import org.esscher.cli.internal.host.Transcript;
import org.esscher.io.Json;
import org.esscher.io.ModelFile;
import org.esscher.io.PluginJars;
import org.esscher.io.internal.FileAccess;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: plug-ins, threads, and where results and notices go. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class Job implements Callable<Integer> {
  private static final int LAST = 100;

  @Spec private CommandSpec spec;

  @Option(
      names = "--pricer",
      paramLabel = "ID",
      order = LAST,
      description = "The option pricer: quadrature (default), fft or a plug-in's id.")
  private @Nullable String pricer;

  @Option(
      names = "--optimizer",
      paramLabel = "ID",
      order = LAST + 1,
      description = "The optimizer: sqp (default), nelder-mead or a plug-in's id.")
  private @Nullable String optimizer;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      order = LAST + 2,
      description = "A folder of plug-in jars, which run with your full rights. May be repeated.")
  private List<Path> pluginFolders = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "ID.KEY=VALUE",
      order = LAST + 3,
      description =
          "An option of a plug-in, such as ewma.decay=0.97. 'esscher plugins' lists them. May be repeated.")
  private List<String> options = new ArrayList<>();

  @Option(
      names = "--strict",
      order = LAST + 4,
      description = "End with status 3 if there is any warning.")
  private boolean strict;

  @Option(
      names = "--runtime",
      paramLabel = "NAME",
      order = LAST + 5,
      description = "plain (default), or a real OSGi framework: equinox or felix.")
  private String runtime = Runtimes.PLAIN;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = LAST + 6,
      description = "Threads to use (default: all processors). Results do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--json",
      order = LAST + 7,
      description = "Print one JSON document instead of tables.")
  private boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = LAST + 8,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // Picocli reads it.
  private boolean help;

  private Host host = Host.plain();
  private @Nullable Transcript transcript;
  private Catalogue installed = Catalogue.EMPTY;
  private List<Path> pluginJars = List.of();
  private List<Path> inputs = List.of();
  private boolean lasting;
  private final Map<String, Consumer<Path>> outputs = new HashMap<>();

  /** Does the work, and returns the exit status. */
  abstract int run(Esscher esscher);

  Job on(Host where) {
    host = where;
    return this;
  }

  @Override
  public final Integer call() {
    List<Path> jars =
        Stream.concat(standingFolders(), pluginFolders.stream())
            .flatMap(folder -> PluginJars.in(folder).stream())
            .toList();
    if (host.framework().isEmpty() && !runtime.equals(Runtimes.PLAIN)) {
      return Runtimes.run(runtime, jars, spec.commandLine());
    }
    if (runtime.equals(Runtimes.PLAIN)
        && host.framework().isPresent()
        && !pluginFolders.isEmpty()) {
      throw new InvalidInputException(
          "--plugins cannot add jars to a running container. Install them as bundles.");
    }
    pluginJars = jars;
    Catalogue catalogue = host.plugins().apply(jars);
    catalogue
        .rejections()
        .forEach(
            each ->
                transcript()
                    .warn(
                        new Warning(
                            "plugin-rejected",
                            each.source() + " was not loaded: " + each.cause() + ".")));
    installed = catalogue;
    Esscher esscher = withOptions(Esscher.of(catalogue).withProgress(transcript()::progress));
    int status;
    try {
      status = run(withSolvers(threads == null ? esscher : esscher.withThreads(threads)));
    } finally {
      transcript().endProgress();
    }
    if (strict && status == ExitStatus.DONE && !transcript().warnings().isEmpty()) {
      throw new NoSolutionException(
          "There are warnings, and --strict allows none. Mend their causes, or leave it out.");
    }
    return status;
  }

  private Esscher withOptions(Esscher plain) {
    Esscher esscher = plain;
    for (String option : options) {
      String[] parts = option.split("=", 2);
      if (parts.length < 2) {
        throw new InvalidInputException(
            "--set "
                + option
                + " has no value. Write it as ID.KEY=VALUE, such as ewma.decay=0.97.");
      }
      esscher = esscher.withOption(parts[0].strip(), parts[1]);
    }
    return esscher;
  }

  /**
   * The installation's own folder, and those that the environment names. The current folder is
   * never one.
   */
  private static Stream<Path> standingFolders() {
    return Stream.concat(
        Stream.ofNullable(System.getProperty("esscher.home"))
            .map(home -> Path.of(home, "plugins"))
            .filter(Files::isDirectory),
        Stream.ofNullable(System.getenv("ESSCHER_PLUGINS"))
            .flatMap(list -> Arrays.stream(list.split(File.pathSeparator)))
            .filter(folder -> !folder.isBlank())
            .map(Path::of));
  }

  Esscher withSolvers(Esscher esscher) {
    Esscher priced = pricer().map(esscher::withPricer).orElse(esscher);
    return optimizer().map(priced::withOptimizer).orElse(priced);
  }

  /** Returns {@code plain}, or the symbolic name of the framework that is really running. */
  final String runtime() {
    return host.framework().orElse(Runtimes.PLAIN);
  }

  final Optional<String> pricer() {
    return Optional.ofNullable(pricer);
  }

  final Optional<String> optimizer() {
    return Optional.ofNullable(optimizer);
  }

  final List<Path> pluginJars() {
    return pluginJars;
  }

  /** Opens the host's cluster for a market, if it has one. */
  final Optional<Cluster> cluster(Esscher esscher, Market market) {
    return host.cluster()
        .map(
            opener ->
                opener.apply(
                    new Host.Setup(market, pricer(), optimizer(), esscher.options()), pluginJars));
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Returns the whole command line, with its commands. */
  final CommandLine root() {
    return spec.root().commandLine();
  }

  final boolean wantsJson() {
    return json;
  }

  /** Refuses, before any long work, outputs that would replace an input or each other. */
  final void protect(Stream<Path> read, @Nullable Path... written) {
    inputs = read.toList();
    List<Path> taken = new ArrayList<>(inputs);
    for (Path output : written) {
      if (output != null) {
        FileAccess.refuseOverwriting(output, taken);
        taken.add(output);
      }
    }
  }

  final synchronized Transcript transcript() {
    if (transcript == null) {
      transcript = new Transcript(spec.commandLine().getErr());
    }
    return transcript;
  }

  final void notice(String text) {
    transcript().note(text);
  }

  /** Prints the result in the form that the user asked for. JSON gets every warning so far. */
  final void print(Json document, Supplier<String> tables) {
    transcript().endProgress();
    spec.commandLine()
        .getOut()
        .print(json ? document.put("warnings", transcript().warnings()).toString() : tables.get());
  }

  /** Writes an output if the user named a file for it. A front end may still ask for it later. */
  final void offer(String output, @Nullable Path file, Consumer<Path> writer) {
    outputs.put(output, writer);
    if (file != null) {
      writer.accept(file);
    }
  }

  /**
   * Offers a page that says how it was made. The inputs are hashed now, while they are sure to be
   * there.
   */
  final void offerReport(@Nullable Path file, BiConsumer<Map<String, String>, Path> writer) {
    if (file != null || lasting) {
      Map<String, String> origin = origin();
      offer("report", file, page -> writer.accept(origin, page));
    }
  }

  final Map<String, String> origin() {
    return Origin.of(
        root().getParseResult().originalArgs(),
        Stream.concat(inputs.stream(), pluginJars.stream()).toList());
  }

  /** Says that outputs may be asked for after the command has ended. */
  final void keepOutputs() {
    lasting = true;
  }

  final boolean offers(String output) {
    return outputs.containsKey(output);
  }

  final void write(String output, Path file) {
    Objects.requireNonNull(outputs.get(output), output).accept(file);
  }

  /** Returns those of some mixins' options that the user gave. */
  final List<String> given(String... mixins) {
    return Arrays.stream(mixins)
        .flatMap(mixin -> Objects.requireNonNull(spec.mixins().get(mixin)).options().stream())
        .map(CommandLine.Model.OptionSpec::longestName)
        .filter(spec.commandLine().getParseResult()::hasMatchedOption)
        .toList();
  }

  /** Notes each option that was set for a plug-in which this command cannot reach. */
  final void noteIdleOptions(Predicate<Catalogue.Entry> idle) {
    for (String option : options) {
      if (installed.entries().stream()
          .anyMatch(entry -> option.startsWith(entry.plugin().id() + ".") && idle.test(entry))) {
        notice(
            "The option "
                + option.split("=", 2)[0]
                + " has no effect, because its plug-in was not used.");
      }
    }
  }

  /** Loads a model, and passes on its warnings. */
  final Model readModel(Path file) {
    Model model = loadModel(file);
    model.warnings().forEach(transcript()::warn);
    return model;
  }

  final Model loadModel(Path file) {
    noteIdleOptions(
        entry -> entry.kind() == PluginKind.FILTER || entry.kind() == PluginKind.CALIBRATOR);
    try {
      return ModelFile.read(file, this::notice);
    } catch (InvalidInputException wrong) {
      throw Remedies.forDataAsModel(
          file, wrong, spec.findOption("--prices") != null && spec.findOption("--model") != null);
    }
  }

  /** Tells what is known of a request's window, which should not wait for a long calibration. */
  final Snapshot announce(Workflow workflow, Request request) {
    Snapshot snapshot = workflow.snapshot(request);
    transcript().tell(snapshot.notes(), snapshot.warnings());
    return snapshot;
  }
}

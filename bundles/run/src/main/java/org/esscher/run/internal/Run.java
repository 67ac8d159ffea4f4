package org.esscher.run.internal;

import static org.esscher.run.internal.CommonSettings.OPTIMIZER;
import static org.esscher.run.internal.CommonSettings.PRICER;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.backtest.Cluster;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Tables;
import org.esscher.internal.setting.Values;
import org.esscher.io.Json;
import org.esscher.io.MandateFile;
import org.esscher.io.internal.FileAccess;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
import org.esscher.report.ModelReport;
import org.jspecify.annotations.Nullable;

/** One run under way: what its job may use, and where its result goes. */
public final class Run {
  private final Command command;
  private final Values values;
  private final Host host;
  private final Door door;
  private final RemarkLog remarks;
  private final List<Path> jars;
  private final List<Path> inputs;
  private final List<Path> spared = new ArrayList<>();
  private final Esscher esscher;
  private final Map<String, Consumer<Path>> outputs = new HashMap<>();
  private @Nullable Answer answer;

  private Run(Command command, Values values, Host host, Door door) {
    this.command = command;
    this.values = values;
    this.host = host;
    this.door = door;
    remarks = new RemarkLog(door);
    inputs = Inputs.of(command.settings(), values);
    jars = Plugins.jars(values);
    Catalogue catalogue = host.plugins().apply(jars);
    for (Catalogue.Rejection each : catalogue.rejections()) {
      remarks.remark(
          Remark.warning(
                  "plugin-rejected", each.source() + " was not loaded: " + each.cause() + ".")
              .on(each.source()));
    }
    esscher = Plugins.configured(Esscher.of(catalogue).withProgress(door::progress), values);
  }

  /** Runs a command, given what was noticed as its settings were read. */
  public static Answer of(
      Command command, Values values, List<Remark> first, List<Path> spared, Host host, Door door) {
    Run run = new Run(command, values, host, door);
    run.remarks.addAll(first);
    run.spared.addAll(spared);
    run.checkRuntime();
    command.job().accept(run);
    Answer result = Objects.requireNonNull(run.answer);
    if (values.has(CommonSettings.STRICT)
        && result.isSolved()
        && result.remarks().stream().anyMatch(Remark::isWarning)) {
      throw new NoSolutionException(
          run.words(
              "There are warnings, and {strict} allows none. Mend their causes, or leave it out."));
    }
    return result;
  }

  private void checkRuntime() {
    boolean plain =
        values
            .get(CommonSettings.RUNTIME)
            .orElse(CommonSettings.PLAIN)
            .equals(CommonSettings.PLAIN);
    if (plain && host.framework().isPresent() && values.has(CommonSettings.PLUGINS)) {
      throw refusal("{plugins} cannot add jars to a running container. Install them as bundles.");
    } else if (!plain && host.framework().isEmpty()) {
      noteUnused(CommonSettings.RUNTIME, "only the command line starts a framework");
    }
  }

  public Values values() {
    return values;
  }

  public Esscher esscher() {
    return esscher;
  }

  public RemarkLog remarks() {
    return remarks;
  }

  public Door door() {
    return door;
  }

  public List<Path> pluginJars() {
    return jars;
  }

  /** Opens the host's cluster for a market, if it has one. */
  public Optional<Cluster> cluster(Market market) {
    Host.Setup setup =
        new Host.Setup(market, values.get(PRICER), values.get(OPTIMIZER), esscher.options());
    return host.cluster().map(opener -> opener.apply(setup, jars));
  }

  /** Returns what the mandate's file and then the settings ask for, with their tables read. */
  public Request request(MarketFiles files, List<String> assets) {
    Mandate mandate =
        values
            .get(Inputs.MANDATE)
            .map(file -> MandateFile.read(file, Mandate.DEFAULT, remarks::warn, files, assets))
            .orElse(Mandate.DEFAULT);
    return values.applyTo(
        Request.DEFAULT.withMandate(mandate),
        command.settings(),
        new Tables(assets, files::weights, files::sectors));
  }

  /** Words a text whose settings stand in braces, and puts some values in the places of its %s. */
  public String words(String template, Object... parts) {
    return door.spelling().fill(template).formatted(parts);
  }

  public InvalidInputException refusal(String template, Object... parts) {
    return new InvalidInputException(words(template, parts));
  }

  /** Refuses some settings if any is given, with a text whose first %s lists them. */
  public void refuseAny(List<Setting<?>> settings, String template, Object... more) {
    String given =
        settings.stream()
            .filter(values::has)
            .map(setting -> door.spelling().of(setting.key()))
            .collect(Collectors.joining(", "));
    if (!given.isEmpty()) {
      throw refusal(template, Stream.concat(Stream.of(given), Stream.of(more)).toArray());
    }
  }

  /** Returns the value of a setting that the command cannot do without. */
  public <T> T required(Setting<T> setting) {
    String spelt = door.spelling().setting().apply(setting.key(), setting.label());
    return values
        .get(setting)
        .orElseThrow(() -> refusal("Missing required setting: %s. Give it.", spelt));
  }

  public void note(String code, String template) {
    remarks.remark(Remark.note(code, words(template)));
  }

  public void noteUnused(Setting<?> setting, String reason) {
    String text = door.spelling().of(setting.key()) + " has no effect, because " + reason + ".";
    remarks.remark(Remark.note("unused-setting", text).on(setting.key()));
  }

  /** Refuses, before any long work, outputs that would replace an input or each other. */
  public void protect(Stream<Optional<Path>> written) {
    FileAccess.refuseOverwriting(
        written.flatMap(Optional::stream).toList(),
        Stream.of(inputs, spared, jars).flatMap(List::stream).toList());
  }

  /** Tells whether the result that was shown may go to a file. One that failed replaces nothing. */
  public boolean mayWrite(Path file) {
    if (Objects.requireNonNull(answer).isSolved() || !Files.exists(file)) {
      return true;
    }
    remarks.inPassing(
        "output-kept",
        "%s stays as it was, because this run failed. Name another output to save the failed result."
            .formatted(file));
    return false;
  }

  /** Hands the result to the door, with every remark so far. */
  public void show(Json document, boolean solved, Object... parts) {
    List<Remark> all = remarks.all();
    Json whole = Documents.withRemarks(document, all, door.spelling()::word);
    answer = new Answer(List.of(parts), whole, all, solved, esscher.catalogue(), outputs);
    door.show(answer);
  }

  /** Writes an output if a file is named for it. A door may still ask for it later. */
  public void offer(String output, Optional<Path> file, Consumer<Path> writer) {
    outputs.put(output, writer);
    file.ifPresent(writer);
  }

  /** Offers a page that says how it was made. The inputs are hashed now, while they are there. */
  public void offerReport(Optional<Path> file, BiConsumer<Map<String, String>, Path> writer) {
    if (file.isPresent() || door.keepsOutputs()) {
      Map<String, String> origin = origin();
      offer("report", file, page -> writer.accept(origin, page));
    }
  }

  /** Offers the page of a model, with every remark of the run. */
  public void offerReport(Optional<Path> file, Supplier<ModelReport> page) {
    offerReport(
        file,
        (origin, path) ->
            page.get()
                .withRemarks(remarks.all(), door.spelling()::word)
                .withSettings(origin)
                .write(path));
  }

  public Map<String, String> origin() {
    return Inputs.origin(
        door.typed().orElseGet(this::spelt),
        Stream.concat(inputs.stream(), jars.stream()).toList());
  }

  private String spelt() {
    Spelling spelling = door.spelling();
    Map<String, Object> given = values.plain();
    given.keySet().removeAll(CommonSettings.INCIDENTAL);
    StringJoiner settings = new StringJoiner(", ");
    given.forEach((key, value) -> settings.add(spelling.setting().apply(key, value.toString())));
    return spelling.command().apply(command.name(), settings.toString());
  }
}

package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.cli.internal.option.BookOptions;
import org.esscher.cli.internal.option.CalibrationOptions;
import org.esscher.cli.internal.option.DataOptions;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.option.IndexOptions;
import org.esscher.cli.internal.option.LawOptions;
import org.esscher.cli.internal.option.ScalingOptions;
import org.esscher.io.market.MarketFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that works on a saved model, or on one that it first fits to data. */
abstract class ModelJob extends Job {
  /** The flags that give past prices, which a saved model lacks. */
  private static final Set<String> PRICES = Set.of("--prices", "--sample");

  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL.json",
      description = "A saved model, in place of data.")
  private @Nullable Path modelFile;

  @Mixin private DataOptions data;
  @Mixin private CalibrationOptions calibration;
  @Mixin private IndexOptions index;
  @Mixin private LawOptions law;
  @Mixin private ScalingOptions scaling;
  @Mixin private BookOptions book;
  @Mixin private FileOptions reading;

  /**
   * Makes the command's own part of the request, given the names with which those in files are
   * matched.
   */
  abstract Request request(MarketFiles files, List<String> assets);

  /** Tells whether past prices are of use beside a saved model. */
  boolean usesPrices() {
    return hasPositions();
  }

  final boolean hasPositions() {
    return book.hasPositions();
  }

  /** Returns the files that are read, with the command's own. */
  final Stream<Path> inputs(Stream<Path> own) {
    return Stream.of(own, data.files(), index.files(), book.files(), Stream.ofNullable(modelFile))
        .flatMap(paths -> paths);
  }

  /** Puts the request to the workflow on the data, or to the saved model. */
  final <T> T answer(
      Esscher esscher,
      BiFunction<Workflow, Request, T> onData,
      BiFunction<Model, Request, T> onModel) {
    MarketFiles files = reading.open(transcript(), esscher);
    if (modelFile != null) {
      return withModel(esscher, files, modelFile, onModel);
    }
    Market market = data.forOneDate(esscher, files, this::notice);
    Workflow workflow = esscher.workflow(market);
    Request request =
        index.applyTo(
            whole(files, market.prices().assets())
                .withWindow(data.window())
                .withCalibration(calibration.settings()),
            workflow,
            market,
            files);
    files.requireAllColumnsFound();
    announce(workflow, request);
    T result = onData.apply(workflow, request);
    workflow.notesOnIdleOptions().forEach(this::notice);
    return result;
  }

  private <T> T withModel(
      Esscher esscher, MarketFiles files, Path file, BiFunction<Model, Request, T> onModel) {
    List<String> flags = given("data", "calibration", "index");
    List<String> unused =
        flags.stream().filter(flag -> !(usesPrices() && PRICES.contains(flag))).toList();
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          String.join(", ", unused)
              + " cannot change the saved model "
              + file
              + ". Give either a model file or data.");
    }
    // The result carries the warnings of its model, weighed by what it holds.
    Model model = loadModel(file);
    Optional<PriceHistory> prices =
        flags.isEmpty()
            ? Optional.empty()
            : Optional.of(data.market(esscher, files, this::notice, true).prices());
    Request request =
        whole(
            files,
            Stream.concat(
                    model.assets().stream(),
                    prices.stream().flatMap(past -> past.assets().stream()))
                .distinct()
                .toList());
    files.requireAllColumnsFound();
    return onModel.apply(model, prices.map(request::withPrices).orElse(request));
  }

  private Request whole(MarketFiles files, List<String> assets) {
    Request own = request(files, assets);
    return book.applyTo(
        scaling.applyTo(
            own.withMandate(own.mandate().withOutlook(law.applyTo(own.mandate().outlook())))),
        files,
        assets);
  }
}

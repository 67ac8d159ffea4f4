package org.esscher.report;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.report.internal.RiskExhibits;
import org.esscher.report.internal.Tables;
import org.esscher.report.internal.TradeExhibits;
import org.esscher.spi.RiskMeasure;

/** The page of one model, and of a portfolio that was picked with it. It is immutable. */
public final class ModelReport {
  private final Esscher esscher;
  private final Model model;
  private final Optional<Snapshot> data;
  private final Optional<PortfolioSection> portfolio;
  private final RunDetails details;

  private ModelReport(
      Esscher esscher,
      Model model,
      Optional<Snapshot> data,
      Optional<PortfolioSection> portfolio,
      RunDetails details) {
    this.esscher = esscher;
    this.model = model;
    this.data = data;
    this.portfolio = portfolio;
    this.details = details;
  }

  /** Starts a page with a model's parameters and fit. */
  public static ModelReport of(Esscher esscher, Model model) {
    return new ModelReport(esscher, model, Optional.empty(), Optional.empty(), RunDetails.NONE);
  }

  /** Makes the page of a portfolio, with all that led to it. */
  public static ModelReport of(Esscher esscher, Selection selection) {
    return new ModelReport(
        esscher,
        selection.model(),
        selection.snapshot(),
        Optional.of(
            new PortfolioSection(
                selection.portfolio(),
                Optional.of(selection.mandate()),
                Tables.shownMeasure(selection, esscher.catalogue()),
                selection.frontier(),
                selection.volatilities(),
                Optional.of(selection.appraisal()),
                TradeExhibits.of(selection),
                Summaries.change(selection))),
        RunDetails.NONE);
  }

  /** Makes the page of a book's risk, with all that led to it. */
  public static ModelReport of(Esscher esscher, Appraisal appraisal) {
    return new ModelReport(
        esscher,
        appraisal.model(),
        appraisal.snapshot(),
        Optional.of(
            new PortfolioSection(
                appraisal.portfolio(),
                Optional.empty(),
                esscher.catalogue().choose(RiskMeasure.class, Optional.empty()).id(),
                List.of(),
                Map.of(),
                Optional.of(appraisal),
                RiskExhibits.of(appraisal),
                Optional.empty())),
        RunDetails.NONE);
  }

  /** Returns this page with the smiles and QQ plots of the data to which the model was fitted. */
  public ModelReport withData(Snapshot fitted) {
    if (!fitted.assets().equals(model.assets())) {
      throw new InvalidInputException(
          "The data's assets are not the model's. Give the snapshot that it was calibrated to.");
    }
    return new ModelReport(esscher, model, Optional.of(fitted), portfolio, details);
  }

  /**
   * Returns this page with a portfolio, the measure whose contributions are drawn, and a frontier,
   * which may be empty.
   */
  public ModelReport withPortfolio(
      Portfolio picked, Mandate mandate, String measure, List<Portfolio> frontier) {
    return new ModelReport(
        esscher,
        model,
        data,
        Optional.of(
            new PortfolioSection(
                picked,
                Optional.of(mandate),
                measure,
                List.copyOf(frontier),
                Map.of(),
                Optional.empty(),
                List.of(),
                Optional.empty())),
        details);
  }

  /** Returns this page with further warnings, such as those of the readers of files. */
  public ModelReport withWarnings(List<Warning> more) {
    return withRemarks(Remark.of(List.of(), more), details.wording());
  }

  /**
   * Returns this page with further remarks, such as those of the readers of files. A remark that
   * the result has too is shown once.
   *
   * @param wording words each remark on the page, and may spell its hints
   */
  public ModelReport withRemarks(List<Remark> more, Function<Remark, String> wording) {
    return new ModelReport(esscher, model, data, portfolio, details.with(more, wording));
  }

  /**
   * Returns this page with what is needed to make it again, by name, such as the hashes of the
   * input files.
   */
  public ModelReport withSettings(Map<String, String> origin) {
    return new ModelReport(esscher, model, data, portfolio, details.with(origin));
  }

  /** Writes it atomically. */
  public void write(Path file) {
    Page page = opening();
    portfolio.ifPresent(section -> section.addTo(page, esscher.catalogue(), details));
    // On a calibration's page the model is the subject.
    if (portfolio.isPresent()) {
      page.forModellers();
    }
    data.ifPresent(
        known -> new AssetCharts(esscher, model, esscher.filtered(known, model)).addTo(page));
    if (portfolio.isEmpty()) {
      page.forModellers();
    }
    page.section("The model")
        .table(summary())
        .list(
            portfolio.isEmpty()
                ? details.notes(model.remarks())
                : details.worded(model.remarks().stream().filter(each -> !each.isWarning())))
        .table(Tables.byAsset(model));
    model.surface().ifPresent(surface -> page.table(Tables.slices(surface, model.assets())));

    portfolio
        .filter(
            section ->
                !section.vols().isEmpty()
                    && section.portfolio().weightsByAsset().containsValue(0.0))
        .ifPresent(
            section ->
                page.section("Every asset, held or not")
                    .table(
                        Tables.weights(
                            section.portfolio(), section.measure(), section.vols(), false)));
    Map<String, String> made = new LinkedHashMap<>();
    portfolio.ifPresent(
        section ->
            section
                .mandate()
                .ifPresent(
                    terms ->
                        made.put(
                            "Mandate",
                            "Objective "
                                + terms.ruleId()
                                + "; "
                                + terms.describe(model.assets().size()))));
    made.putAll(details.settings());
    page.settings(made).write(file);
  }

  private Page opening() {
    String name = Tables.nameOf(model, esscher.catalogue());
    return new Page(
        portfolio
            .map(section -> section.mandate().isPresent() ? "Portfolio" : "Risk")
            .orElse("Calibration"),
        "Model "
            + name
            + ", "
            + model.assets().size()
            + " assets"
            + model
                .fit()
                .map(fit -> ", " + fit.returns().observations() + " returns to " + fit.date())
                .orElse("")
            + Tables.variantOf(model),
        Stream.concat(
                Stream.of(Summaries.fit(model, name)),
                portfolio
                    .map(section -> section.summary(model))
                    .orElseGet(() -> model.fit().map(Summaries::quality).stream()))
            .toList(),
        model.simulated(),
        details.warnings(portfolio.map(PortfolioSection::remarks).orElse(model.remarks())));
  }

  private List<List<String>> summary() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Part", "Value")));
    Tables.clocks(model).forEach((part, words) -> rows.add(List.of(part, words)));
    model
        .fit()
        .ifPresent(
            fit -> {
              rows.add(
                  List.of(
                      "Log-likelihood",
                      fixed(fit.returns().logLikelihood(), 2)
                          + " (AIC "
                          + fixed(fit.returns().aic(), 2)
                          + ", BIC "
                          + fixed(fit.returns().bic(), 2)
                          + ")"));
              fit.smiles()
                  .ifPresent(
                      smiles ->
                          rows.add(
                              List.of(
                                  "Objective",
                                  fixed(smiles.objective(), 4)
                                      + " (KS weight "
                                      + brief(smiles.ksWeight())
                                      + ")")));
              rows.add(
                  List.of(
                      "Plug-ins",
                      fit.plugins().entrySet().stream()
                          .map(each -> each.getKey() + " " + each.getValue())
                          .collect(Collectors.joining(", "))));
            });
    if (!model.provenance().options().isEmpty()) {
      rows.add(
          List.of(
              "Options",
              model.provenance().options().entrySet().stream()
                  .map(String::valueOf)
                  .collect(Collectors.joining(", "))));
    }
    return rows;
  }
}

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
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.report.internal.ModelTables;
import org.esscher.report.internal.Table;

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
    Optional<PortfolioSection> section =
        Optional.of(PortfolioSection.of(selection, esscher.catalogue()));
    return new ModelReport(
        esscher, selection.model(), selection.snapshot(), section, RunDetails.NONE);
  }

  /** Makes the page of a book's risk, with all that led to it. */
  public static ModelReport of(Esscher esscher, Appraisal appraisal) {
    Optional<PortfolioSection> section =
        Optional.of(PortfolioSection.of(appraisal, esscher.catalogue()));
    return new ModelReport(
        esscher, appraisal.model(), appraisal.snapshot(), section, RunDetails.NONE);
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
    PortfolioSection section =
        new PortfolioSection(
            picked,
            Optional.of(mandate),
            measure,
            List.copyOf(frontier),
            Optional.empty(),
            Optional.empty());
    return new ModelReport(esscher, model, data, Optional.of(section), details);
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

    // Beside a portfolio, the caller's notes already stand under its risks.
    RunDetails untold =
        portfolio.isEmpty() ? details : RunDetails.NONE.with(List.of(), details.wording());
    page.section("The model").table(parts()).list(untold.notes(model.remarks()));
    ModelTables.of(model).forEach(page::table);
    portfolio.ifPresent(section -> section.addEveryAsset(page));
    Map<String, String> made = new LinkedHashMap<>();
    portfolio
        .flatMap(PortfolioSection::mandate)
        .map(terms -> "Objective " + terms.ruleId() + "; " + terms.describe(model.assets().size()))
        .ifPresent(words -> made.put("Mandate", words));
    made.putAll(details.settings());
    page.settings(made).write(file);
  }

  private Page opening() {
    Catalogue catalogue = esscher.catalogue();
    List<String> summary = new ArrayList<>();
    summary.add(Summaries.fit(model, ModelTables.nameOf(model, catalogue)));
    portfolio.ifPresentOrElse(
        section -> summary.addAll(section.summary(model, catalogue)),
        () -> model.fit().map(Summaries::quality).ifPresent(summary::add));
    return new Page(
        portfolio
            .map(section -> section.mandate().isPresent() ? "Portfolio" : "Risk")
            .orElse("Calibration"),
        ModelTables.caption(model, catalogue),
        summary,
        model.simulated(),
        details.warnings(portfolio.map(PortfolioSection::remarks).orElse(model.remarks())));
  }

  private Table<?> parts() {
    Map<String, String> rows = ModelTables.clocks(model);
    model.fit().ifPresent(fit -> putFit(rows, fit));
    if (!model.provenance().options().isEmpty()) {
      rows.put("Options", pairs(model.provenance().options(), "="));
    }
    return Table.of("Part", rows).text("Value", words -> words);
  }

  private static void putFit(Map<String, String> rows, Fit fit) {
    Fit.Returns returns = fit.returns();
    String criteria = " (AIC " + fixed(returns.aic(), 2) + ", BIC " + fixed(returns.bic(), 2) + ")";
    rows.put("Log-likelihood", fixed(returns.logLikelihood(), 2) + criteria);
    fit.smiles()
        .map(each -> fixed(each.objective(), 4) + " (KS weight " + brief(each.ksWeight()) + ")")
        .ifPresent(words -> rows.put("Objective", words));
    rows.put("Plug-ins", pairs(fit.plugins(), " "));
  }

  private static String pairs(Map<String, String> values, String link) {
    return values.entrySet().stream()
        .map(each -> each.getKey() + link + each.getValue())
        .collect(Collectors.joining(", "));
  }
}

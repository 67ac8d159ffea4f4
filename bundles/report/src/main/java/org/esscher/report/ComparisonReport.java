package org.esscher.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.esscher.Comparison;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.report.internal.ComparisonTable;
import org.esscher.report.internal.RunFigures;
import org.esscher.report.internal.Table;

/** The page of a comparison. It is immutable. */
public final class ComparisonReport {
  private final Comparison comparison;
  private final Snapshot data;
  private final RunDetails details;

  private ComparisonReport(Comparison comparison, Snapshot data, RunDetails details) {
    this.comparison = comparison;
    this.data = data;
    this.details = details;
  }

  /** Makes the page of a comparison on a window. */
  public static ComparisonReport of(Comparison comparison, Snapshot data) {
    return new ComparisonReport(comparison, data, RunDetails.NONE);
  }

  /** Returns this page with further warnings, such as those of the readers of files. */
  public ComparisonReport withWarnings(List<Warning> more) {
    return withRemarks(Remark.of(List.of(), more), details.wording());
  }

  /**
   * Returns this page with further remarks, such as those of the readers of files. A remark that
   * the result has too is shown once.
   *
   * @param wording words each remark on the page, and may spell its hints
   */
  public ComparisonReport withRemarks(List<Remark> more, Function<Remark, String> wording) {
    return new ComparisonReport(comparison, data, details.with(more, wording));
  }

  /**
   * Returns this page with what is needed to make it again, by name, such as the hashes of the
   * input files.
   */
  public ComparisonReport withSettings(Map<String, String> origin) {
    return new ComparisonReport(comparison, data, details.with(origin));
  }

  /** Writes it atomically. */
  public void write(Path file) {
    List<Remark> remarks = comparison.remarks(data);
    String caption = ComparisonTable.caption(data);
    List<String> summary = Summaries.comparison(comparison, data);
    Page page =
        new Page("Comparison", caption, summary, data.simulated(), details.warnings(remarks));
    page.section("Runs");
    comparison.caveat().ifPresent(page::text);
    addTable(page);
    page.aside(ComparisonTable.LEGEND).list(details.notes(remarks));
    List<Chart> charts = charts();
    if (!charts.isEmpty()) {
      page.section("Fit").aside("Lower is better. Only runs that converged are drawn.");
      page.charts(2, charts);
    }
    page.settings(details.settings()).write(file);
  }

  /** A plug-in that all runs share is named once, which leaves the figures room. */
  private void addTable(Page page) {
    List<Comparison.Run> runs = comparison.runs();
    Table<Comparison.Run> table = Table.numbered("Run", runs);
    List<String> shared = new ArrayList<>();
    ComparisonTable.plugins(true)
        .forEach(
            (heading, plugin) -> {
              if (runs.stream().map(plugin).distinct().count() == 1) {
                shared.add(heading + ": " + plugin.apply(runs.get(0)) + ".");
              } else {
                table.text(heading, plugin);
              }
            });
    if (!shared.isEmpty()) {
      page.text(String.join(" ", shared));
    }
    page.table(ComparisonTable.withFigures(table));
  }

  private List<Chart> charts() {
    List<Comparison.Run> all =
        comparison.runs().stream().filter(Comparison.Run::converged).toList();
    List<Comparison.Run> priced =
        all.stream().filter(run -> Double.isFinite(RunFigures.arpe(run))).toList();
    List<Chart> charts = new ArrayList<>();
    if (!all.isEmpty()) {
      charts.add(bars("Mean KS distance", Chart.Scale.NUMBER, all, RunFigures::ks));
    }
    if (!priced.isEmpty()) {
      charts.add(bars("Mean pricing error (ARPE)", Chart.Scale.PERCENT, priced, RunFigures::arpe));
    }
    for (String filter : all.stream().map(Comparison.Run::filter).distinct().toList()) {
      List<Comparison.Run> own = all.stream().filter(run -> run.filter().equals(filter)).toList();
      double least = own.stream().mapToDouble(RunFigures::bic).min().orElseThrow();
      if (own.size() > 1) {
        String title = "BIC above the lowest, with the filter " + filter;
        charts.add(bars(title, Chart.Scale.NUMBER, own, run -> RunFigures.bic(run) - least));
      }
    }
    return charts;
  }

  private Chart bars(
      String title,
      Chart.Scale scale,
      List<Comparison.Run> runs,
      ToDoubleFunction<Comparison.Run> figure) {
    List<String> names =
        runs.stream().map(run -> (comparison.runs().indexOf(run) + 1) + " " + run.model()).toList();
    return Chart.byName(title, scale, names).add(title, Chart.Mark.BAR, 0, runs, figure);
  }
}

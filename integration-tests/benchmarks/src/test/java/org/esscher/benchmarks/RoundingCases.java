package org.esscher.benchmarks;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.percent;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.esscher.Book;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.Weights;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Setup;
import org.esscher.internal.Toolset;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.orders.LotRounding;
import org.esscher.internal.orders.OrderBuilder;
import org.esscher.internal.position.BookValuer;
import org.esscher.internal.position.Budget;
import org.esscher.internal.position.LastCloses;
import org.esscher.internal.position.Share;
import org.esscher.internal.position.ValuedBook;
import org.esscher.internal.selection.Breaches;

/**
 * Rounding to lots alone, for a fund that holds every one of a model's stocks. It reaches into the
 * kernel, since a whole request also searches and simulates.
 */
record RoundingCases(Esscher esscher, Model model, Map<String, String> sectors) {
  private static final double WEALTH = 1e8;
  private static final List<Double> LOTS = List.of(100.0, 1.0, 1e-8);
  private static final List<Double> LEAST_TRADES = List.of(0.0, 1e5, 5e5);
  private static final LastCloses NO_CLOSES = LastCloses.on(Optional.empty(), Optional.empty());

  void run() {
    Limits capped = Limits.DEFAULT.withMaxWeight(0.02).withMaxSector(0.2).withSectors(sectors);
    Timings.header("Rounding under", "Lot", "Least trade", "CPU time", "Cash left", "Limits kept");
    run("caps", Mandate.DEFAULT.withLimits(capped));
    for (double most : List.of(0.02, 0.005)) {
      run(
          "caps and a tracking limit of " + percent(most),
          Mandate.DEFAULT
              .withBenchmark(Weights.EQUAL)
              .withLimits(capped.withMaxTrackingError(most)));
    }
  }

  private void run(String limits, Mandate mandate) {
    Vector target =
        esscher.select(model, Request.DEFAULT.withMandate(mandate)).portfolio().weights();
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    for (double lot : LOTS) {
      for (double least : LEAST_TRADES) {
        OrderBuilder builder = builder(mandate.withCost(0.001).withMinTrade(least), lot);
        long began = clock.getCurrentThreadCpuTime();
        LotRounding rounding = builder.round(target, new RemarkCollector());
        String time = Timings.time((clock.getCurrentThreadCpuTime() - began) / 1e9);
        double cash = rounding.cashAfter();
        List<Share> shares = rounding.shares();
        double wealth = cash + shares.stream().mapToDouble(Share::value).sum();
        Vector weights = Vector.of(shares.size(), j -> shares.get(j).value() / wealth);
        boolean kept = builder.breaches().areKeptBy(weights);
        Timings.row(limits, brief(lot), brief(least), time, percent(cash / wealth, 4), kept);
      }
    }
  }

  private OrderBuilder builder(Mandate mandate, double lot) {
    List<String> assets = model.assets();
    Random random = new Random(1);
    List<Book.Position> positions = new ArrayList<>();
    for (String asset : assets) {
      double price = 5 + random.nextInt(30_000) / 100.0;
      double value = 2 * random.nextDouble() * WEALTH / assets.size();
      double quantity = 100 * Math.rint(value / price / 100);
      positions.add(Book.Position.ofShares(asset, quantity).withPrice(price).withLot(lot));
    }
    Request request = Request.DEFAULT.withBook(Book.of(positions, 0));
    ValuedBook book = BookValuer.value(request, assets, NO_CLOSES);
    ResolvedMandate resolved =
        ResolvedMandate.of(
            new Toolset(esscher.catalogue(), Setup.standard()),
            model,
            ResolvedMandate.withHoldings(mandate, Optional.of(book), assets),
            Map.of(),
            List.of());
    return new OrderBuilder(book, NO_CLOSES, resolved, new Breaches(resolved, Budget.WHOLE));
  }
}

package program;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.esscher.Book;
import org.esscher.Book.Position;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Outlook;
import org.esscher.Request;
import org.esscher.Weights;
import org.esscher.Workflow;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.io.Json;

/** The risk of books, their stress tests and orders, and mandates with a benchmark. */
record Books(Esscher esscher, Market market) {
  private static final Book LONG =
      Book.of(
          List.of(
              Position.ofShares("SIM01", 400).withPrice(120).withLot(10),
              Position.ofShares("SIM02", 250),
              Position.ofValue("SIM05", 30_000),
              Position.ofShares("UNLISTED", 100).withPrice(25)),
          20_000);

  /** Its loss in money is simulated. */
  private static final Book HEDGED =
      Book.of(
          List.of(Position.ofValue("SIM01", 90_000), Position.ofValue("SIM03", -60_000)), 10_000);

  private static final Limits SECTORS =
      Limits.DEFAULT.withSectors(Map.of("SIM01", "Tech", "SIM02", "Tech", "SIM05", "Energy"));

  private static final Mandate MONTHLY =
      Mandate.DEFAULT.withLimits(SECTORS).withOutlook(new Outlook(0.01, 21));

  Json figures() {
    Workflow workflow = esscher.workflow(market);
    Request request = Main.REQUEST.withMandate(MONTHLY);
    Model model = workflow.model(request);
    Request withModel = Request.DEFAULT.withMandate(MONTHLY).withPrices(market.prices());
    Request orders =
        request
            .withBook(LONG)
            .withOrders()
            .withMandate(MONTHLY.withMaxWeight(0.3).withCost(0.001).withMinTrade(500));
    return new Json()
        .put("long", Results.of(workflow.appraise(stressed(request.withBook(LONG)))))
        .put(
            "hedged",
            Results.of(workflow.appraise(stressed(request.withBook(HEDGED).withCapital(100_000)))))
        .put("savedModel", Results.of(esscher.appraise(model, stressed(withModel.withBook(LONG)))))
        .put(
            "weights",
            Results.of(
                workflow.appraise(
                    request
                        .withWeights(Weights.of(Map.of("SIM01", 0.7, "SIM04", 0.3)))
                        .withCapital(1e6)
                        .withMandate(MONTHLY.withBenchmark(Weights.EQUAL)))))
        .put("orders", Results.of(workflow.select(orders)))
        .put("tracking", Results.of(workflow.select(request.withMandate(tracking()))))
        .put("views", Results.of(workflow.select(request.withMandate(views()))))
        .put("fewAssets", Results.of(esscher.select(model, Request.DEFAULT.withMandate(few()))));
  }

  private static Request stressed(Request request) {
    return request
        .withShock(Map.of("SIM02", -0.1))
        .withReplay(LocalDate.of(2025, 3, 3), LocalDate.of(2025, 4, 30));
  }

  private static Mandate tracking() {
    return MONTHLY
        .withBenchmark(Weights.EQUAL)
        .withLimits(SECTORS.withMaxSector(0.35).withMaxTrackingError(0.02));
  }

  private static Mandate views() {
    return MONTHLY
        .withRule("max-ratio")
        .withBenchmark(Weights.EQUAL)
        .withMeans(
            Means.SAMPLE
                .withSource(Means.Source.EQUILIBRIUM)
                .withPremium(0.05)
                .withViews(List.of(new Means.View("SIM03", 0.12, Means.View.EVEN))));
  }

  private static Mandate few() {
    return Mandate.DEFAULT.withLimits(
        Limits.DEFAULT.withMaxWeight(0.5).withMaxAssets(3).withMinHolding(0.1));
  }
}

package program;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.esscher.Book;
import org.esscher.Esscher;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.io.CsvOutput;
import org.esscher.io.Json;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.QuoteRules;
import org.esscher.io.market.ReadOptions;
import org.esscher.io.market.Role;

/** Writes a desk's files, and reads them. The commands read some of them too. */
record Readers(Esscher esscher, Market market, Path folder) {
  private static final String BOOK =
      """
      Account,Symbol,Quantity,Price,Lot
      Pension,SIM01,400,,10
      Pension,SIM02,250,95.5,1
      Savings,SIM01,100,,10
      Savings,SIM05,600,,1
      Savings,CASH,20000,1,
      """;

  private static final String EXPORT =
      """
      Tag;Papier;Letzter
      30.12.2025;A;1.234,50
      31.12.2025;A;1.240,25
      02.01.2026;A;1.229,00
      30.12.2025;B;99,10
      31.12.2025;B;98,70
      02.01.2026;B;101,30
      """;

  Json figures() throws IOException {
    Path prices = folder.resolve("prices.csv");
    CsvOutput.prices(market.prices(), prices);
    Path bars = write("prices.bars", "BARS\n" + Files.readString(prices).replace(",", "||"));
    Path book = write("book.csv", BOOK);
    Path sectors = write("sectors.csv", "asset,sector\nSIM01,Tech\nSIM02,Tech\nSIM05,Energy\n");
    Path weights = write("weights.csv", "Ticker,Weight\nSIM01,60%\nSIM04,40%\n");

    List<String> assets = market.prices().assets();
    MarketFiles files = files(ReadOptions.GUESS);
    MarketFiles told =
        files(
            ReadOptions.GUESS
                .withColumn(Role.DATE, "Tag")
                .withColumn(Role.ASSET, "Papier")
                .withColumn(Role.PRICE, "Letzter"));
    return new Json()
        .put("prices", figures(files.prices(prices)))
        .put("bars", figures(files.prices(bars)))
        .put("export", figures(told.prices(write("export.csv", EXPORT))))
        .put("smiles", smiles(files))
        .put("book", figures(files.positions(book, assets)))
        .put("sectors", files.sectors(sectors, assets))
        .put("weights", files.weights(weights, assets));
  }

  private Json smiles(MarketFiles files) {
    Path vols = folder.resolve("vols.csv");
    CsvOutput.smiles(market.smiles(), vols);
    MarketFiles.Smiles read =
        files.smiles(
            List.of(vols), QuoteRules.DEFAULT, market.prices().assets(), market.rates(), Map.of());
    return new Json()
        .put("dates", read.history().byDate().size())
        .put(
            "latest",
            read.history().byDate().lastEntry().getValue().get("SIM01").stream()
                .map(quote -> List.of(quote.maturity(), quote.moneyness(), quote.impliedVol()))
                .toList());
  }

  private MarketFiles files(ReadOptions options) {
    return new MarketFiles(options, notice -> {}, esscher.catalogue());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Json figures(PriceHistory history) {
    int last = history.dates().size() - 1;
    return new Json()
        .put("assets", history.assets())
        .put("days", history.dates().size())
        .put("lastDate", history.dates().get(last).toString())
        .put("lastPrices", history.prices().row(last));
  }

  private static Json figures(Book book) {
    return new Json()
        .put("positions", book.positions().stream().map(Readers::figures).toList())
        .put("cash", book.cash());
  }

  private static Json figures(Book.Position position) {
    return new Json()
        .put("asset", position.asset())
        .put("quantity", Results.number(position.quantity()))
        .put("value", Results.number(position.value()))
        .put("price", Results.number(position.price()))
        .put("lot", Results.number(position.lot()));
  }
}

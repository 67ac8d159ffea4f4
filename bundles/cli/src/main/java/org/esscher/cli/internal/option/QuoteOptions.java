package org.esscher.cli.internal.option;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.InvalidInputException;
import org.esscher.io.market.QuoteRules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which option quotes to read. */
public final class QuoteOptions {
  @Option(
      names = "--vols",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Implied vols or option prices: files or a folder. Needs --rate.")
  private List<Path> vols = new ArrayList<>();

  @Option(
      names = "--maturities",
      paramLabel = "LOW:HIGH",
      description =
          "The years to expiry to take (default for a chain of calls and puts: 7 days to 2 years; else all).")
  private @Nullable String maturities;

  @Option(
      names = "--moneyness",
      paramLabel = "LOW:HIGH",
      description = "The strikes over spot to take (default for a chain: 0.7:1.3; else all).")
  private @Nullable String moneyness;

  @Option(
      names = "--spot",
      paramLabel = "[ASSET=]PRICE",
      split = ",",
      description = "The underlying's price, where neither the file nor put-call parity gives it.")
  private List<String> spots = new ArrayList<>();

  @Option(
      names = "--expiry",
      paramLabel = "DATE|TENOR",
      description = "The expiry of a file that does not give it, such as 2026-03-20 or 3M.")
  private @Nullable String expiry;

  public List<Path> paths() {
    return vols;
  }

  public QuoteRules rules(Optional<LocalDate> date, Optional<LocalDate> latestUpTo) {
    Map<String, Double> byAsset = new HashMap<>();
    for (String spot : spots) {
      int at = spot.lastIndexOf('=');
      byAsset.put(
          at < 0 ? QuoteRules.ANY_ASSET : spot.substring(0, at),
          Converters.decimal(spot.substring(at + 1))
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "--spot " + spot + " holds no price. Write it as 196.5 or AAPL=196.5.")));
    }
    return new QuoteRules(
        Optional.ofNullable(maturities).map(text -> Converters.range("--maturities", text)),
        Optional.ofNullable(moneyness).map(text -> Converters.range("--moneyness", text)),
        byAsset,
        date,
        Optional.ofNullable(expiry),
        latestUpTo);
  }
}

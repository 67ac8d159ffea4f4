package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.util.List;
import org.esscher.api.Interval;
import org.esscher.internal.setting.Named;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Source;
import org.esscher.internal.setting.Type;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Type.Kind;
import org.esscher.internal.setting.Types;
import org.esscher.io.market.QuoteRules;

/** The settings that name a market's files, and the quotes to take from them. */
final class DataSettings {
  static final Type<Path> SERIES = Types.PATH.as(Kind.SERIES);

  /** The readers tell what a number means, since it may be in percent or have a decimal comma. */
  private static final Type<Source<String>> NUMBER_OR_FILE =
      new Type<>(
          Kind.SERIES,
          Arity.ONE,
          (plain, folder) ->
              plain instanceof Number || plain.toString().matches("[-+\\s]*[\\d.,][-+\\d.,eE%\\s]*")
                  ? Source.of(plain.toString())
                  : Source.in(SERIES.read(plain, folder)));

  static final Setting<Boolean> SAMPLE =
      Setting.of("sample", Types.SWITCH, "").means("Use the built-in simulated market.");
  static final Setting<List<Path>> PRICES =
      Setting.of("prices", SERIES.list(Arity.SEVERAL), "FILE")
          .means(
              "Adjusted closes: CSV, Excel or Parquet files, a folder or an archive, or - for standard input. FILE#SHEET names a sheet.");
  static final Setting<List<Path>> RETURNS =
      Setting.of("returns", SERIES.list(Arity.SEVERAL_OR_TRUE), "FILE")
          .means(
              "Files of returns in place of prices; alone, it says that {prices} holds returns.");
  static final Setting<Integer> STALE =
      Setting.of("stale", Types.INTEGER, "DAYS")
          .means(
              "Treat a price as missing once it has stood still for this many days (default: never).");
  static final Setting<List<Path>> VOLS =
      Setting.of("vols", SERIES.list(Arity.SEVERAL), "FILE")
          .means("Implied vols or option prices: files or a folder. Needs {rate}.");
  static final Setting<Interval> MATURITIES =
      Setting.of("maturities", Types.RANGE, "LOW:HIGH")
          .means(
              "The years to expiry to take (default for a chain of calls and puts: 7 days to 2 years; else all).");
  static final Setting<Interval> MONEYNESS =
      Setting.of("moneyness", Types.RANGE, "LOW:HIGH")
          .means("The strikes over spot to take (default for a chain: 0.7:1.3; else all).");
  static final Setting<List<Named<Double>>> SPOT =
      Setting.of("spot", spots(), "[ASSET=]PRICE")
          .means("The underlying's price, where neither the file nor put-call parity gives it.");
  static final Setting<String> EXPIRY =
      Setting.of("expiry", Types.TEXT, "DATE|TENOR")
          .means("The expiry of a file that does not give it, such as 2026-03-20 or 3M.");
  static final Setting<Source<String>> RATE =
      Setting.of("rate", NUMBER_OR_FILE, "NUMBER|FILE")
          .means(
              "The risk-free rate, continuous and per year, such as 0.04 or 4%; or a file date,rate.");
  static final Setting<Source<String>> DIVIDENDS =
      Setting.of("dividends", NUMBER_OR_FILE.as(Kind.YIELD), "NUMBER|FILE")
          .means("The dividend yield of all assets (default 0); or a file asset,yield.");
  static final Setting<Path> INDEX_VOLS =
      Setting.of("index-vols", SERIES, "FILE")
          .means(
              "With {calibrator surface}: an index's option quotes, which imply the correlations.");
  static final Setting<Path> INDEX_WEIGHTS =
      Setting.of("index-weights", Types.PATH.as(Kind.WEIGHT), "FILE")
          .means("Its members' shares of its value, asset,weight.");

  static final List<Setting<?>> CARRY = List.of(RATE, DIVIDENDS);
  static final List<Setting<?>> INDEX = List.of(INDEX_VOLS, INDEX_WEIGHTS);

  /** Which market to read, and which part of it. */
  static final List<Setting<?>> MARKET =
      Setting.all(
          List.of(SAMPLE, PRICES, RETURNS, VOLS, MATURITIES, MONEYNESS, SPOT, EXPIRY),
          CARRY,
          RequestSettings.WINDOW,
          List.of(STALE));

  private DataSettings() {}

  /** A price without a name is that of whatever asset the quotes are on. */
  private static Type<List<Named<Double>>> spots() {
    Type<List<Named<Double>>> named =
        Types.named(Types.NUMBER, Arity.COMMAS, Types::lastSign, "AAPL=196.5");
    Type<List<Named<Double>>> bare =
        Types.NUMBER.then(price -> List.of(new Named<>(QuoteRules.ANY_ASSET, price)));
    return new Type<>(
            Kind.NAMED,
            Arity.ONE,
            (plain, folder) -> (plain.toString().contains("=") ? named : bare).read(plain, folder))
        .list(Arity.COMMAS)
        .then(all -> all.stream().flatMap(List::stream).toList());
  }
}

package org.esscher.io.market;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.io.internal.shared.Packing;

/** A random market, written in a random combination of dialects. All choices come from one seed. */
final class RandomExport {
  private static final List<String> DATE_FORMS =
      List.of(
          "yyyy-MM-dd",
          "dd.MM.yyyy",
          "M/d/yyyy",
          "dd/MM/yy",
          "yy-MM-dd",
          "yyyyMMdd",
          "d-MMM-yy",
          "MMMM d, yyyy",
          "EEE, d MMM yyyy",
          "yyyy/M/d' 16:00'",
          "yyyy-MM-dd'T00:00:00+09:00'",
          "serial",
          "epoch");

  /** A character set, and the headings of date, ticker, close and volume in it. */
  private static final List<String> LANGUAGES =
      List.of(
          "UTF-8,date,Ticker,Adj Close,Volume",
          "UTF-16LE,DATE,Symbol,Close,Volume",
          "UTF-16BE,Date,Ticker,Price,Vol",
          "windows-1252,Datum,Aktie,Schluss,Umsatz",
          "Shift_JIS,日付,銘柄コード,終値,出来高",
          "GBK,交易日期,股票代码,收盘价,成交量",
          "Big5,日期,證券代號,收盤價,成交股數",
          "EUC-KR,날짜,종목코드,종가,거래량",
          "windows-1251,Дата,Тикер,Закрытие,Объем");

  final PriceHistory prices;

  private final Random random;
  private final boolean untidy;
  private final List<String> language;
  private final DecimalFormat numbers;
  private final Function<LocalDate, String> dates;
  private final String missing;

  /** A tidy export must always be read. An untidy one may be refused. */
  RandomExport(long seed, boolean untidy) {
    random = new Random(seed);
    this.untidy = untidy;
    language = List.of(pick(untidy ? LANGUAGES : LANGUAGES.subList(0, 4)).split(","));
    prices = market();
    numbers =
        new DecimalFormat(
            pick(List.of("0.##", "0.00", "#,##0.00", "0.0000000E0")),
            DecimalFormatSymbols.getInstance(
                Locale.forLanguageTag(
                    pick(untidy ? List.of("en", "de") : List.of("en", "de", "de-CH", "pl")))));
    String form = pick(DATE_FORMS);
    String fraction = "000".repeat(random.nextInt(4));
    dates =
        switch (form) {
          case "serial" -> day -> String.valueOf(day.toEpochDay() + 25_569);
          case "epoch" -> day -> day.toEpochDay() * 86_400 + fraction;
          default -> DateTimeFormatter.ofPattern(form, Locale.ENGLISH)::format;
        };
    missing = pick(List.of("", "#N/A", "null", "-", untidy ? "0" : ""));
  }

  private PriceHistory market() {
    LocalDate first = LocalDate.of(1990, 1, 1).plusDays(random.nextInt(13_000));
    List<LocalDate> days =
        first
            .datesUntil(first.plusDays(70))
            .filter(day -> day.getDayOfWeek().getValue() < 6)
            .toList();
    List<String> assets =
        (untidy
                ? List.of(
                    "AAA",
                    pick(List.of("NAV", "LAST", "OPEN", "YEAR", "ROOT")),
                    "7203",
                    "BRK.B",
                    "LOW",
                    "NA")
                : List.of("AAA", "Société", "7203", "BRK.B", "LOW", "NA"))
            .subList(0, 2 + random.nextInt(5));
    double[] sizes =
        random.doubles(assets.size()).map(power -> Math.pow(10, 1 + 6 * power)).toArray();
    return new PriceHistory(
        days,
        assets,
        Matrix.of(
            days.size(),
            assets.size(),
            (day, j) ->
                day > 0 && random.nextInt(20) == 0
                    ? Double.NaN
                    : Math.ceil(sizes[j] * (1 + random.nextDouble())) / 100));
  }

  private String price(int day, int asset) {
    double value = prices.prices().get(day, asset);
    return Double.isNaN(value) ? missing : numbers.format(value);
  }

  private List<Integer> days() {
    int last = prices.dates().size() - 1;
    boolean newestFirst = random.nextBoolean();
    return IntStream.rangeClosed(0, last).mapToObj(day -> newestFirst ? last - day : day).toList();
  }

  private static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  private List<List<String>> wide(int from, int to) {
    List<List<String>> rows =
        new ArrayList<>(List.of(row(language.get(1), prices.assets().subList(from, to).stream())));
    days()
        .forEach(
            day ->
                rows.add(
                    row(
                        dates.apply(prices.dates().get(day)),
                        IntStream.range(from, to).mapToObj(j -> price(day, j)))));
    return rows;
  }

  private List<List<String>> rowByRow() {
    List<List<String>> rows = new ArrayList<>(List.of(language.subList(1, 5)));
    days()
        .forEach(
            day ->
                IntStream.range(0, prices.assets().size())
                    .forEach(
                        j ->
                            rows.add(
                                List.of(
                                    dates.apply(prices.dates().get(day)),
                                    prices.assets().get(j),
                                    price(day, j),
                                    price(day, j).equals(missing) ? "0" : "70"))));
    return rows;
  }

  private List<List<String>> table() {
    int n = prices.assets().size();
    int shape = random.nextInt(untidy ? 4 : 2);
    List<List<String>> rows = shape == 0 ? rowByRow() : wide(0, shape == 3 ? 2 : n);
    if (shape == 2) {
      List<List<String>> upright = List.copyOf(rows);
      rows.clear();
      IntStream.rangeClosed(0, n)
          .forEach(column -> rows.add(upright.stream().map(row -> row.get(column)).toList()));
      rows.set(0, row(language.get(2), rows.get(0).stream().skip(1)));
    }
    if (shape == 3 && n > 3) {
      rows.addAll(List.of(List.of(), List.of("Other stocks")));
      rows.addAll(wide(2, n));
    } else if (shape == 3) {
      return wide(0, n);
    } else if (shape > 0 && untidy && random.nextBoolean()) {
      rows.set(0, rows.get(0).subList(1, rows.get(0).size()));
    }
    return rows;
  }

  byte[] bytes() throws IOException {
    List<List<String>> rows = table();
    if (random.nextBoolean()) {
      rows.add(1 + random.nextInt(rows.size()), List.of("", ""));
      rows.addAll(0, List.of(List.of("Prices, as of 2024"), List.of()));
      rows.add(List.of("Source: our desk"));
    }
    String separator = pick(List.of(",", ";", "\t", "|"));
    boolean quoteAll = random.nextInt(4) == 0;
    String text =
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> quoteAll || cell.contains(separator) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(separator)))
            .collect(Collectors.joining(pick(List.of("\n", "\r\n", "\r"))));
    byte[] plain =
        (language.get(0).startsWith("UTF") && random.nextBoolean() ? "\ufeff" + text : text)
            .getBytes(Charset.forName(language.get(0)));
    return switch (random.nextInt(6)) {
      case 0 -> Packing.gzip(plain);
      case 1 -> Packing.zip(Map.of("table.csv", plain));
      default -> plain;
    };
  }

  byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Prices");
      sheet.value(0, 1, "AAA");
      for (int day = 0; day < prices.dates().size(); day++) {
        sheet.value(day + 1, 0, prices.dates().get(day));
        sheet.value(day + 1, 1, prices.prices().get(0, 0) + day);
      }
    }
    return bytes.toByteArray();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

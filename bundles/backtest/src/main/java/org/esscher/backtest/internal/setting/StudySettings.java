package org.esscher.backtest.internal.setting;

import static org.esscher.internal.setting.Types.DATE;
import static org.esscher.internal.setting.Types.INTEGER;
import static org.esscher.internal.setting.Types.NUMBER;
import static org.esscher.internal.setting.Types.TEXT;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Request;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Strategy;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.internal.setting.PlainData;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Values;

/** The settings that a study has besides those of a request. */
public final class StudySettings {
  private static final Setting<LocalDate> START =
      Setting.of("start", DATE, "DATE")
          .means("The first rebalance (default: the first date with a whole window).");
  private static final Setting<LocalDate> END =
      Setting.of("end", DATE, "DATE")
          .means(
              "The last day, which values the portfolio and is not traded on (default: the last with data).");
  private static final Setting<List<String>> STRATEGIES =
      Setting.of("strategies", TEXT.list(Arity.COMMAS), "S")
          .means(
              "Each is RULE[:MODEL[:historical|double]][+FILTER]. Rules: ew, mv, ma (least risk), mr (best ratio), rp (risk parity), or a plug-in's id. Default: the paper's.");
  private static final Setting<Frequency> REBALANCE =
      Setting.of("rebalance", TEXT.then(Frequency::parse), "EVERY")
          .means(
              "weekly (default), daily, monthly, quarterly, yearly, never, or a count such as 10d, 4w, 6m.");
  private static final Setting<Integer> LAG =
      Setting.of("lag", INTEGER, "DAYS")
          .means("Trading days from a decision to its trade (default: 0).");
  private static final Setting<Double> COST =
      Setting.of("cost", NUMBER, "X")
          .means("The share of each trade that is lost: 0.001 for 10 basis points (default: 0).");

  /** What is decided, and when. */
  public static final List<Setting<?>> SCHEDULE = List.of(START, END, STRATEGIES, REBALANCE);

  /** How decisions are traded, which can be changed in a saved study. */
  public static final List<Setting<?>> TRADING = List.of(LAG, COST);

  /** A description has the mandate's cost too, which is the one that strategies weigh. */
  private static final String REQUEST = "request";

  private StudySettings() {}

  public static Trading trading(Trading base, Values values) {
    Trading lagged = values.map(LAG, days -> new Trading(days, base.cost())).orElse(base);
    return values.map(COST, cost -> new Trading(lagged.lag(), cost)).orElse(lagged);
  }

  /** Returns the study that some values ask for, with a request's settings for every date. */
  public static Study study(Values values, Request request, Trading trading) {
    Study study =
        values
            .map(STRATEGIES, names -> Study.DEFAULT.withStrategies(names.toArray(String[]::new)))
            .orElse(Study.DEFAULT)
            .withWindow(request.window())
            .withCalibration(request.calibration())
            .withMandate(request.mandate())
            .withTrading(trading);
    study = request.scaling().map(study::withScaling).orElse(study);
    study = values.get(START).map(study::withStart).orElse(study);
    study = values.get(END).map(study::withEnd).orElse(study);
    return values.get(REBALANCE).map(study::withFrequency).orElse(study);
  }

  /** Returns the study that has a description, without an index. */
  @SuppressWarnings("unchecked") // As describe wrote it.
  public static Design design(Map<String, ?> description) {
    Values values = Values.of(Setting.all(SCHEDULE, TRADING), description);
    Request request =
        RequestSettings.request((Map<String, ?>) Objects.requireNonNull(description.get(REQUEST)));
    return new Design(
        values.get(START),
        values.get(END),
        values.get(STRATEGIES).orElse(List.of()).stream().map(Strategy::new).toList(),
        values.get(REBALANCE).orElseThrow(),
        request,
        trading(Trading.IDEAL, values),
        Optional.empty());
  }

  /** Returns a study's settings as plain data, by key. The prices of its index are left out. */
  public static Map<String, Object> describe(Design design) {
    Map<String, Object> description = new LinkedHashMap<>();
    PlainData.put(description, START, design.start());
    PlainData.put(description, END, design.end());
    PlainData.put(description, STRATEGIES, design.strategies());
    PlainData.put(description, REBALANCE, design.frequency());
    PlainData.put(description, LAG, design.trading().lag());
    PlainData.put(description, COST, design.trading().cost());
    description.put(REQUEST, RequestSettings.describe(design.request()));
    return description;
  }

  /**
   * Returns a description without what only picks the dates, or trades what was decided on them.
   */
  public static Map<String, Object> describeDecisions(Design design) {
    Map<String, Object> description = describe(design);
    Stream.of(START, END, REBALANCE, LAG, COST).map(Setting::key).forEach(description::remove);
    return description;
  }
}

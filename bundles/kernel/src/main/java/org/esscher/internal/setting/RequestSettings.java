package org.esscher.internal.setting;

import static org.esscher.internal.setting.Types.DATE;
import static org.esscher.internal.setting.Types.INTEGER;
import static org.esscher.internal.setting.Types.NUMBER;
import static org.esscher.internal.setting.Types.RANGE;
import static org.esscher.internal.setting.Types.TEXT;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Calibration;
import org.esscher.Request;
import org.esscher.Weights;
import org.esscher.Window;
import org.esscher.api.Scaling;
import org.esscher.internal.setting.Setting.Part;
import org.esscher.internal.setting.Type.Arity;

/**
 * The settings that fill a request, in the groups in which commands take them; the mandate's are in
 * {@link MandateSettings}. Each can be read back, so any request can be described as data.
 */
public final class RequestSettings {
  private static final Part<Request> IN_REQUEST =
      new Part<>(request -> request, (old, fresh) -> fresh);
  private static final Part<Window> IN_WINDOW = new Part<>(Request::window, Request::withWindow);
  private static final Part<Calibration> IN_CALIBRATION =
      new Part<>(Request::calibration, Request::withCalibration);

  public static final List<Setting<?>> WINDOW =
      List.of(
          Setting.of("date", DATE, "DATE")
              .means("The last day of the window (default: the last with data).")
              .sets(IN_WINDOW, Window::date, Window::withDate),
          Setting.of("window", INTEGER, "N")
              .means("The number of returns (default: 1500).")
              .sets(IN_WINDOW, Window::size, Window::withSize),
          Setting.of("assets", RequestTypes.ASSETS, "NAME")
              .means("The assets to use (default: all).")
              .sets(IN_WINDOW, window -> unlessEmpty(window.assets()), Window::withAssets),
          Setting.of("min-history", INTEGER, "N")
              .means(
                  "Keep every asset that has N of the window's returns, and take the others as missing (default: drop assets and days until none is missing).")
              .sets(IN_WINDOW, Window::minHistory, Window::withMinHistory));

  public static final List<Setting<?>> CALIBRATION =
      List.of(
          Setting.of("model", TEXT, "NAME")
              .means("mgh (default), mnts, mnig, mvg, normal, or any subordinator's id.")
              .sets(IN_CALIBRATION, Calibration::model, Calibration::withModel),
          Setting.of("calibrator", TEXT, "ID")
              .means(
                  "em, double or surface (default: double if there are option smiles that the filter does not use; in a backtest, each strategy's own).")
              .sets(IN_CALIBRATION, Calibration::calibrator, Calibration::withCalibrator),
          Setting.of("ks-weight", NUMBER, "X")
              .means("The weight of KS distances against pricing errors (default: 3).")
              .sets(IN_CALIBRATION, Calibration::ksWeight, Calibration::withKsWeight),
          Setting.of(
                  "range",
                  Types.named(RANGE, Arity.REPEATED, Types::firstSign, "omega=0.375:0.875"),
                  "NAME=LOW:HIGH")
              .means(
                  "The search range of a clock's parameter, such as omega=0.375:0.875. 'esscher plugins' lists the defaults.")
              .sets(
                  IN_CALIBRATION,
                  Calibration::ranges,
                  Named.each(
                      (old, one) ->
                          old.withRange(one.name(), one.value().lower(), one.value().upper()))),
          Setting.of("periods-per-year", NUMBER, "N")
              .means(
                  "Rows of prices in a year (default: 252, or what the dates suggest if they are not daily).")
              .sets(
                  IN_CALIBRATION,
                  Calibration::givenPeriodsPerYear,
                  Calibration::withPeriodsPerYear),
          Setting.of("filter", TEXT, "ID")
              .means(
                  "Rescale past returns to today's volatility first: none (default), dynamic, implied (needs {vols}), ewma, garch or a plug-in's id.")
              .sets(IN_CALIBRATION, Calibration::filterId, Calibration::withFilter),
          Setting.of("shrinkage", NUMBER, "X")
              .means(
                  "Pull the correlations this share of the way to 0, which lets collinear assets stay (default: 0).")
              .sets(IN_CALIBRATION, Calibration::shrinkage, Calibration::withShrinkage));

  public static final Setting<Scaling> SCALING =
      Setting.of("scaling", TEXT.then(Scaling::named), "NAME")
          .means(
              "How one period's law goes to a horizon: levy adds up independent periods, and self-similar keeps the tails (default: the model file's; self-similar under the filters dynamic and implied; else levy).")
          .sets(IN_REQUEST, request -> request.scaling().map(Scaling::label), Request::withScaling);

  public static final Setting<Double> CAPITAL =
      Setting.of("capital", NUMBER, "X")
          .means("The wealth of which weights are shares (default: the positions' net value).")
          .sets(IN_REQUEST, Request::capital, Request::withCapital);

  public static final Setting<Integer> FRONTIER =
      Setting.of("frontier", INTEGER, "POINTS")
          .means("Add the efficient frontier, with this many points.")
          .sets(IN_REQUEST, Request::frontier, Request::withFrontier);

  public static final Setting<Source<Weights>> WEIGHTS =
      Setting.of("weights", Types.WEIGHTS, "FILE|equal")
          .means("A file asset,weight, or the word equal, in place of {positions}.")
          .setsFrom(
              IN_REQUEST,
              Request::weights,
              (old, source, tables) -> old.withWeights(tables.weightsOf(source)));

  public static final Setting<List<Named<Double>>> SHOCK =
      Setting.of("shock", Types.namedOnce(NUMBER, Arity.COMMAS, "AAPL=-0.1"), "ASSET=LOGRETURN")
          .means("Add the risk given an asset's log-return over {horizon}. May be repeated.")
          .setsFrom(IN_REQUEST, Request::shock, Overrides::shock);

  public static final Setting<List<LocalDate>> REPLAY =
      Setting.of("replay", RequestTypes.PERIOD, "FROM:TO")
          .means(
              "Add what today's weights would have done from the close of one date to that of another.")
          .sets(
              IN_REQUEST,
              request -> unlessEmpty(request.replay()),
              (old, days) -> old.withReplay(days.get(0), days.get(1)));

  public static final List<Setting<?>> ALL =
      Setting.all(
          WINDOW,
          CALIBRATION,
          MandateSettings.ALL,
          List.of(SCALING, CAPITAL, FRONTIER, WEIGHTS, SHOCK, REPLAY));

  private RequestSettings() {}

  /** Returns a request's settings as plain data, by key. Its book and other data are left out. */
  public static Map<String, Object> describe(Request request) {
    Map<String, Object> description = new LinkedHashMap<>();
    ALL.forEach(setting -> PlainData.put(description, setting, setting.valueIn(request)));
    return description;
  }

  /** Returns the request that has a description. */
  public static Request request(Map<String, ?> description) {
    return Values.of(ALL, description).applyTo(Request.DEFAULT, ALL, Tables.NONE);
  }

  private static Optional<List<?>> unlessEmpty(List<?> list) {
    return list.isEmpty() ? Optional.empty() : Optional.of(list);
  }
}

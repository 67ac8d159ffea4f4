package org.esscher.backtest.internal.plan;

import java.util.List;
import org.esscher.Limits;
import org.esscher.Request;
import org.esscher.api.Remark;
import org.esscher.backtest.Strategy;
import org.esscher.backtest.internal.setting.Design;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.SettingUse;

/** The settings of a study that reach none of its strategies. The kernel follows those that do. */
final class IdleSettings {
  private IdleSettings() {}

  static List<Remark> of(Design study, List<ResolvedStrategy> strategies) {
    Request request = study.request();
    SettingUse use = new SettingUse();
    List<ResolvedStrategy> fitted =
        strategies.stream().filter(each -> each.fit().isPresent()).toList();
    if (fitted.isEmpty()) {
      use.idle(
          Setting.all(RequestSettings.CALIBRATION, List.of(RequestSettings.SCALING)),
          request,
          "no strategy fits a model");
      use.use("periods-per-year");
    }
    List<Strategy> forecasting =
        fitted.stream()
            .filter(ResolvedStrategy::forecasts)
            .map(ResolvedStrategy::strategy)
            .toList();
    // The default strategies are named after the model.
    use.follow(
        "model",
        request.calibration().model().isPresent(),
        study.strategies().isEmpty()
            || forecasting.stream().anyMatch(each -> each.model().isEmpty()),
        "each strategy has its own");
    use.follow(
        "filter",
        !request.calibration().filterId().equals(Request.DEFAULT.calibration().filterId()),
        fitted.stream().anyMatch(each -> each.strategy().filter().isEmpty()),
        "each strategy with a model has its own");
    Limits limits = request.mandate().limits();
    use.follow(
        "sectors",
        !limits.sectors().isEmpty(),
        limits.maxSector().isPresent(),
        "no cap on sectors is given");
    return use.notes();
  }
}

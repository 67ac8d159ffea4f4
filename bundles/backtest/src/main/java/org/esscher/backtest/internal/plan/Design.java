package org.esscher.backtest.internal.plan;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.esscher.Calibration;
import org.esscher.Mandate;
import org.esscher.Window;
import org.esscher.api.PriceHistory;
import org.esscher.api.Scaling;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Strategy;
import org.esscher.backtest.Trading;

/**
 * What a user asked of a study, before its defaults are filled in.
 *
 * @param start the first rebalance
 * @param end the last day
 * @param strategies the strategies; none stands for the paper's
 * @param frequency the time between rebalances
 * @param window the window's size and assets
 * @param calibration the settings that all strategies start from
 * @param scaling the scaling, in place of each filter's own
 * @param mandate the mandate that all strategies start from
 * @param trading the lag and costs
 * @param index the benchmark
 */
public record Design(
    Optional<LocalDate> start,
    Optional<LocalDate> end,
    List<Strategy> strategies,
    Frequency frequency,
    Window window,
    Calibration calibration,
    Optional<Scaling> scaling,
    Mandate mandate,
    Trading trading,
    Optional<PriceHistory> index) {}

package org.esscher.backtest.internal.setting;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.esscher.Request;
import org.esscher.api.PriceHistory;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Strategy;
import org.esscher.backtest.Trading;

/**
 * What a user asked of a study, before its defaults are filled in.
 *
 * @param start the first rebalance
 * @param strategies the strategies; none stands for the paper's
 * @param frequency the time between rebalances
 * @param request the window, calibration, scaling and mandate that all strategies start from
 * @param trading the lag and costs
 * @param index the benchmark
 */
public record Design(
    Optional<LocalDate> start,
    Optional<LocalDate> end,
    List<Strategy> strategies,
    Frequency frequency,
    Request request,
    Trading trading,
    Optional<PriceHistory> index) {}

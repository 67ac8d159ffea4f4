package org.esscher.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.esscher.backtest.internal.Markets.ESSCHER;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.esscher.Calibration;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Window;
import org.esscher.api.Filter;
import org.esscher.api.Market;
import org.esscher.backtest.internal.Input;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A date's decisions depend on all its own data, and on nothing later. */
class LookAheadTest {
  private static final Market MARKET = Input.market();
  private static final LocalDate START = LocalDate.of(2025, 6, 4);
  private static final LocalDate SECOND = START.plusWeeks(1);
  private static final String DOUBLE = "ma:mnig:double";
  private static final String IMPLIED = "ma:mnig+implied";
  private static final Study FREE =
      Study.DEFAULT
          .withStart(START)
          .withEnd(START.plusWeeks(3))
          .withWindow(Window.LATEST.withSize(250))
          .withStrategies(
              "ew",
              "mv",
              "mr:normal",
              "ma:mnig",
              DOUBLE,
              "rp:normal",
              "mv+dynamic",
              "rp:mnig+dynamic",
              IMPLIED);
  private static final Study TIED =
      FREE.withMandate(Mandate.DEFAULT.withLimits(Limits.DEFAULT.withMaxTurnover(0.02)))
          .withCalibration(Calibration.DEFAULT.withFilter(Filter.EWMA));
  private static final Map<Study, List<Rebalance>> UNCHANGED = new HashMap<>();

  @ParameterizedTest
  @EnumSource
  void aChangeCountsFromItsOwnDateAndNoEarlier(Input input) {
    for (Study study : List.of(FREE, TIED)) {
      List<Rebalance> whole = UNCHANGED.computeIfAbsent(study, each -> run(each, MARKET));
      List<Rebalance> later = run(study, input.changedFrom(SECOND.plusDays(1), MARKET));
      List<Rebalance> sameDay =
          run(study.withEnd(SECOND.plusDays(1)), input.changedFrom(SECOND, MARKET));

      assertThat(later.subList(0, 2)).isEqualTo(whole.subList(0, 2));
      assertThat(forecast(later.get(2))).isNotEqualTo(forecast(whole.get(2)));
      assertThat(sameDay.get(0)).isEqualTo(whole.get(0));
      assertThat(forecast(sameDay.get(1))).isNotEqualTo(forecast(whole.get(1)));
      assertThat(whole.get(1).decisions().values()).allMatch(each -> each.failure().isEmpty());
      assertThat(sameDay.get(1).decision(IMPLIED).equals(whole.get(1).decision(IMPLIED)))
          .isEqualTo(input == Input.RATES || input == Input.DIVIDENDS);
    }
  }

  @Test
  void neitherLaterRowsNorTheThreadsChangeAnyDecision() {
    int last = MARKET.prices().rowOnOrBefore(START.plusWeeks(9)) + 1;
    Market shorter = Markets.withPrices(MARKET, Markets.rows(MARKET.prices(), day -> day <= last));
    for (Study study : List.of(FREE, TIED.withStrategies("ew", "mv", "ma:mnig"))) {
      Study longer = study.withEnd(START.plusWeeks(11));
      assertThat(run(longer, shorter))
          .isEqualTo(longer.run(ESSCHER.withThreads(3), MARKET).rebalances().subList(0, 10));
    }
  }

  private static List<Rebalance> run(Study study, Market market) {
    return study.run(ESSCHER, market).rebalances();
  }

  private static Forecast forecast(Rebalance date) {
    assertThat(date.decision(DOUBLE).failure()).isEmpty();
    return date.decision(DOUBLE).forecasts().get(Forecast.Source.MODEL);
  }
}

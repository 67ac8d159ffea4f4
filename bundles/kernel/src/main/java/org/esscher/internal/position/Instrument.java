package org.esscher.internal.position;

import java.util.List;
import java.util.Map;

/** A position in a book. It knows its value in any scenario, and nothing of how likely that is. */
public sealed interface Instrument permits Share, Cash {
  /** Returns its name in the book. */
  String name();

  /** Returns its value today, in money. */
  double value();

  /** Returns its value after the risk factors have moved. */
  double valueIn(Scenario scenario);

  /** Returns the derivative of its value in the log-return of each risk factor that moves it. */
  Map<String, Double> exposures();

  /** Returns what some instruments gain in a scenario. */
  static double profit(List<Instrument> held, Scenario scenario) {
    return held.stream().mapToDouble(each -> each.valueIn(scenario) - each.value()).sum();
  }
}

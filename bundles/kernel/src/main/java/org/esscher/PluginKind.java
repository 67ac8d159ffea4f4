package org.esscher;

import java.util.Locale;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Plugin;
import org.esscher.spi.Pricer;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Subordinator;
import org.esscher.spi.TableFormat;

/** The kinds of plug-in. */
public enum PluginKind {
  /** A family of clocks. */
  SUBORDINATOR(Subordinator.class),
  /** A method of pricing options. */
  PRICER(Pricer.class),
  /** A method of fitting models. */
  CALIBRATOR(Calibrator.class),
  /** A measure of risk. */
  RISK_MEASURE(RiskMeasure.class),
  /** A method of minimisation. */
  OPTIMIZER(Optimizer.class),
  /** A way to take past returns to tomorrow's conditions. */
  FILTER(ReturnFilter.class),
  /** A way to pick weights. */
  RULE(AllocationRule.class),
  /** A way to store a table in a file. */
  TABLE_FORMAT(TableFormat.class);

  private final Class<? extends Plugin> type;

  PluginKind(Class<? extends Plugin> type) {
    this.type = type;
  }

  /** Returns the interface that its plug-ins implement. */
  public Class<? extends Plugin> type() {
    return type;
  }

  /** Returns the file in which a jar lists its plug-ins of this kind. */
  public String servicesFile() {
    return "META-INF/services/" + type.getName();
  }

  /** Returns its name in listings and model files, such as {@code risk-measure}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

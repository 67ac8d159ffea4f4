package org.esscher.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Configurable;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Plugin;
import org.esscher.spi.Pricer;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Subordinator;
import org.esscher.spi.TableFormat;

/**
 * The conformance kit. It depends on no test framework; from JUnit, one line is enough:
 *
 * <pre>{@code
 * @Test void conforms() { Conformance.verify(new MyClock()); }
 * }</pre>
 */
public final class Conformance {
  private Conformance() {}

  /**
   * The outcome of one check.
   *
   * @param check its stable name, such as {@code exponent-at-zero}
   * @param fault what is wrong, in words; empty if it passed
   */
  public record Finding(String check, Optional<String> fault) {}

  /**
   * Runs every check, with the plug-ins on the class path as partners. Only a calibrator, a filter
   * or a rule needs any: the default ones.
   *
   * @throws AssertionError if any check fails; its message lists the faults
   */
  public static void verify(Plugin plugin) {
    StringBuilder faults = new StringBuilder();
    for (Finding each : check(plugin, Catalogue.load(Conformance.class.getClassLoader()))) {
      each.fault().ifPresent(fault -> faults.append("\n  " + each.check() + ": " + fault));
    }
    if (!faults.isEmpty()) {
      throw new AssertionError("The plug-in " + plugin.id() + " does not conform:" + faults);
    }
  }

  /** Runs every check for each SPI that a plug-in implements, and returns all outcomes. */
  public static List<Finding> check(Plugin plugin, Catalogue partners) {
    Checklist list = new Checklist();
    list.run("admission", () -> admit(plugin));
    if (plugin instanceof Subordinator family) {
      new SubordinatorChecks(family).addTo(list);
    }
    if (plugin instanceof Pricer pricer) {
      new PricerChecks(pricer).addTo(list);
    }
    if (plugin instanceof Calibrator calibrator) {
      new CalibratorChecks(calibrator, partners).addTo(list);
    }
    if (plugin instanceof RiskMeasure measure) {
      new RiskMeasureChecks(measure).addTo(list);
    }
    if (plugin instanceof Optimizer optimizer) {
      new OptimizerChecks(optimizer).addTo(list);
    }
    if (plugin instanceof ReturnFilter filter) {
      new FilterChecks(filter, partners).addTo(list);
    }
    if (plugin instanceof AllocationRule rule) {
      new RuleChecks(rule, partners).addTo(list);
    }
    if (plugin instanceof TableFormat format) {
      new TableFormatChecks(format).addTo(list);
    }
    if (plugin instanceof Configurable adjustable) {
      new OptionChecks(adjustable).addTo(list);
    }
    return list.findings();
  }

  static List<PluginKind> kinds(Plugin plugin) {
    return Arrays.stream(PluginKind.values())
        .filter(kind -> kind.type().isInstance(plugin))
        .toList();
  }

  private static void admit(Plugin plugin) {
    List<PluginKind> kinds = kinds(plugin);
    Checklist.expect(!kinds.isEmpty(), "It implements none of the SPIs.");
    List<Catalogue.Rejection> rejections =
        Catalogue.EMPTY.with(kinds.get(0), "it", () -> plugin).rejections();
    Checklist.expect(
        rejections.isEmpty(), () -> "It cannot be installed: " + rejections.get(0).cause() + ".");
  }
}

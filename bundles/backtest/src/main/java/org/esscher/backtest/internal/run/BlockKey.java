package org.esscher.backtest.internal.run;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import org.esscher.Request;
import org.esscher.api.EsscherException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Snapshot;
import org.esscher.backtest.internal.plan.Plan;
import org.esscher.backtest.internal.plan.ResolvedStrategy;
import org.esscher.backtest.internal.setting.StudySettings;

/**
 * Names a block of dates by a hash of all that its decisions depend on, except the code: the
 * study's description, and the data that its windows read.
 */
final class BlockKey {
  private final MessageDigest digest;

  private BlockKey() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  static String of(Plan plan, List<LocalDate> dates) {
    BlockKey key = new BlockKey();
    PriceHistory history = plan.market().prices();
    key.add(
        StudySettings.describeDecisions(plan.study()),
        plan.esscher().solvers(),
        plan.esscher().options());
    // The defaults of the strategies and of the cap follow from the market.
    key.add(
        plan.strategies().stream().map(ResolvedStrategy::name).toList(),
        plan.mandate().limits().maxWeight(),
        history.assets(),
        dates);
    // Prices value the holdings, and show what a window leaves out.
    int from =
        Math.max(0, history.rowOnOrBefore(dates.get(0)) - plan.study().request().window().size());
    int to = history.rowOnOrBefore(dates.get(dates.size() - 1)) + 1;
    key.add(history.dates().subList(from, to));
    key.addRows(history.prices(), from, to);
    for (LocalDate date : dates) {
      key.add(
          plan.quotes(date), plan.market().rates().map(rates -> rates.byDate().floorEntry(date)));
      key.addWindow(plan, plan.on(date, Request.DEFAULT.withoutQuotes()));
      if (plan.usesQuotes()) {
        key.addWindow(plan, plan.on(date, Request.DEFAULT));
      }
    }
    return dates.get(0) + "-" + key.hash();
  }

  /** Returns the key of a block that depends on the one before. */
  static String after(String earlier, String own) {
    BlockKey key = new BlockKey();
    key.add(earlier, own);
    return own.substring(0, own.lastIndexOf('-') + 1) + key.hash();
  }

  private String hash() {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  private void addWindow(Plan plan, Request request) {
    try {
      Snapshot data = plan.workflow().snapshot(request);
      add(data.assets(), data.carry(), data.periodsPerYear());
      data.remarks().forEach(each -> add(each.code(), each.subject()));
      addRows(data.returns(), 0, data.returns().rows());
    } catch (EsscherException unusable) {
      add(unusable.getClass());
    }
  }

  private void addRows(Matrix numbers, int from, int to) {
    add(to - from);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.columns());
    for (int row = from; row < to; row++) {
      bytes.asDoubleBuffer().put(numbers.row(row).toArray());
      digest.update(bytes.array());
    }
  }

  /** Plain data prints all its digits, so its text can stand for it. */
  private void add(Object... values) {
    digest.update((List.of(values) + "\n").getBytes(StandardCharsets.UTF_8));
  }
}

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
import org.esscher.api.Snapshot;
import org.esscher.backtest.internal.plan.Plan;

/** Names a block of dates by a hash of all that its decisions depend on, except the code. */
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
    key.add(
        List.of(
            plan.entrants(),
            plan.mandate(),
            plan.study().scaling(),
            plan.esscher().solvers(),
            plan.esscher().options(),
            dates));
    for (LocalDate date : dates) {
      key.add(plan.tradingInputs(date));
      key.add(plan.quotes(date));
      key.add(plan, date, false);
      if (plan.usesQuotes()) {
        key.add(plan, date, true);
      }
    }
    return dates.get(0) + "-" + key.hash();
  }

  /** Returns the key of a block that depends on the one before. */
  static String after(String earlier, String own) {
    BlockKey key = new BlockKey();
    key.add(List.of(earlier, own));
    return own.substring(0, own.lastIndexOf('-') + 1) + key.hash();
  }

  private String hash() {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  private void add(Plan plan, LocalDate date, boolean withQuotes) {
    try {
      Snapshot data =
          plan.workflow()
              .snapshot(
                  plan.on(date, withQuotes ? Request.DEFAULT : Request.DEFAULT.withoutQuotes()));
      add(List.of(data.assets(), data.carry(), data.notes(), data.returns().rows()));
      ByteBuffer row = ByteBuffer.allocate(Double.BYTES * data.assets().size());
      for (int day = 0; day < data.returns().rows(); day++) {
        row.asDoubleBuffer().put(data.returns().row(day).toArray());
        digest.update(row.array());
      }
    } catch (EsscherException unusable) {
      add(unusable);
    }
  }

  /** Every setting prints all its digits, so its text can stand for it. */
  private void add(Object value) {
    digest.update((value + "\n").getBytes(StandardCharsets.UTF_8));
  }
}

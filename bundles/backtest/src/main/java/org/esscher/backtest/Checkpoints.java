package org.esscher.backtest;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Keeps finished blocks of dates. Users may implement it; it is called from several threads. */
@ConsumerType
public interface Checkpoints {
  /** Keeps nothing. */
  Checkpoints NONE =
      new Checkpoints() {
        @Override
        public Optional<List<Rebalance>> load(String key) {
          return Optional.empty();
        }

        @Override
        public void save(String key, List<Rebalance> block) {}
      };

  /**
   * Returns the block that was saved under a key. A key covers the block's data and settings, but
   * not the code: an implementation must itself refuse what other jars computed.
   */
  Optional<List<Rebalance>> load(String key);

  /** Saves a block, whole or not at all. */
  void save(String key, List<Rebalance> block);
}

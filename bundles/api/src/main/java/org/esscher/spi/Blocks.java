package org.esscher.spi;

/**
 * The structure of an objective that is a sum of terms, each depending on the shared variables and
 * on one block of its own. The shared variables come first, and then the blocks in turn.
 *
 * @param shared the number of shared variables
 * @param count the number of terms
 * @param size the number of variables in each block
 */
public record Blocks(int shared, int count, int size) {
  /** Returns the structure of one term in all the variables. */
  public static Blocks none(int variables) {
    return new Blocks(variables, 1, 0);
  }

  /** Returns the number of variables. */
  public int variables() {
    return shared + count * size;
  }

  /** Returns the number of variables that one term depends on. */
  public int width() {
    return shared + size;
  }

  /** Returns the index of a term's {@code k}th variable, counting the shared ones first. */
  public int index(int block, int k) {
    return k < shared ? k : k + block * size;
  }
}

package org.esscher.api;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An immutable row of numbers. */
public final class Vector {
  private final double[] values;

  private Vector(double[] values) {
    this.values = values;
  }

  /** Copies the given numbers. */
  public static Vector of(double... values) {
    return new Vector(values.clone());
  }

  /** Computes each entry from its index. */
  public static Vector of(int size, IntToDoubleFunction entry) {
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = entry.applyAsDouble(i);
    }
    return new Vector(values);
  }

  /** Returns the number of entries. */
  public int size() {
    return values.length;
  }

  /** Returns one entry, counted from 0. */
  public double get(int index) {
    return values[index];
  }

  /** Returns the sum of the entries. */
  public double sum() {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Returns the inner product with a vector of the same size. */
  public double dot(Vector other) {
    if (other.size() != size()) {
      throw new IllegalArgumentException("Sizes differ: " + size() + " and " + other.size());
    }
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * other.values[i];
    }
    return sum;
  }

  /** Returns the entries that are not NaN, in their order. */
  public Vector known() {
    double[] known = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        known[count++] = value;
      }
    }
    return count == values.length ? this : new Vector(Arrays.copyOf(known, count));
  }

  /** Returns a copy of the entries. */
  public double[] toArray() {
    return values.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Vector that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}

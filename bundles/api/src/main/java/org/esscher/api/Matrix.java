package org.esscher.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** An immutable table of numbers. */
public final class Matrix {
  private final Vector[] rows;

  private Matrix(List<Vector> rows) {
    if (rows.stream().anyMatch(row -> row.size() != rows.get(0).size())) {
      throw new InvalidInputException("The rows of a matrix differ in length. Make them equal.");
    }
    this.rows = rows.toArray(Vector[]::new);
  }

  /** Copies the given rows, which must be equally long. */
  public static Matrix of(double[]... rows) {
    return new Matrix(Arrays.stream(rows).map(Vector::of).toList());
  }

  /** Computes each entry from its row and column. */
  public static Matrix of(int rows, int columns, Entry entry) {
    return new Matrix(
        IntStream.range(0, rows).mapToObj(i -> Vector.of(columns, j -> entry.at(i, j))).toList());
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows.length;
  }

  /** Returns the number of columns. */
  public int columns() {
    return rows.length == 0 ? 0 : rows[0].size();
  }

  /** Returns one entry, counted from 0. */
  public double get(int row, int column) {
    return rows[row].get(column);
  }

  /** Returns one row. */
  public Vector row(int row) {
    return rows[row];
  }

  /** Returns one column. */
  public Vector column(int column) {
    return Vector.of(rows(), row -> get(row, column));
  }

  /** Returns the product with a vector. */
  public Vector times(Vector vector) {
    return Vector.of(rows(), row -> rows[row].dot(vector));
  }

  /** Returns a copy of the rows. */
  public double[][] toArray() {
    return Arrays.stream(rows).map(Vector::toArray).toArray(double[][]::new);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that && Arrays.equals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(rows);
  }

  @Override
  public String toString() {
    return Arrays.toString(rows);
  }

  /** A formula for the entries. Users implement it. */
  @ConsumerType
  @FunctionalInterface
  public interface Entry {
    /** Returns one entry. */
    double at(int row, int column);
  }
}

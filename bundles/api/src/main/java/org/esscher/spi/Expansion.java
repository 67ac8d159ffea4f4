package org.esscher.spi;

import java.util.List;
import java.util.Optional;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/**
 * The local model of a problem at a point: for a step {@code d}, each term is {@code gradient'd +
 * d'hessian d / 2} plus its kinks, and each constraint is linear.
 *
 * @param terms one for each block
 * @param constraintGradients one for each constraint, in all the variables
 */
public record Expansion(List<Term> terms, List<Vector> constraintGradients) {
  /** Copies the lists. */
  public Expansion {
    terms = List.copyOf(terms);
    constraintGradients = List.copyOf(constraintGradients);
  }

  /**
   * One term, in the shared variables followed by its own.
   *
   * @param gradient the gradient of its smooth part
   * @param hessian a positive semi-definite stand-in for that part's Hessian, if there is one
   * @param kinks its parts that are not smooth
   */
  public record Term(Vector gradient, Optional<Matrix> hessian, List<Kink> kinks) {
    /** Copies the kinks. */
    public Term {
      kinks = List.copyOf(kinks);
    }
  }

  /**
   * A weight times the largest of several smooth pieces. An absolute value has two.
   *
   * @param weight above 0
   * @param pieces at least one
   */
  public record Kink(double weight, List<Piece> pieces) {
    /** Copies the pieces. */
    public Kink {
      pieces = List.copyOf(pieces);
    }

    /** Returns {@code weight |value + gradient'd|}. */
    public static Kink absolute(double weight, double value, Vector gradient) {
      return new Kink(
          weight,
          List.of(
              new Piece(value, gradient),
              new Piece(-value, Vector.of(gradient.size(), k -> -gradient.get(k)))));
    }
  }

  /**
   * A smooth function, to first order.
   *
   * @param value its value at the point
   * @param gradient its gradient there
   */
  public record Piece(double value, Vector gradient) {}
}

package org.esscher.api;

/**
 * A complex number. Logarithms, roots and powers are the principal ones, cut along the negative
 * real axis.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
  /** Zero. */
  public static final Complex ZERO = new Complex(0, 0);

  /** Returns a real number. */
  public static Complex of(double re) {
    return new Complex(re, 0);
  }

  /** Returns {@code radius exp(i angle)}. */
  public static Complex polar(double radius, double angle) {
    return angle == 0
        ? of(radius)
        : new Complex(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  /** Returns the sum. */
  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  /** Returns the sum. */
  public Complex plus(double other) {
    return new Complex(re + other, im);
  }

  /** Returns the difference. */
  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  /** Returns the difference. */
  public Complex minus(double other) {
    return new Complex(re - other, im);
  }

  /** Returns the negative. */
  public Complex negate() {
    return new Complex(-re, -im);
  }

  /** Returns the product. */
  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** Returns the product. */
  public Complex times(double other) {
    return new Complex(re * other, im * other);
  }

  /** Returns the quotient. */
  public Complex over(double other) {
    return new Complex(re / other, im / other);
  }

  /** Returns the quotient. */
  public Complex over(Complex other) {
    double scale = 1 / (Math.abs(other.re) + Math.abs(other.im));
    double a = other.re * scale;
    double b = other.im * scale;
    double factor = scale / (a * a + b * b);
    return new Complex((re * a + im * b) * factor, (im * a - re * b) * factor);
  }

  /** Returns the modulus. */
  public double abs() {
    double square = re * re + im * im;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
  }

  /** Returns the argument, in [-pi, pi]. */
  public double arg() {
    return Arctangent.of(im, re);
  }

  /** Returns {@code exp(z)}. */
  public Complex exp() {
    return polar(Math.exp(re), im);
  }

  /** Returns {@code exp(z) - 1}, accurate near zero. */
  public Complex expm1() {
    if (Math.abs(re) + Math.abs(im) > 0.5) {
      return exp().minus(1);
    }
    // Kahan's correction cancels the rounding of exp, and avoids the native call of Math.expm1.
    double growth = Math.exp(re);
    double excess = growth == 1 ? re : (growth - 1) * re / Math.log(growth);
    double halfSine = Math.sin(im / 2);
    double halfCosine = Math.sqrt(1 - halfSine * halfSine);
    return new Complex(
        excess - 2 * growth * halfSine * halfSine, 2 * growth * halfSine * halfCosine);
  }

  /** Returns {@code ln z}. */
  public Complex log() {
    return new Complex(Math.log(abs()), arg());
  }

  /** Returns {@code ln(1 + z)}, accurate near zero. */
  public Complex log1p() {
    if (Math.abs(re) + Math.abs(im) > 0.5) {
      return plus(1).log();
    }
    double excess = re * (2 + re) + im * im;
    double square = 1 + excess;
    double logSquare = square == 1 ? excess : Math.log(square) * excess / (square - 1);
    return new Complex(logSquare / 2, Arctangent.of(im, 1 + re));
  }

  /** Returns the square root whose real part is not negative. */
  public Complex sqrt() {
    double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
    double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
    return re >= 0
        ? new Complex(larger, Math.copySign(smaller, im))
        : new Complex(smaller, Math.copySign(larger, im));
  }

  /** Returns {@code z} to a real power. */
  public Complex pow(double power) {
    return polar(Math.pow(abs(), power), power * arg());
  }

  /** Tells whether both parts are finite. */
  public boolean isFinite() {
    return Double.isFinite(re) && Double.isFinite(im);
  }
}

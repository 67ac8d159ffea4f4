package org.esscher.internal.calibration;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.esscher.api.Diffusion;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.law.Ragged;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Products;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;

/** Finds the assets whose returns the others replicate, and so make the covariance singular. */
final class Collinearity {
  /** The least share of an asset's variance that the assets before it must leave unexplained. */
  private static final double LEAST_OWN_VARIANCE = 1e-7;

  /** A smaller sum of squared returns is the rounding of a constant price. */
  private static final double LEAST_SQUARES = 1e-20;

  /** An asset with a smaller part in another's returns is not worth naming. */
  private static final double LEAST_LOADING = 1e-3;

  private final Snapshot data;
  private final Diffusion sample;
  private final List<Integer> free = new ArrayList<>();

  Collinearity(Snapshot data, Workers workers) {
    this.data = data;
    int n = data.assets().size();
    Vector means = data.meanReturns();
    // A missing return counts as the mean, which keeps an asset's variance and breaks no exact tie
    // between complete ones.
    double[][] centred = data.returns().toArray();
    for (double[] day : centred) {
      Arrays.setAll(day, j -> Double.isNaN(day[j]) ? 0 : day[j] - means.get(j));
    }
    Matrix products =
        Products.gram(centred, Vector.of(centred.length, day -> 1).toArray(), workers);
    for (int j = 0; j < n; j++) {
      if (!(products.get(j, j) > LEAST_SQUARES)) {
        throw new InvalidInputException(
            "The returns of " + data.assets().get(j) + " never vary in the window. Leave it out.");
      }
    }
    // Many assets with few returns would replicate each other by chance.
    Ragged layout = Ragged.of(data.returns());
    Matrix.Entry trusted =
        (i, j) -> i == j || !(layout.isShort(i) || layout.isShort(j)) ? products.get(i, j) : 0;
    sample = Diffusion.of(Matrix.of(n, n, trusted));
    // Cholesky's factorisation, passing over each asset that leaves no pivot.
    List<double[]> factor = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      Workers.stopIfInterrupted();
      double[] row = new double[free.size() + 1];
      for (int k = 0; k < free.size(); k++) {
        row[k] =
            (sample.correlation().get(j, free.get(k)) - Rows.dot(factor.get(k), row))
                / factor.get(k)[k];
      }
      double own = 1 - Rows.dot(row, row);
      if (own >= LEAST_OWN_VARIANCE) {
        row[free.size()] = Math.sqrt(own);
        factor.add(row);
        free.add(j);
      }
    }
  }

  /** Returns what is replicated by what, if anything is. */
  Optional<String> finding() {
    if (free.size() == data.assets().size()) {
      return Optional.empty();
    }
    Matrix loadings = loadings();
    StringJoiner text = new StringJoiner(" ");
    for (int j = 0; j < loadings.rows(); j++) {
      if (!free.contains(j)) {
        Vector own = loadings.row(j);
        List<String> others =
            IntStream.range(0, free.size())
                .filter(k -> Math.abs(own.get(k)) > LEAST_LOADING)
                .mapToObj(k -> data.assets().get(free.get(k)))
                .toList();
        String asset = data.assets().get(j);
        text.add(
            "The returns of " + asset + " are a combination of those of " + some(others) + ".");
      }
    }
    return Optional.of(text.toString());
  }

  /** Returns the returns of the assets that are not replicated. */
  Snapshot independent() {
    return finding().isEmpty()
        ? data
        : new Snapshot(
            data.date(),
            free.stream().map(data.assets()::get).toList(),
            Matrix.of(
                data.returns().rows(),
                free.size(),
                (day, k) -> data.returns().get(day, free.get(k))),
            Collections.nCopies(free.size(), List.of()),
            Optional.empty(),
            data.simulated(),
            data.notes(),
            data.periodsPerYear(),
            data.warnings());
  }

  /**
   * Extends a model of the {@link #independent} assets to all, and shrinks its correlations. The
   * margins stay as fitted.
   */
  Model whole(Model part, double shrinkage) {
    int n = data.assets().size();
    Matrix loadings = loadings();
    Measure side = part.historical().orElseThrow();
    Matrix dispersion = part.diffusion().covariance();
    List<Vector> products =
        IntStream.range(0, n).mapToObj(j -> dispersion.times(loadings.row(j))).toList();
    Vector means = data.meanReturns();
    Vector offsets =
        Vector.of(free.size(), k -> part.mu().orElseThrow().get(k) - means.get(free.get(k)));
    Matrix.Entry shrunk =
        (i, j) -> (i == j ? 1 : 1 - shrinkage) * loadings.row(i).dot(products.get(j));
    return Model.historical(
        data.assets(),
        part.periodsPerYear(),
        Vector.of(n, j -> means.get(j) + loadings.row(j).dot(offsets)),
        Diffusion.of(Matrix.of(n, n, shrunk)),
        new Measure(side.clock(), loadings.times(side.theta())));
  }

  /** Regresses each asset on the independent ones. */
  private Matrix loadings() {
    int size = free.size();
    Matrix correlation = sample.correlation();
    Vector sigma = sample.sigma();
    Cholesky factor =
        JointLaw.factor(Matrix.of(size, size, (i, j) -> correlation.get(free.get(i), free.get(j))));
    List<Vector> standard =
        IntStream.range(0, sigma.size())
            .mapToObj(j -> factor.solve(Vector.of(size, k -> correlation.get(j, free.get(k)))))
            .toList();
    return Matrix.of(
        sigma.size(),
        size,
        (j, k) -> standard.get(j).get(k) * sigma.get(j) / sigma.get(free.get(k)));
  }
}

package org.esscher.calibrator.em;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.Ragged;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Products;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;

/**
 * The M-step where returns are missing. The likelihood is a product: the long histories, and then
 * each short one given those before it, on its own days (Anderson, JASA 52, 1957). Each factor is a
 * weighted regression, which also has a constant and the clock's time, so late listings cost EM no
 * further steps. Only holes are filled by their conditional moments.
 */
final class Regressions {
  /**
   * With fewer returns for each longer history, a regression on all of those would fit mostly
   * noise, and leave too little risk.
   */
  private static final int RETURNS_FOR_ONE = 3;

  /** With fewer, that regression is still noted as too kind. */
  private static final int SAFE_RETURNS_FOR_ONE = 10;

  /** A smaller share of an asset's variance is left only if the others replicate it. */
  private static final double LEAST_OWN_VARIANCE = 1e-9;

  private final Snapshot data;
  private final Ragged layout;
  private final Vector means;
  private final Workers workers;
  private final List<Block> blocks = new ArrayList<>();

  /**
   * The places in {@code [from, to)}, which are regressed on all before them, or else on the mean
   * of those and on some peers.
   */
  @SuppressWarnings("ArrayRecordComponent") // Inner loops read it, and nothing compares two.
  private record Block(int from, int to, Optional<List<Integer>> peers, double[] shares) {
    Block(int from, int to, Optional<List<Integer>> peers) {
      this(from, to, peers, Vector.of(from, j -> 1.0 / from).toArray());
    }

    int regressors() {
      return peers.map(some -> some.size() + 1).orElse(from);
    }
  }

  /**
   * The expected outer product of {@code (1, S, y)}, over {@code S}, is a weighted sum of those of
   * such rows.
   *
   * @param weight its weight
   * @param constant its entry for the constant
   * @param time that for the clock's time
   * @param returns those for the centred returns of a prefix
   */
  @SuppressWarnings("ArrayRecordComponent") // Inner loops read it, and nothing compares two.
  private record Row(double weight, double constant, double time, double[] returns) {}

  /**
   * A block's coefficients, with a row for each of its assets, and the covariance that they leave
   * for a unit of time.
   */
  private record Solved(List<Vector> coefficients, Matrix residual) {}

  /** Takes the centred returns, with 0 for a missing one. */
  Regressions(Snapshot data, Ragged layout, double[][] centred, Workers workers) {
    this.data = data;
    this.layout = layout;
    this.workers = workers;
    Vector own = data.meanReturns();
    means = Vector.of(own.size(), place -> own.get(layout.asset(place)));
    blocks.add(new Block(0, layout.longOnes(), Optional.empty()));
    List<Block> single =
        workers.map(own.size() - layout.longOnes(), k -> block(layout.longOnes() + k, centred));
    for (Block next : single) {
      Block last = blocks.get(blocks.size() - 1);
      boolean joins =
          last.from() > 0
              && last.peers().isEmpty()
              && next.peers().isEmpty()
              && Arrays.equals(daysOf(last.from()), daysOf(next.from()));
      if (joins) {
        blocks.set(blocks.size() - 1, new Block(last.from(), next.to(), Optional.empty()));
      } else {
        blocks.add(next);
      }
    }
  }

  private int[] daysOf(int place) {
    return IntStream.range(0, data.returns().rows())
        .filter(day -> !Double.isNaN(data.returns().get(day, layout.asset(place))))
        .toArray();
  }

  private Block block(int place, double[][] centred) {
    int[] days = daysOf(place);
    if (days.length >= RETURNS_FOR_ONE * place) {
      return new Block(place, place + 1, Optional.empty());
    }
    double[] own =
        Arrays.stream(days).mapToDouble(day -> centred[day][layout.asset(place)]).toArray();
    double[][] earlier = new double[days.length][];
    Arrays.setAll(earlier, k -> Vector.of(place, j -> centred[days[k]][layout.asset(j)]).toArray());
    int[] peers = ForwardSelection.of(own, earlier);
    return new Block(place, place + 1, Optional.of(Arrays.stream(peers).boxed().toList()));
  }

  List<Remark> notes() {
    int count = 0;
    List<String> thin = new ArrayList<>();
    for (Block block : blocks.subList(1, blocks.size())) {
      if (block.peers().isPresent()) {
        count++;
      } else if (daysOf(block.from()).length < SAFE_RETURNS_FOR_ONE * block.from()) {
        IntStream.range(block.from(), block.to()).mapToObj(this::name).forEach(thin::add);
      }
    }
    List<Remark> notes = new ArrayList<>();
    if (count > 0) {
      notes.add(
          Remark.note(
              "few-peers",
              count
                  + " of the short histories have too few returns to relate them to all other assets, so each is related to their mean and to a few peers."));
    }
    if (!thin.isEmpty()) {
      notes.add(
          Remark.note(
              "thin-histories",
              "These short histories have under %s returns for each longer one, so the variance that is their own is understated by a tenth to a third: %s."
                  .formatted(SAFE_RETURNS_FOR_ONE, String.join(", ", thin))));
    }
    return notes;
  }

  private String name(int place) {
    return data.assets().get(layout.asset(place));
  }

  MixtureParameters maximize(
      List<Ragged.Part> parts, double factor, double[] times, double[] inverseTimes) {
    List<Row> rows =
        workers.map(parts.size(), p -> rows(parts.get(p), factor, times, inverseTimes)).stream()
            .flatMap(List::stream)
            .toList();
    // Jensen's gap closes only for a constant clock, whose skew cannot be told from its drift.
    boolean skewed =
        Vector.of(times).sum() * Vector.of(inverseTimes).sum() / times.length / times.length - 1
            > ReturnSample.LEAST_GAP;
    List<Solved> solved =
        workers.map(blocks.size(), b -> solve(blocks.get(b), rows, parts, skewed));
    int n = means.size();
    double[] drifts = new double[n];
    double[] skews = new double[n];
    double[][] dispersion = new double[n][n];
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      List<double[]> betas =
          solved.get(b).coefficients().stream().map(each -> betas(block, each)).toList();
      for (int i = block.from(); i < block.to(); i++) {
        double[] beta = betas.get(i - block.from());
        Vector own = solved.get(b).coefficients().get(i - block.from());
        drifts[i] = own.get(0) + Rows.dot(beta, drifts);
        skews[i] = own.get(1) + Rows.dot(beta, skews);
        Rows.addAll(dispersion[i], block.from(), beta, dispersion, 0, block.from());
        for (int j = block.from(); j <= i; j++) {
          dispersion[i][j] =
              solved.get(b).residual().get(i - block.from(), j - block.from())
                  + Rows.dot(betas.get(j - block.from()), dispersion[i]);
        }
        for (int j = 0; j < i; j++) {
          dispersion[j][i] = dispersion[i][j];
        }
      }
    }
    int[] places = new int[n];
    IntStream.range(0, n).forEach(place -> places[layout.asset(place)] = place);
    return new MixtureParameters(
        Vector.of(n, j -> means.get(places[j]) + drifts[places[j]]),
        Vector.of(n, j -> skews[places[j]]),
        Matrix.of(n, n, (i, j) -> dispersion[places[i]][places[j]]));
  }

  /**
   * Given the time {@code S}, a day is {@code u + S v} plus noise, and {@code E[(u + S v)^2 / S]}
   * is a square about {@code u + v / E[1/S]} and one in {@code v}.
   */
  private List<Row> rows(Ragged.Part part, double factor, double[] times, double[] inverseTimes) {
    double[] perTime = Arrays.stream(part.perTime()).map(skew -> factor * skew).toArray();
    double[] centre = means.toArray();
    List<Row> rows = new ArrayList<>();
    double spread = 0;
    for (int k = 0; k < part.whitened().days(); k++) {
      double weight = inverseTimes[part.day(k)];
      double[] returns = part.filled(k);
      Rows.add(returns, -1, centre);
      Rows.add(returns, 1 / weight, perTime);
      rows.add(new Row(weight, 1, 1 / weight, returns));
      spread += times[part.day(k)] - 1 / weight;
    }
    rows.add(new Row(Math.max(0, spread), 0, 1, perTime));
    part.noise().forEach(noise -> rows.add(new Row(factor * part.whitened().days(), 0, 0, noise)));
    return rows;
  }

  private Solved solve(Block block, List<Row> all, List<Ragged.Part> parts, boolean skewed) {
    int days =
        parts.stream()
            .filter(part -> part.prefix() >= block.to())
            .mapToInt(part -> part.whitened().days())
            .sum();
    List<Row> rows = all.stream().filter(row -> row.returns().length >= block.to()).toList();
    Matrix sums =
        Products.gram(
            rows.stream().map(row -> design(block, row, skewed)).toArray(double[][]::new),
            rows.stream().mapToDouble(Row::weight).toArray(),
            workers);
    int known = 2 + block.regressors();
    int size = block.to() - block.from();
    Cholesky normal =
        Cholesky.of(
                Matrix.of(known, known, (i, j) -> i == 1 && j == 1 && !skewed ? 1 : sums.get(i, j)))
            .orElseThrow(() -> replicated(block.from()));
    List<Vector> products =
        IntStream.range(0, size).mapToObj(i -> Vector.of(known, sums.row(known + i)::get)).toList();
    List<Vector> coefficients = products.stream().map(normal::solve).toList();
    Matrix.Entry left =
        (i, j) -> sums.get(known + i, known + j) - products.get(i).dot(coefficients.get(j));
    Matrix residual = Matrix.of(size, size, (i, j) -> left.at(i, j) / days);
    for (int i = 0; i < size; i++) {
      if (!(residual.get(i, i) * days > LEAST_OWN_VARIANCE * sums.get(known + i, known + i))) {
        throw replicated(block.from() + i);
      }
    }
    return new Solved(coefficients, residual);
  }

  private static double[] design(Block block, Row row, boolean skewed) {
    int known = 2 + block.regressors();
    double[] design = new double[known + block.to() - block.from()];
    design[0] = row.constant();
    design[1] = skewed ? row.time() : 0;
    if (block.peers().isEmpty()) {
      System.arraycopy(row.returns(), 0, design, 2, block.to());
      return design;
    }
    design[2] = Rows.dot(block.shares(), row.returns());
    List<Integer> peers = block.peers().get();
    for (int k = 0; k < peers.size(); k++) {
      design[3 + k] = row.returns()[peers.get(k)];
    }
    design[known] = row.returns()[block.from()];
    return design;
  }

  /** Returns the coefficient of each asset before a block. */
  private static double[] betas(Block block, Vector coefficients) {
    if (block.peers().isEmpty()) {
      return Vector.of(block.from(), j -> coefficients.get(2 + j)).toArray();
    }
    double[] betas = new double[block.from()];
    Arrays.fill(betas, coefficients.get(2) / block.from());
    List<Integer> peers = block.peers().get();
    for (int k = 0; k < peers.size(); k++) {
      betas[peers.get(k)] += coefficients.get(3 + k);
    }
    return betas;
  }

  private NoSolutionException replicated(int place) {
    return new NoSolutionException(
        "On the days of %s, its returns or those of a longer history are a combination of others. Leave out such a twin, or raise the least history; shrinkage does not part short ones."
            .formatted(name(place)));
  }
}

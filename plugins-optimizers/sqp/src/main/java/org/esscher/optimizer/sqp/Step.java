package org.esscher.optimizer.sqp;

/**
 * The minimum of a {@link Subproblem}.
 *
 * @param move the change in each variable
 * @param multipliers for each maximum, how its weight is shared among its pieces
 * @param gap a bound on how much lower the model could go
 */
@SuppressWarnings("ArrayRecordComponent") // Private to the solver, which works on arrays for speed.
record Step(double[] move, double[][] multipliers, double gap) {
  /** Returns the gradient of the model's Lagrangian at some move, with this step's multipliers. */
  double[] lagrangianGradient(Subproblem model, double[] at) {
    double[] gradient = model.gradientAt(at);
    for (int k = 0; k < multipliers.length; k++) {
      Subproblem.Maximum kink = model.kinks().get(k);
      for (int p = 0; p < multipliers[k].length; p++) {
        model.add(kink.block(), multipliers[k][p], kink.slopes()[p], gradient);
      }
    }
    return gradient;
  }
}

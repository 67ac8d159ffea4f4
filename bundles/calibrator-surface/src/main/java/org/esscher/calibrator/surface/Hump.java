package org.esscher.calibrator.surface;

import org.esscher.api.Vector;

/**
 * How far a smile rises at the money above a chord between its wings. A jump on a known date, such
 * as that of earnings, gives the return two peaks and the smile a hump. A clock mixes normal laws
 * about one centre, and cannot follow that.
 *
 * @param left the quote at which the lowest chord starts
 * @param top the quote nearest to the forward
 * @param right the quote at which that chord ends
 * @param height the top's vol over the chord's, less 1
 */
record Hump(int left, int top, int right, double height) {
  /** The noise in real chains makes lower ones. */
  private static final double LEAST_HEIGHT = 0.1;

  /** Tells whether a smile has a hump that no single wild quote explains. */
  static boolean isIn(Expiry expiry) {
    Hump hump = of(expiry);
    return hump.isHigh()
        && of(expiry.without(hump.left)).isHigh()
        && of(expiry.without(hump.top)).isHigh()
        && of(expiry.without(hump.right)).isHigh();
  }

  private boolean isHigh() {
    return height > LEAST_HEIGHT;
  }

  private static Hump of(Expiry expiry) {
    Vector strikes = expiry.smile().logStrikes();
    Vector spreads = expiry.smile().spreads();
    int top = 0;
    for (int i = 1; i < expiry.size(); i++) {
      top = Math.abs(strikes.get(i)) < Math.abs(strikes.get(top)) ? i : top;
    }
    Hump highest = new Hump(top, top, top, 0);
    for (int left = 0; left < top; left++) {
      for (int right = top + 1; right < expiry.size(); right++) {
        double share =
            (strikes.get(top) - strikes.get(left)) / (strikes.get(right) - strikes.get(left));
        double chord = (1 - share) * spreads.get(left) + share * spreads.get(right);
        double height = spreads.get(top) / chord - 1;
        boolean fallsBothWays = Math.max(spreads.get(left), spreads.get(right)) < spreads.get(top);
        if (fallsBothWays && height > highest.height) {
          highest = new Hump(left, top, right, height);
        }
      }
    }
    return highest;
  }
}

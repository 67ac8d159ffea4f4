package org.esscher.io.internal.quotes;

import java.util.List;

/**
 * One option, or one point of a volatility surface, as a file has it. What the file lacks is NaN.
 *
 * @param line its line in the file
 * @param time a number that grows with the time of day at which it was quoted, or 0
 * @param contract its own symbol, or nothing
 * @param side 1 for a call, -1 for a put and 0 if the file does not say
 * @param maturity years to expiry
 * @param moneyness the moneyness, in the file's unit
 * @param delta the delta, in the file's unit
 * @param vol the implied volatility, in the file's unit
 * @param price the last or closing price
 * @param volume the number that were traded
 * @param spot the underlying's price
 */
record RawQuote(
    long line,
    int time,
    String contract,
    int side,
    double maturity,
    double strike,
    double moneyness,
    double delta,
    double vol,
    double bid,
    double ask,
    double price,
    double volume,
    double spot) {
  /** Tells whether anything says where on the smile it lies. */
  boolean isPlaced() {
    return !(Double.isNaN(strike) && Double.isNaN(moneyness) && Double.isNaN(delta));
  }

  /** Returns what tells it from the other options of its asset. */
  List<Object> option() {
    return List.of(
        contract,
        side,
        maturity,
        Double.isNaN(strike) ? List.of(moneyness, Double.isNaN(moneyness) ? delta : 0) : strike);
  }

  RawQuote withStrike(double other) {
    return new RawQuote(
        line, time, contract, side, maturity, other, moneyness, delta, vol, bid, ask, price, volume,
        spot);
  }
}

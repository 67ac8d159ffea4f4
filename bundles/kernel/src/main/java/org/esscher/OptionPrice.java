package org.esscher;

import java.util.OptionalDouble;

/**
 * The prices of a European call and put, in the currency of the spot.
 *
 * @param strike the strike
 * @param call the call's price
 * @param put the put's price
 * @param impliedVol the Black-Scholes volatility of both; empty if the pricer's error leaves it
 *     unsure by more than 1e-6
 */
public record OptionPrice(double strike, double call, double put, OptionalDouble impliedVol) {}

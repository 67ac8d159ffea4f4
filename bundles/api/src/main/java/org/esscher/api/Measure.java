package org.esscher.api;

/**
 * The parts of a model that differ between the historical and the risk-neutral measure.
 *
 * @param clock the clock
 * @param theta each asset's drift per unit of clock time
 */
public record Measure(ClockSpec clock, Vector theta) {}

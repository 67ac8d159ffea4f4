package org.esscher.api;

/**
 * The side of a model that prices options.
 *
 * @param measure its clock and skews
 * @param carry the rate and dividends under which prices are martingales
 */
public record RiskNeutral(Measure measure, Carry carry) {}

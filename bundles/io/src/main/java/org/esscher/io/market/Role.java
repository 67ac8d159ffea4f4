package org.esscher.io.market;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.esscher.api.InvalidInputException;
import org.esscher.io.table.Vocabulary;

/**
 * What a column can mean. The headings that vendors give each role are in the resource {@code
 * headings.txt}.
 */
public enum Role {
  /** The day of a row. */
  DATE,
  /** The asset's name. */
  ASSET,
  /** A closing price, of an asset or an option. */
  PRICE,
  /** One period's return. */
  RETURN,
  /** An option's expiry date. */
  EXPIRY,
  /** The time to expiry: a number or a tenor such as 3M. */
  MATURITY,
  /** An option's strike. */
  STRIKE,
  /** Strike over spot. */
  MONEYNESS,
  /** An option's Black-Scholes delta. */
  DELTA,
  /** An implied volatility. */
  IV,
  /** Call or put. */
  TYPE,
  /** An option's bid. */
  BID,
  /** An option's ask. */
  ASK,
  /** The underlying's price when the option was quoted. */
  SPOT,
  /** An option's own symbol, such as AAPL250620C00200000. */
  CONTRACT,
  /** How much was traded. */
  VOLUME,
  /** When an option last traded. */
  LAST_TRADE,
  /** An interest rate. */
  RATE,
  /** A dividend yield. */
  YIELD,
  /** A share of wealth. */
  WEIGHT,
  /** A number of shares. */
  QUANTITY,
  /** A position's market value. */
  AMOUNT,
  /** The number of shares in which an asset trades. */
  LOT,
  /** The currency of a position. */
  CURRENCY,
  /** An asset's sector. */
  SECTOR;

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /**
   * Returns the role with a {@link #label}. {@code ticker} is {@code asset}, and so on for any
   * heading that is known.
   */
  public static Role named(String label) {
    for (Role role : values()) {
      if (role.label.equalsIgnoreCase(label)) {
        return role;
      }
    }
    for (Role role : values()) {
      if (Vocabulary.rankBesideUnit(role.label, label) >= 0) {
        return role;
      }
    }
    String known = Arrays.stream(values()).map(Role::label).collect(Collectors.joining(", "));
    throw new InvalidInputException("There is no role '" + label + "'. Known: " + known + ".");
  }

  /** Returns its name in options. */
  public String label() {
    return label;
  }
}

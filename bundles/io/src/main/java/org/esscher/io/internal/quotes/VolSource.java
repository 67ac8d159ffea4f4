package org.esscher.io.internal.quotes;

import java.util.List;
import java.util.Optional;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
import org.esscher.io.table.Table;

/** Which of an option file's columns give the vols. */
enum VolSource {
  /** The file's own. */
  STATED(Role.IV),
  /** Those that the middle of bid and ask implies. */
  MIDDLE(Role.BID),
  /** Those that a last or closing price implies. */
  LAST(Role.PRICE);

  private final Role role;

  VolSource(Role role) {
    this.role = role;
  }

  /**
   * Vendors' vols rest on their own rates and dividends, so a live bid and ask are better, unless
   * the user says otherwise.
   */
  static VolSource of(QuoteLayout layout, boolean rateKnown, ReadContext context) {
    QuoteColumn first = layout.first();
    Table table = layout.table();
    for (VolSource source : List.of(LAST, STATED)) {
      if (first.has(source.role)
          && context.isNamed(source.role, layout.header().text(source.column(layout)))) {
        return source;
      }
    }
    if (layout.isInCoins()) {
      if (!first.has(Role.IV)) {
        throw table.refuse(
            "Its prices may be in coins. Name the column of vols, or one of prices in the strike's"
                + " currency",
            Hints.column(Role.IV, Role.PRICE));
      }
      return STATED;
    }
    if (first.has(Role.BID)
        && first.has(Role.ASK)
        && (!first.has(Role.IV) || (layout.isChain() && rateKnown))) {
      return MIDDLE;
    }
    if (!first.has(Role.IV) && !first.has(Role.PRICE)) {
      throw table.refuse(
          "It has bids, but no column is known to hold the asks. Name that column",
          Hints.column(Role.ASK));
    }
    return first.has(Role.IV) ? STATED : LAST;
  }

  int column(QuoteLayout layout) {
    return layout.first().column(role);
  }

  /** Returns the price from which a raw quote's vol is implied. */
  double price(RawQuote raw) {
    return this == LAST || Double.isNaN(raw.bid()) ? raw.price() : (raw.bid() + raw.ask()) / 2;
  }

  /**
   * Returns why a raw quote has no live price. A stated vol needs none, but is no better than a bid
   * and ask beside it.
   */
  Optional<String> fault(RawQuote raw) {
    if (this == LAST) {
      return first(!(raw.price() > 0), "no price").or(() -> first(raw.volume() == 0, "not traded"));
    }
    if (this == STATED && Double.isNaN(raw.bid()) && Double.isNaN(raw.ask())) {
      return Optional.empty();
    }
    return first(!(raw.bid() > 0), "no bid")
        .or(() -> first(!(raw.ask() > 0), "no ask"))
        .or(() -> first(raw.bid() > raw.ask(), "crossed"));
  }

  String describe(QuoteLayout layout) {
    String column = "the column '" + layout.body().heading(column(layout)) + "'";
    return switch (this) {
      case STATED -> "Vols are " + column;
      case MIDDLE -> "Vols are implied from the middle of bid and ask";
      case LAST -> "Vols are implied from " + column;
    };
  }

  private static Optional<String> first(boolean holds, String reason) {
    return holds ? Optional.of(reason) : Optional.empty();
  }
}

package org.esscher;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.api.Require;
import org.jspecify.annotations.Nullable;

/**
 * What an investor holds: positions and cash, all in one currency. It is immutable.
 *
 * <pre>{@code
 * Book book = Book.of(List.of(Book.Position.ofShares("IBM", 100).withPrice(250)), 5000);
 * }</pre>
 */
public final class Book {
  private final List<Position> positions;
  private final double cash;
  private final Optional<LocalDate> date;

  private Book(List<Position> positions, double cash, Optional<LocalDate> date) {
    this.positions = positions;
    this.cash = cash;
    this.date = date;
  }

  /**
   * Takes positions, of which those in the same asset add up, and cash, which is negative if it is
   * borrowed.
   */
  public static Book of(List<Position> positions, double cash) {
    return new Book(List.copyOf(positions), Require.finite("The cash", cash), Optional.empty());
  }

  /** Returns this book with the day on which it was held. A model of a far other day then warns. */
  public Book withDate(LocalDate day) {
    return new Book(positions, cash, Optional.of(day));
  }

  /** Returns the day on which it was held, if that is known. */
  public Optional<LocalDate> date() {
    return date;
  }

  /** Returns the positions, as they were given. */
  public List<Position> positions() {
    return positions;
  }

  /** Returns the cash. */
  public double cash() {
    return cash;
  }

  /** Returns the assets' names, each once. */
  public List<String> assets() {
    return positions.stream().map(Position::asset).distinct().toList();
  }

  /**
   * A quantity or a value of one asset; a short position is negative. Without a price, it takes the
   * last close.
   */
  public static final class Position {
    private static final OptionalDouble NONE = OptionalDouble.empty();

    private final String asset;
    private final OptionalDouble quantity;
    private final OptionalDouble value;
    private final OptionalDouble price;
    private final OptionalDouble lot;

    private Position(
        String asset,
        OptionalDouble quantity,
        OptionalDouble value,
        OptionalDouble price,
        OptionalDouble lot) {
      this.asset = asset;
      this.quantity = quantity;
      this.value = value;
      this.price = price;
      this.lot = lot;
    }

    /** Takes a number of shares. With 0, the position only gives a price or a lot. */
    public static Position ofShares(String asset, double quantity) {
      Require.finite("The quantity of " + asset, quantity);
      return new Position(asset, OptionalDouble.of(quantity), NONE, NONE, NONE);
    }

    /** Takes a market value. */
    public static Position ofValue(String asset, double value) {
      Require.finite("The value of " + asset, value);
      return new Position(asset, NONE, OptionalDouble.of(value), NONE, NONE);
    }

    /** Returns this position with the price of one share. */
    public Position withPrice(double each) {
      Require.positive("The price of " + asset, each);
      return new Position(asset, quantity, value, OptionalDouble.of(each), lot);
    }

    /** Returns this position with the number of shares in which it trades, in place of 1. */
    public Position withLot(double shares) {
      Require.positive("The lot of " + asset, shares);
      return new Position(asset, quantity, value, price, OptionalDouble.of(shares));
    }

    /** Returns the asset's name. */
    public String asset() {
      return asset;
    }

    /** Returns the number of shares, unless a value was given. */
    public OptionalDouble quantity() {
      return quantity;
    }

    /** Returns the market value, unless a quantity was given. */
    public OptionalDouble value() {
      return value;
    }

    /** Returns the price that was given. */
    public OptionalDouble price() {
      return price;
    }

    /** Returns the lot that was given. */
    public OptionalDouble lot() {
      return lot;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Position that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
      return parts().hashCode();
    }

    @Override
    public String toString() {
      return parts().toString();
    }

    private List<Object> parts() {
      return List.of(asset, quantity, value, price, lot);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Book that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return parts().toString();
  }

  private List<Object> parts() {
    return List.of(positions, cash, date);
  }
}

package org.esscher;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The trades that take a book near some weights. The kernel implements it and its parts, and all
 * are immutable.
 */
@ProviderType
public interface Orders {
  /** Returns the sales, and then the purchases. */
  List<Order> lines();

  /** Returns what they cost, in money. */
  double cost();

  /** Returns the book after them. Its cash is not negative. */
  Selection.Standing after();

  /** One trade. */
  @ProviderType
  interface Order {
    /** Returns the asset's name. */
    String asset();

    /** Returns the number of shares, in whole lots; a sale is negative. */
    double quantity();

    /** Returns the price at which it was worked out. */
    double price();
  }
}

package org.esscher.internal.position;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.esscher.Book;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Remark;

/** Compares the day of a book with that of the model which measures it. */
public final class BookAge {
  /** A book may be so many days younger, or one period if that is longer, as closes come late. */
  private static final int MOST_DAYS_YOUNGER = 7;

  /** The statement of the last month's end is often the latest that there is. */
  private static final int MOST_DAYS_OLDER = 35;

  private BookAge() {}

  /** Warns if the model has not seen the book's market, or if the book is long out of date. */
  public static List<Remark> remarks(Optional<Book> book, Model model) {
    Optional<LocalDate> held = book.flatMap(Book::date);
    Optional<LocalDate> fitted = model.fit().map(Fit::date);
    if (held.isEmpty() || fitted.isEmpty()) {
      return List.of();
    }
    long younger = ChronoUnit.DAYS.between(fitted.get(), held.get());
    double period = 366 / model.periodsPerYear();
    String text;
    if (younger > Math.max(MOST_DAYS_YOUNGER, period)) {
      text =
          "The book is of %s, but the model knows the market only up to %s, %s days earlier. Fit it to later prices.";
    } else if (-younger > Math.max(MOST_DAYS_OLDER, period)) {
      text =
          "The book is of %s, but the model is of %s, %s days later. Give the present positions and prices, or fit the model on the book's date.";
    } else {
      return List.of();
    }
    return List.of(
        Remark.warning("book-date", text.formatted(held.get(), fitted.get(), Math.abs(younger))));
  }
}

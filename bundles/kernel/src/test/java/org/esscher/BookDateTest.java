package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Provenance;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.fixtures.KnownBook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A book and the model that measures it should be of about the same day. */
class BookDateTest {
  private static final LocalDate FITTED = LocalDate.of(2025, 12, 31);

  @ParameterizedTest
  @CsvSource({"0, false", "3, false", "-30, false", "212, true", "-90, true"})
  void aBookOfAFarOtherDayIsWarnedOf(int daysYounger, boolean warned) {
    Vector each = Vector.of(0.5, 0.5, 0.5);
    Fit fit =
        new Fit(
            FITTED,
            new Fit.Returns(1000, 9, 0, each, each),
            Optional.empty(),
            new Fit.Search(true, 1, 1),
            Map.of(),
            List.of());
    Model model = KnownBook.normal().withFit(fit, Provenance.NONE, false);
    Book book =
        Book.of(List.of(Book.Position.ofValue("a", 100)), 0).withDate(FITTED.plusDays(daysYounger));

    List<Remark> remarks = Esscher.load().appraise(model, Request.DEFAULT.withBook(book)).remarks();

    assertThat(remarks.stream().anyMatch(one -> one.isWarning() && one.code().equals("book-date")))
        .isEqualTo(warned);
  }
}

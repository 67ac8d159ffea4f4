package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RequestTest {
  private static Request held(double cash) {
    return Request.DEFAULT.withBook(
        Book.of(List.of(Book.Position.ofShares("A", 2).withPrice(3)), cash));
  }

  @Test
  void requestsWithTheSamePartsAreEqual() {
    assertThat(held(1).withFrontier(3))
        .isEqualTo(held(1).withFrontier(3))
        .hasSameHashCodeAs(held(1).withFrontier(3))
        .isNotEqualTo(held(2).withFrontier(3))
        .isNotEqualTo(held(1));
    assertThat(Request.DEFAULT.withWindow(Window.LATEST)).isEqualTo(Request.DEFAULT);
  }

  @Test
  void itsTextShowsWhatDiffersFromTheDefault() {
    assertThat(Request.DEFAULT.withShock(Map.of("A", -0.1))).hasToString("Request{shock={A=-0.1}}");
  }

  @Test
  void anOutlookGoesIntoTheMandate() {
    assertThat(
            Request.DEFAULT.withOutlook(Outlook.DEFAULT.withTail(0.01).withHorizon(10)).mandate())
        .isEqualTo(Mandate.DEFAULT.withOutlook(new Outlook(0.01, 10)));
  }
}

package org.esscher.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.esscher.report.internal.Format.decimals;
import static org.esscher.report.internal.Format.inPercent;

import java.util.List;
import java.util.Map;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;

class TableTest {
  private record Holding(String name, String code, double weight) {}

  private static final List<Holding> BOOK =
      List.of(new Holding("Toyota", "7203", 1.25), new Holding("Ito En", "25935", -0.25));

  private static Table<Holding> table() {
    return Table.of("Asset", BOOK, Holding::name);
  }

  @Test
  void aColumnIsAlignedByItsTypeAndNotByItsLooks() {
    assertThat(table().text("Code", Holding::code).number("Weight", inPercent(0), Holding::weight))
        .hasToString(
            """
        Asset   Code   Weight
        Toyota  7203     125%
        Ito En  25935    -25%
        """);
  }

  @Test
  void numbersMayComeByNameOrInOrderAndAMissingOneIsADash() {
    assertThat(
            table()
                .number("Value", Format::amount, Map.of("Ito En", -1234.5))
                .number("Beta", decimals(1), Vector.of(0.96, Double.NaN)))
        .hasToString(
            """
        Asset       Value  Beta
        Toyota          -   1.0
        Ito En  -1,234.50     -
        """);
  }

  @Test
  void anOptionalColumnStaysIfOneRowHasANumber() {
    Table<Holding> table =
        table()
            .numberIfAny("None", decimals(1), each -> Double.NaN)
            .numberIfAny("Root", decimals(1), each -> Math.sqrt(each.weight()));
    assertThat(table.columns()).extracting(Table.Column::heading).containsExactly("Asset", "Root");
  }

  @Test
  void onlyTheChosenRowsOfTheLastColumnAreStarred() {
    assertThat(
            Table.numbered("No", BOOK)
                .number("Weight", decimals(2), Holding::weight)
                .starring(each -> each.weight() > 1))
        .hasToString(
            """
        No  Weight
        1   1.25 *
        2    -0.25
        """);
  }

  @Test
  void aCaptionStandsAloneIfItsTableIsEmpty() {
    CaptionedTable none =
        new CaptionedTable("Orders", "No order is needed.", Table.of("Order", List.of()));
    assertThat(CaptionedTable.text(List.of(none))).isEqualTo("\nNo order is needed.\n");
  }
}

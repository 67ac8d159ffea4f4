package org.esscher.io.internal.quotes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Quote;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.QuoteRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuoteNamesTest {
  @Test
  void aFileThatTellsTwoListingsApartKeepsThemApart(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("vols.csv"),
            "date,ticker,maturity,moneyness,iv\n2024-03-11,T,0.25,1,0.2\n2024-03-11,T.TO,0.25,0.9,0.4\n");
    MarketFiles.Smiles read =
        new MarketFiles(text -> {})
            .smiles(
                List.of(file), QuoteRules.DEFAULT, List.of("T", "IBM"), Optional.empty(), Map.of());
    assertThat(read.history().byDate().get(LocalDate.of(2024, 3, 11)).get("T"))
        .containsExactly(new Quote(0.25, 1, 0.2));
  }
}

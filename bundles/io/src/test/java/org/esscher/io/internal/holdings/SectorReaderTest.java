package org.esscher.io.internal.holdings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.esscher.io.market.MarketFiles;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SectorReaderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset;sector\nA;Health Care\nB;Health Care\nC-A;Industry",
        "A\tHealth Care\nb\thealth\u00a0 care\nC.A\tIndustry",
        "Sectors as of 1 March 2024\n\nasset,sector\nA,Health Care\nB,Health Care\nC-A,Industry",
        "Sectors, 2024\nSector|Ticker\nHealth Care|A\nHEALTH CARE|B\nIndustry|C/A",
        "Sector;all\nName;Symbol;Sector\nA, Inc.;A;Health Care\nB, Inc.;B;Health Care\n3C;C-A;Industry"
      })
  void anyLayoutGivesTheSameSectors(String text, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("sectors.csv"), text);

    assertThat(new MarketFiles(notice -> {}).sectors(file, List.of("A", "B", "C-A")))
        .isEqualTo(Map.of("A", "Health Care", "B", "Health Care", "C-A", "Industry"));
  }
}

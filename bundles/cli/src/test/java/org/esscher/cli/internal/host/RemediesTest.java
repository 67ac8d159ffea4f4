package org.esscher.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remedy;
import org.esscher.cli.EsscherTool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemediesTest {
  @Test
  void whatToTypeFollowsTheMessage() {
    assertThat(Remedies.message(new InvalidInputException("No."))).isEqualTo("No.");
    assertThat(
            Remedies.message(
                new InvalidInputException("No.").mendedBy(Remedy.GIVE_QUOTES, Remedy.GIVE_RATE)))
        .isEqualTo("No. Use --vols FILE and --rate NUMBER|FILE.");
  }

  @ParameterizedTest
  @CsvSource({
    "GIVE_RATE, portfolio",
    "GIVE_QUOTES, backtest",
    "GIVE_HOLDINGS, portfolio",
    "GIVE_START, backtest",
    "SHRINK, calibrate",
    "ADD_PLUGIN, backtest",
    "ADD_HISTORICAL, transform",
    "ADD_RISK_NEUTRAL, transform",
    "USE_UNCONVERGED, calibrate"
  })
  void eachFlagThatIsAdvisedExists(Remedy remedy, String command) {
    StringWriter help = new StringWriter();
    new EsscherTool().run(new PrintWriter(help), new PrintWriter(help), command, "--help");
    assertThat(flags(Remedies.message(new InvalidInputException("No.").mendedBy(remedy))))
        .isNotEmpty()
        .isSubsetOf(flags(help.toString()));
  }

  private static List<String> flags(String text) {
    return Pattern.compile("--[a-z-]+").matcher(text).results().map(MatchResult::group).toList();
  }
}

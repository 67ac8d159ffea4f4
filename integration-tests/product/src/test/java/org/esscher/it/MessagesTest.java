package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Below the doors, a message carries a hint and names no flag, which a Java caller cannot give. */
class MessagesTest {
  /** Text blocks, strings, characters and comments, so that none is taken for a part of another. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\\\])*+\"|'\\\\?.'|/\\*.*?\\*/|//[^\n]*");

  /** A name may also be joined on after the dashes. The flag of javac is none of ours. */
  private static final Pattern FLAG = Pattern.compile("(?<![\\w!-])--(?!release\\b)[a-z%\"]");

  @ParameterizedTest
  @ValueSource(strings = {"io", "kernel", "backtest", "report"})
  void noStringNamesAFlag(String bundle) throws IOException {
    try (Stream<Path> files = Files.walk(Project.ROOT.resolve("bundles/" + bundle + "/src/main"))) {
      List<Path> sources = files.filter(file -> file.toString().endsWith(".java")).toList();
      assertThat(sources).isNotEmpty();
      for (Path source : sources) {
        assertThat(stringsWithFlags(Files.readString(source))).as(source.toString()).isEmpty();
      }
    }
  }

  @Test
  void theSearchFindsFlagsInStringsAlone() {
    String source =
        """
        /** Not "--here". */
        char quote = '"'; // Nor "--here".
        refuse("Give --rate", "Use --" + key, "javac --release 17", "-----");
        """;
    assertThat(stringsWithFlags(source)).containsExactly("\"Give --rate\"", "\"Use --\"");
  }

  private static List<String> stringsWithFlags(String source) {
    return TOKEN
        .matcher(source)
        .results()
        .map(MatchResult::group)
        .filter(token -> token.startsWith("\"") && FLAG.matcher(token).find())
        .toList();
  }
}

package org.esscher.it;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A page of the manual.
 *
 * @param text its Markdown
 */
record Manual(String text) {
  static Manual page(String name) {
    return new Manual(Project.read(Project.ROOT.resolve(name)));
  }

  /** Returns its code blocks in one language. */
  List<String> blocks(String language) {
    return Pattern.compile("^```" + language + "\n(.*?)^```$", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}

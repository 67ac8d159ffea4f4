package org.esscher.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The terms that a page defines, each once, below the first thing that uses it. */
final class Terms {
  private final List<Term> open =
      Page.resource("terms.txt")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(Terms::term)
          .collect(Collectors.toCollection(ArrayList::new));

  /** A term, how it is written, and its meaning in one line. */
  record Term(String name, Pattern use, String meaning) {}

  private static Term term(String line) {
    String[] parts = line.split(" \\| ", 3);
    return new Term(parts[0], Pattern.compile("\\b(" + parts[1] + ")\\b"), parts[2]);
  }

  /** Returns the terms that some text is the first to use. */
  List<Term> newIn(String text) {
    List<Term> used = open.stream().filter(term -> term.use().matcher(text).find()).toList();
    open.removeAll(used);
    return used;
  }
}

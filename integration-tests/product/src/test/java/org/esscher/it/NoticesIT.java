package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the zip's table of third-party software, and its licence texts, against its jars. */
class NoticesIT {
  /** Words from the end of each licence's conditions, which a mere pointer to it lacks. */
  private static final Map<String, String> WORDS =
      Map.of(
          "Apache-2.0",
          "END OF TERMS AND CONDITIONS",
          "BSD-2-Clause",
          "Redistributions in binary form must reproduce",
          "BSD-3-Clause",
          "endorse or promote products",
          "0BSD",
          "with or without fee is hereby granted",
          "MIT",
          "The above copyright notice and this permission notice",
          "MPL-1.1",
          "MULTIPLE-LICENSED CODE",
          "EPL-2.0",
          "Form of Secondary Licenses Notice");

  @TempDir private static Path place;
  private static Path home;
  private static List<Notice> notices;
  private static final Map<Path, List<String>> JARS = new TreeMap<>();

  /** One row of the table. If it names no contents, it covers the whole of its jars. */
  private record Notice(
      String software,
      String jars,
      List<String> contents,
      String licence,
      String holder,
      List<String> texts) {
    static Notice of(String row) {
      String[] cells = row.split(" *\\| *");
      List<String> where = codes(cells[2]);
      return new Notice(
          cells[1],
          where.get(0),
          where.subList(1, where.size()),
          cells[3],
          cells[4],
          codes(cells[5]));
    }

    boolean covers(Path jar, String entry) {
      return jar.getFileName().toString().matches(jars.replace("*", ".*") + "(-\\d.*)?\\.jar")
          && (contents.isEmpty() || contents.stream().anyMatch(entry::startsWith));
    }

    List<Path> found() {
      return JARS.keySet().stream()
          .filter(jar -> JARS.get(jar).stream().anyMatch(entry -> covers(jar, entry)))
          .toList();
    }

    private static List<String> codes(String cell) {
      return Pattern.compile("`([^`]+)`")
          .matcher(cell)
          .results()
          .map(code -> code.group(1))
          .toList();
    }
  }

  @BeforeAll
  static void unpack() throws IOException {
    Run.script(place, "unzip -q '" + Project.PRODUCT + "'/esscher-*.zip").succeeded();
    home = place.resolve("esscher-1.0.0");
    notices =
        Project.read(home.resolve("THIRD-PARTY.md"))
            .lines()
            .filter(line -> line.startsWith("|"))
            .skip(2)
            .map(Notice::of)
            .toList();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path path : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        try (JarFile jar = new JarFile(path.toFile())) {
          JARS.put(path, jar.stream().map(JarEntry::getName).toList());
        }
      }
    }
  }

  @Test
  void allForeignCodeHasANotice() {
    assertThat(JARS).isNotEmpty();
    JARS.forEach(
        (jar, entries) ->
            assertThat(entries)
                .as("code without a notice in %s", jar.getFileName())
                .filteredOn(NoticesIT::isForeignCode)
                .allMatch(entry -> notices.stream().anyMatch(notice -> notice.covers(jar, entry))));
  }

  @Test
  void eachNoticeIsOfSomethingShippedAndHasItsLicenceInFull() throws IOException {
    for (Notice notice : notices) {
      assertThat(notice.found()).as(notice.software()).isNotEmpty();
      for (Path jar : notice.found()) {
        List<String> texts = new ArrayList<>();
        for (String name : notice.texts()) {
          texts.add(
              name.startsWith("META-INF/") ? within(jar, name) : Project.read(home.resolve(name)));
        }
        String text = String.join(" ", texts).replaceAll("\\s+", " ");
        assertThat(text)
            .as("%s in %s", notice.software(), jar)
            .contains(WORDS.get(notice.licence()));
        if (notice.jars().startsWith("esscher-")) {
          assertThat(text).as(notice.software()).contains(notice.holder());
        }
      }
    }
  }

  @Test
  void eachLicenceTextBelongsToANotice() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("licenses"))) {
      assertThat(files.map(file -> "licenses/" + file.getFileName()))
          .isNotEmpty()
          .isSubsetOf(notices.stream().flatMap(notice -> notice.texts().stream()).toList());
    }
  }

  private static boolean isForeignCode(String entry) {
    return entry.endsWith(".min.js")
        || entry.endsWith(".code")
        || (entry.endsWith(".class")
            && !entry.startsWith("org/esscher/")
            && !entry.endsWith("module-info.class"));
  }

  /** Reads a jar's file, which may end in {@code .txt}. */
  private static String within(Path path, String name) throws IOException {
    try (JarFile jar = new JarFile(path.toFile())) {
      JarEntry entry = jar.getJarEntry(JARS.get(path).contains(name) ? name : name + ".txt");
      assertThat(entry).as("%s in %s", name, path).isNotNull();
      return new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}

package org.esscher.cli.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.api.InvalidInputException;
import org.esscher.io.PluginJars;
import org.esscher.report.internal.Verdict;
import org.esscher.testkit.Conformance;

/** The outcome of {@code plugins verify}: every check on every plug-in of one jar. */
final class Verification {
  private final StringBuilder text = new StringBuilder();
  private final Map<Catalogue.Entry, List<Map.Entry<String, Optional<String>>>> faults =
      new LinkedHashMap<>();
  private final List<String> rejections;

  /** Loads a jar by itself, with the jars beside it as libraries, and checks it. */
  Verification(Path jar, Catalogue installed) {
    if (!Files.isRegularFile(jar)) {
      throw new InvalidInputException("There is no jar " + jar + ". Check the path.");
    }
    Catalogue own =
        PluginJars.add(
            Catalogue.EMPTY,
            List.of(jar),
            PluginJars.in(Objects.requireNonNull(jar.toAbsolutePath().getParent())));
    if (own.entries().isEmpty() && own.rejections().isEmpty()) {
      throw new InvalidInputException(
          "%s lists no plug-in. Name its class in a file such as %s."
              .formatted(jar, PluginKind.SUBORDINATOR.servicesFile()));
    }
    Catalogue together = installed;
    for (Catalogue.Entry entry : own.entries()) {
      check(entry, installed);
      if (installed.entries().stream().noneMatch(other -> other.source().equals(entry.source()))) {
        together = together.with(entry.kind(), entry.source(), entry::plugin);
      }
    }
    rejections =
        Stream.concat(
                own.rejections().stream(),
                together.rejections().stream().skip(installed.rejections().size()))
            .map(Catalogue.Rejection::cause)
            .toList();
    for (String cause : rejections) {
      text.append("FAIL  %s cannot be installed: %s.\n".formatted(jar.getFileName(), cause));
    }
  }

  private void check(Catalogue.Entry entry, Catalogue partners) {
    text.append(entry.kind().label()).append(' ').append(entry.plugin().id()).append('\n');

    for (Conformance.Finding finding : Conformance.check(entry.plugin(), partners)) {
      String verdict = finding.fault().isPresent() ? "FAIL" : "ok  ";
      String cause = finding.fault().map(fault -> ": " + fault).orElse("");
      text.append("  %s  %s%s\n".formatted(verdict, finding.check(), cause));
      faults
          .computeIfAbsent(entry, first -> new ArrayList<>())
          .add(Map.entry(finding.check(), finding.fault()));
    }
  }

  Verdict verdict() {
    return new Verdict(faults, rejections);
  }

  String text() {
    return text
        + (verdict().failures() == 0
            ? "All checks passed.\n"
            : "Checks that failed: %s. Mend the first one first: later faults often follow from it.\n"
                .formatted(verdict().failures()));
  }
}

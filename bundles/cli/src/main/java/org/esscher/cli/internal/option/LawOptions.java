package org.esscher.cli.internal.option;

import java.util.Optional;
import org.esscher.Law;
import org.esscher.Outlook;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which law of the returns to use. */
public final class LawOptions {
  @Option(
      names = "--law",
      paramLabel = "NAME",
      description =
          "historical (default), or implied: the law that options price at --horizon, which holds a risk premium.")
  private @Nullable String law;

  public Optional<Law> given() {
    return Optional.ofNullable(law).map(Law::named);
  }

  public Outlook applyTo(Outlook outlook) {
    return given().map(outlook::withLaw).orElse(outlook);
  }
}

package org.esscher.cli.internal.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.esscher.api.EsscherException;
import org.esscher.api.Hint;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remedy;

/** Adds to the kernel's messages, which speak of settings, what to type. */
public final class Remedies {
  private Remedies() {}

  public static String message(EsscherException failure) {
    return failure.getMessage()
        + (failure.remedies().isEmpty()
            ? ""
            : failure.remedies().stream()
                .map(Remedies::typed)
                .collect(Collectors.joining(" and ", " Use ", ".")))
        + flags(failure.hints());
  }

  /** Spells each hint as a sentence of flags, to follow its message. */
  static String flags(List<Hint> hints) {
    return hints.stream()
        .map(hint -> " Use " + hint.spell((key, value) -> ("--" + key + " " + value).strip()) + ".")
        .collect(Collectors.joining());
  }

  private static String typed(Remedy remedy) {
    return switch (remedy) {
      case GIVE_RATE -> "--rate NUMBER|FILE";
      case GIVE_QUOTES -> "--vols FILE";
      case GIVE_HOLDINGS -> "--holdings FILE";
      case GIVE_START -> "--window N or --start DATE";
      case FIT_SURFACE -> "--calibrator surface";
      case GIVE_CAPITAL -> "--capital X";
      case GIVE_BENCHMARK -> "--benchmark FILE|equal";
      case GIVE_SECTORS -> "--sectors FILE";
      case GIVE_PRICES -> "--prices FILE";
      case GIVE_POSITIONS -> "--positions FILE";
      case ALLOW_SHORT_HISTORIES -> "--min-history N";
      case SHRINK -> "--shrinkage 0.05, for example";
      case ADD_PLUGIN -> "--plugins DIR";
      case LIST_OPTIONS -> "'esscher plugins' to list them";
      case ADD_HISTORICAL -> "'transform --to historical'";
      case ADD_RISK_NEUTRAL -> "'transform --rate R'";
      case USE_UNCONVERGED -> "'calibrate --out' and pass that file, if you want the model anyway";
    };
  }

  /** Tells whether an argument names a table, and so was meant as data. */
  public static boolean looksLikeData(String argument) {
    return argument.toLowerCase(Locale.ROOT).matches(".*\\.(csv|tsv|txt|xlsx?)(#.*)?");
  }

  /** Says what to type, if a file that failed to open as a saved result is a table of data. */
  public static InvalidInputException forDataAsModel(
      Path file, InvalidInputException wrong, boolean takesPrices) {
    return looksLikeData(file.toString())
        ? new InvalidInputException(
            file
                + " is not a file that Esscher saved. If it holds prices, "
                + (takesPrices
                    ? "write --prices " + file + "."
                    : "fit a model first: esscher calibrate --prices "
                        + file
                        + " --out model.json"),
            wrong)
        : wrong;
  }
}

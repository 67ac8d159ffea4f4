package org.esscher;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;
import org.jspecify.annotations.Nullable;

/**
 * The mean returns that a mandate believes in. They move a model's drifts, and nothing else. It is
 * immutable.
 */
public final class Means {
  /** The model's own means, with no views. */
  public static final Means SAMPLE = new Means(Source.SAMPLE, 0.04, List.of());

  private final Source source;
  private final double premium;
  private final List<View> views;

  /** Where the means come from, before any views. Later releases may add constants. */
  public enum Source {
    /** The model's own, which are those of its window. */
    SAMPLE,
    /** The mean over the assets of the model's own, for all alike. */
    EQUAL,
    /**
     * Those under which the benchmark has the best ratio of excess return to the mandate's risk.
     */
    EQUILIBRIUM;

    /** Returns the source with a {@link #label}. */
    public static Source named(String label) {
      for (Source each : values()) {
        if (each.label().equalsIgnoreCase(label)) {
          return each;
        }
      }
      throw new InvalidInputException(
          "The means are sample, equal or equilibrium, not '" + label + "'.");
    }

    /** Returns its name in options. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * An opinion, in Black and Litterman's sense.
   *
   * @param subject an asset, or {@code A/B} for A's return over B's
   * @param yearlyReturn the mean log-return per year
   * @param confidence from 0, which changes nothing, to 1, which makes the view hold exactly
   */
  public record View(String subject, double yearlyReturn, double confidence) {
    /** The confidence that weighs a view as much as the means before it. */
    public static final double EVEN = 0.5;

    /** Checks the numbers. */
    public View {
      Require.yearly("The return in the view on " + subject, yearlyReturn);
      if (!(confidence >= 0 && confidence <= 1)) {
        throw new InvalidInputException(
            "The confidence of the view on %s must be from 0 to 1, but is %s. Write 75%% as 0.75."
                .formatted(subject, confidence));
      }
    }

    /** Reads {@code A=RETURN[@CONFIDENCE]} or {@code A/B=RETURN[@CONFIDENCE]}. */
    public static View parse(String text) {
      String number = "\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)(%?)\\s*";
      Matcher parts = Pattern.compile("(.+)=" + number + "(?:@" + number + ")?").matcher(text);
      if (!parts.matches()) {
        throw new InvalidInputException(
            "'%s' is not a view. Write it as AAPL=0.1, or AAPL/IBM=0.02@0.8 with a confidence."
                .formatted(text));
      }
      return new View(
          parts.group(1).strip(),
          number(parts, 2),
          parts.group(4) == null ? EVEN : number(parts, 4));
    }

    private static double number(Matcher parts, int group) {
      return Double.parseDouble(parts.group(group)) / (parts.group(group + 1).isEmpty() ? 1 : 100);
    }
  }

  private Means(Source source, double premium, List<View> views) {
    this.source = source;
    this.premium = premium;
    this.views = views;
  }

  /** Returns these means from another source. */
  public Means withSource(Source other) {
    return new Means(other, premium, views);
  }

  /**
   * Returns these means with the benchmark's yearly return above the risk-free rate, for an
   * equilibrium.
   */
  public Means withPremium(double yearly) {
    return new Means(
        source, Require.yearly("The premium", Require.positive("The premium", yearly)), views);
  }

  /** Returns these means with other views on top. */
  public Means withViews(List<View> opinions) {
    return new Means(source, premium, List.copyOf(opinions));
  }

  /** Returns where the means come from. */
  public Source source() {
    return source;
  }

  /** Returns the benchmark's yearly premium: 4% unless it was set. */
  public double premium() {
    return premium;
  }

  /** Returns the views. */
  public List<View> views() {
    return views;
  }

  /** Tells whether these are just the model's own means. */
  public boolean areTheModels() {
    return source == Source.SAMPLE && views.isEmpty();
  }

  String describe() {
    String opinions = " and " + views.size() + (views.size() == 1 ? " view" : " views");
    String above = source == Source.EQUILIBRIUM ? " with a premium of " + percent(premium) : "";
    return source.label() + " means" + above + (views.isEmpty() ? "" : opinions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Means that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return parts().toString();
  }

  private List<Object> parts() {
    return List.of(source, premium, views);
  }
}

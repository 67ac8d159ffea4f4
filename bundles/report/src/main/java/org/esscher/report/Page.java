package org.esscher.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.io.Json;
import org.esscher.io.internal.FileAccess;
import org.esscher.report.internal.Program;
import org.esscher.report.internal.Table;

/**
 * An HTML page under construction. Every piece of text is escaped here, and no other class makes
 * markup.
 */
final class Page {

  /** A table with so many rows scrolls on a screen. */
  private static final int LONG = 60;

  /** On a phone, each row of a table with more columns becomes a card. */
  private static final int NARROW = 3;

  private final String title;
  private final String subtitle;
  private final StringBuilder body = new StringBuilder();
  private final List<String> sections = new ArrayList<>();
  private final List<Json> charts = new ArrayList<>();
  private final Terms terms = new Terms();
  private final StringBuilder undefined = new StringBuilder();
  private boolean folding;
  private boolean inFold;

  /** Starts a page with its findings in plain sentences, and then the reasons to doubt them. */
  Page(
      String title,
      String subtitle,
      List<String> summary,
      boolean simulated,
      List<String> warnings) {
    this.title = title;
    this.subtitle = subtitle;
    append("<div class=\"summary\">");
    summary.forEach(this::text);
    append("</div>");
    if (simulated) {
      paragraph(
          "warning", "This page rests on simulated data. It says nothing of any real market.");
    }
    warnings.forEach(each -> paragraph("warning", each));
  }

  Page section(String heading) {
    endSection();
    inFold = folding;
    use(heading);
    return folding ? append("<details>" + element("summary", heading)) : heading(heading);
  }

  /** Folds the sections that follow. */
  Page forModellers() {
    endSection();
    folding = true;
    return heading("For modellers");
  }

  private Page heading(String text) {
    sections.add(text);
    return append(element("h2", attribute("id", "s" + sections.size()), text));
  }

  Page subheading(String text) {
    return append(element("h3", text));
  }

  private void endSection() {
    define();
    append(inFold ? "</details>" : "");
    inFold = false;
  }

  /** Notes a text whose terms may need defining. */
  private void use(String text) {
    undefined.append(text).append('\n');
  }

  /** Defines the terms that have been used for the first time. */
  private Page define() {
    List<Terms.Term> found = terms.newIn(undefined.toString());
    undefined.setLength(0);
    return group(
        "dl",
        found,
        term ->
            "<div>" + element("dt", term.name()) + " " + element("dd", term.meaning()) + "</div>");
  }

  /** Ends the page with all that is needed to make it again. */
  Page settings(Map<String, String> settings) {
    endSection();
    folding = false;
    Map<String, String> all = new LinkedHashMap<>(settings);
    all.putIfAbsent("Program", Program.VERSION);
    return section("How this page was made")
        .table(Table.of("Setting", all).text("Value", value -> value));
  }

  private Page paragraph(String kind, String text) {
    use(text);
    return append(element("p", attribute("class", kind), text));
  }

  Page text(String text) {
    return paragraph("text", text);
  }

  Page aside(String text) {
    return paragraph("aside", text);
  }

  Page list(List<String> items) {
    items.forEach(this::use);
    return group("ul", items, item -> element("li", item));
  }

  /** Adds some items within one element, unless there are none. */
  private <T> Page group(String tag, List<T> items, Function<T, String> markup) {
    String inside = items.stream().map(markup).collect(Collectors.joining());
    return items.isEmpty() ? this : append("<" + tag + ">" + inside + "</" + tag + ">");
  }

  Page table(Table<?> table) {
    List<Table.Column> columns = table.columns();
    int rows = table.names().size();
    boolean wide = columns.size() > NARROW;
    table.names().forEach(this::use);
    String style = "table" + (rows >= LONG ? " long" : "") + (wide ? " wide" : "");
    append("<div" + attribute("class", style) + "><table><thead>");
    body.append("<tr>");
    for (Table.Column column : columns) {
      use(column.heading());
      body.append(element("th", attribute("class", kind(column)), column.heading()));
    }
    append("</tr></thead><tbody>");
    for (int row = 0; row < rows; row++) {
      body.append("<tr>");
      for (Table.Column column : columns) {
        Table.Cell cell = column.cells().get(row);
        String look = attribute("class", kind(column) + (cell.starred() ? " marked" : ""));
        String label = wide ? attribute("data-label", column.heading()) : "";
        body.append(element("td", look + label, cell.text()));
      }
      append("</tr>");
    }
    return append("</tbody></table></div>").define();
  }

  private static String kind(Table.Column column) {
    return column.numeric() ? "number" : "text";
  }

  Page tableIfAny(Table<?> table) {
    return table.isEmpty() ? this : table(table);
  }

  /** Adds charts, so many in a row. */
  Page charts(int across, List<Chart> figures) {
    append("<div class=\"charts across" + across + "\">");
    for (Chart chart : figures) {
      charts.add(chart.spec());
      use(chart.title());
      String canvas = "<div class=\"chart\" role=\"img\"" + attribute("aria-label", chart.title());
      append("<figure>" + element("figcaption", chart.title()) + canvas + "></div></figure>");
    }
    return append("</div>").define();
  }

  Page chart(Chart chart) {
    return charts(1, List.of(chart));
  }

  void write(Path file) {
    endSection();
    String contents =
        IntStream.range(0, sections.size())
            .mapToObj(k -> element("a", attribute("href", "#s" + (k + 1)), sections.get(k)))
            .collect(Collectors.joining());
    FileAccess.write(
        file,
        html -> {
          StringWriter data = new StringWriter();
          new Json().put("charts", charts).writeTo(data);
          // No text within the data can end its element once it has no angle bracket.
          String safe = data.toString().replace("<", "\\u003c");
          html.write(
              resource("page.html")
                  .formatted(
                      escape(title),
                      resource("report.css"),
                      escape(subtitle),
                      contents,
                      body,
                      safe,
                      resource("echarts.min.js"),
                      resource("report.js")));
        });
  }

  private Page append(String markup) {
    body.append(markup).append('\n');
    return this;
  }

  private static String element(String tag, String text) {
    return element(tag, "", text);
  }

  private static String element(String tag, String attributes, String text) {
    return "<" + tag + attributes + ">" + escape(text) + "</" + tag + ">";
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + escape(value) + "\"";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  static String resource(String name) {
    try (InputStream bytes = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}

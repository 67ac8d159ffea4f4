package org.esscher.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.io.Json;
import org.esscher.io.internal.FileAccess;
import org.esscher.report.internal.Exhibit;
import org.esscher.report.internal.Program;

/**
 * An HTML page under construction. Every piece of text is escaped here, and nowhere else is markup
 * made.
 */
final class Page {
  private static final Pattern NUMBER =
      Pattern.compile("-|infinite|<?[-+]?[0-9][0-9.,e+-]*%?( .*)?");

  /** A table with more rows scrolls on a screen. */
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
    Stream.concat(
            Stream.of("This page rests on simulated data. It says nothing of any real market.")
                .filter(any -> simulated),
            warnings.stream())
        .distinct()
        .forEach(each -> paragraph("warning", each));
  }

  Page section(String heading) {
    endSection();
    inFold = folding;
    undefined.append(heading).append('\n');
    return folding
        ? append("<details><summary>" + escape(heading) + "</summary>")
        : heading(heading);
  }

  /** Folds the sections that follow. */
  Page forModellers() {
    endSection();
    folding = true;
    return heading("For modellers");
  }

  private Page heading(String text) {
    sections.add(text);
    return append("<h2 id=\"s" + sections.size() + "\">" + escape(text) + "</h2>");
  }

  Page subheading(String text) {
    return append("<h3>" + escape(text) + "</h3>");
  }

  private void endSection() {
    define();
    append(inFold ? "</details>" : "");
    inFold = false;
  }

  /** Defines the terms that have been used for the first time. */
  private Page define() {
    List<Terms.Term> found = terms.newIn(undefined.toString());
    undefined.setLength(0);
    return found.isEmpty()
        ? this
        : append(
            found.stream()
                .map(
                    term ->
                        "<div><dt>"
                            + escape(term.name())
                            + "</dt> <dd>"
                            + escape(term.meaning())
                            + "</dd></div>")
                .collect(Collectors.joining("", "<dl>", "</dl>")));
  }

  /** Ends the page with all that is needed to make it again. */
  Page settings(Map<String, String> settings) {
    endSection();
    folding = false;
    Map<String, String> all = new LinkedHashMap<>(settings);
    all.putIfAbsent("Program", Program.VERSION);
    return section("How this page was made")
        .table(
            Stream.concat(
                    Stream.of(List.of("Setting", "Value")),
                    all.entrySet().stream().map(each -> List.of(each.getKey(), each.getValue())))
                .toList());
  }

  private Page paragraph(String kind, String text) {
    undefined.append(text).append('\n');
    return append("<p class=\"" + kind + "\">" + escape(text) + "</p>");
  }

  Page text(String text) {
    return paragraph("text", text);
  }

  Page aside(String text) {
    return paragraph("aside", text);
  }

  Page list(List<String> items) {
    items.forEach(item -> undefined.append(item).append('\n'));
    return items.isEmpty()
        ? this
        : append(
            items.stream()
                .map(item -> "<li>" + escape(item) + "</li>")
                .collect(Collectors.joining("", "<ul>", "</ul>")));
  }

  /** Adds a table whose first row is its header. A cell that ends in a star stands out. */
  Page table(List<List<String>> rows) {
    List<String> classes =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                column ->
                    column > 0
                            && rows.stream()
                                .skip(1)
                                .allMatch(row -> NUMBER.matcher(row.get(column)).matches())
                        ? "number"
                        : "text")
            .toList();
    append(
        "<div class=\""
            + "table"
            + (rows.size() > LONG ? " long" : "")
            + (classes.size() > NARROW ? " wide" : "")
            + "\"><table><thead>");
    undefined.append(String.join("\n", rows.get(0))).append('\n');
    rows.forEach(row -> undefined.append(row.get(0)).append('\n'));
    for (int line = 0; line < rows.size(); line++) {
      String tag = line == 0 ? "th" : "td";
      body.append("<tr>");
      for (int column = 0; column < classes.size(); column++) {
        String cell = rows.get(line).get(column);
        body.append(
            "<"
                + tag
                + " class=\""
                + classes.get(column)
                + (cell.endsWith(" *") ? " marked" : "")
                + (line > 0 && classes.size() > NARROW
                    ? "\" data-label=\"" + escape(rows.get(0).get(column))
                    : "")
                + "\">"
                + escape(cell)
                + "</"
                + tag
                + ">");
      }
      append(line == 0 ? "</tr></thead><tbody>" : "</tr>");
    }
    return append("</tbody></table></div>").define();
  }

  Page exhibit(Exhibit exhibit) {
    section(exhibit.title()).text(exhibit.caption());
    return exhibit.rows().size() > 1 ? table(exhibit.rows()) : this;
  }

  /** Adds charts, so many in a row. */
  Page charts(int across, List<Chart> figures) {
    append("<div class=\"charts across" + across + "\">");
    for (Chart chart : figures) {
      charts.add(chart.spec());
      undefined.append(chart.title()).append('\n');
      append(
          "<figure><figcaption>"
              + escape(chart.title())
              + "</figcaption><div class=\"chart\" role=\"img\" aria-label=\""
              + escape(chart.title())
              + "\"></div></figure>");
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
            .mapToObj(k -> "<a href=\"#s" + (k + 1) + "\">" + escape(sections.get(k)) + "</a>")
            .collect(Collectors.joining());
    FileAccess.write(
        file,
        html -> {
          StringWriter data = new StringWriter();
          new Json().put("charts", charts).writeTo(data);
          html.write(
              """
              <!DOCTYPE html>
              <html lang="en"><head><meta charset="utf-8">
              <meta name="viewport" content="width=device-width, initial-scale=1">
              <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
              <link rel="icon" href="data:,">
              """);
          html.write(
              "<title>"
                  + escape(title)
                  + "</title><style>"
                  + resource("report.css")
                  + "</style></head><body>\n");
          html.write(
              "<header><h1>"
                  + escape(title)
                  + "</h1><p>"
                  + escape(subtitle)
                  + "</p><nav>"
                  + contents
                  + "</nav></header>\n<main>"
                  + body
                  + "</main>\n");
          html.write(
              "<footer>Made with Esscher. The method is Bianchi and Tassinari's. Charts by Apache ECharts.</footer>\n");
          // No text within the data can end its element once it has no angle bracket.
          html.write(
              "<script type=\"application/json\" id=\"data\">"
                  + data.toString().replace("<", "\\u003c")
                  + "</script>\n");
          html.write(
              "<script>"
                  + resource("echarts.min.js")
                  + "</script>\n<script>"
                  + resource("report.js")
                  + "</script></body></html>\n");
        });
  }

  private Page append(String markup) {
    body.append(markup).append('\n');
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String resource(String name) throws IOException {
    try (InputStream bytes = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}

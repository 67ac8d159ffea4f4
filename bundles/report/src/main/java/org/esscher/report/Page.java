package org.esscher.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.io.Json;
import org.esscher.io.internal.FileAccess;
import org.esscher.report.internal.Exhibit;

/**
 * An HTML page under construction. Every piece of text is escaped here, and nowhere else is markup
 * made.
 */
final class Page {
  private static final Pattern NUMBER =
      Pattern.compile("-|infinite|<?[-+]?[0-9][0-9.,e+-]*%?( .*)?");

  private final String title;
  private final String subtitle;
  private final StringBuilder body = new StringBuilder();
  private final List<String> sections = new ArrayList<>();
  private final List<Json> charts = new ArrayList<>();

  Page(String title, String subtitle, boolean simulated) {
    this.title = title;
    this.subtitle = subtitle;
    if (simulated) {
      warning("This page rests on simulated data. It says nothing of any real market.");
    }
  }

  Page section(String heading) {
    sections.add(heading);
    return append("<h2 id=\"s" + sections.size() + "\">" + escape(heading) + "</h2>");
  }

  Page text(String paragraph) {
    return append("<p>" + escape(paragraph) + "</p>");
  }

  Page aside(String paragraph) {
    return append("<p class=\"aside\">" + escape(paragraph) + "</p>");
  }

  Page warning(String paragraph) {
    return append("<p class=\"warning\">" + escape(paragraph) + "</p>");
  }

  Page list(List<String> items) {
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
    append("<div class=\"" + (rows.size() > 60 ? "table long" : "table") + "\"><table><thead>");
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
                + "\">"
                + escape(cell)
                + "</"
                + tag
                + ">");
      }
      append(line == 0 ? "</tr></thead><tbody>" : "</tr>");
    }
    return append("</tbody></table></div>");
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
      append(
          "<figure><figcaption>"
              + escape(chart.title())
              + "</figcaption><div class=\"chart\" role=\"img\" aria-label=\""
              + escape(chart.title())
              + "\"></div></figure>");
    }
    return append("</div>");
  }

  Page chart(Chart chart) {
    return charts(1, List.of(chart));
  }

  void write(Path file) {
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

package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the reports in a real browser. */
@Tag("slow")
class ReportIT {
  private static final String HOSTILE = "</script><b id=injected>";

  /** The page's own policy would hide a request, so the probe runs without it. */
  private static final String PROBE =
      "<script>addEventListener('load', () => setTimeout(() => document.title = 'requests ' + performance.getEntriesByType('resource').length, 200))</script>";

  @TempDir private Path folder;
  private List<String> data;

  @BeforeEach
  void writeAMarketWithHostileNames() {
    Run.of("simulate --assets 5 --days 500 --model mnig --out", folder).succeeded();
    for (String name : List.of("prices.csv", "vols.csv")) {
      Project.write(
          folder.resolve(name),
          Project.read(folder.resolve(name)).replace("SIM01", HOSTILE).replace("SIM02", "=1+1"));
    }
    data =
        Run.split(
            "--window 240 --model mnig --rate 0.03 --prices",
            folder.resolve("prices.csv"),
            "--vols",
            folder.resolve("vols.csv"));
  }

  @Test
  void theBacktestsChartsAreDrawn() {
    Run.of("backtest", data, "--cost 0.001 --out", folder.resolve("out")).succeeded();
    assertThat(Project.read(folder.resolve("out/weights.csv")))
        .contains(",'=1+1,")
        .doesNotContain(",=1+1");
    expectDrawn(
        folder.resolve("out/report.html"),
        "Wealth",
        "Drawdown",
        "Median ARPE",
        "ARPE by asset",
        "Log-likelihood",
        "AIC",
        "BIC",
        "KS distance by asset",
        "One-day AVaR",
        "Sharpe ratio",
        "Breaches of");
  }

  @Test
  void thePortfoliosChartsAreDrawn() {
    Run.of("portfolio", data, "--frontier 5 --report", folder.resolve("page.html")).succeeded();
    expectDrawn(
        folder.resolve("page.html"),
        "Holdings",
        "Mean return against risk",
        "=1+1, ARPE",
        "=1+1, KS");
  }

  @Test
  void aPageOpensWithItsFiguresDefinesEachTermOnceAndEndsWithItsOrigin()
      throws NoSuchAlgorithmException, IOException {
    JsonNode result =
        Run.of("portfolio --json", data, "--report", folder.resolve("page.html")).json();
    String html = Project.read(folder.resolve("page.html"));
    String hash =
        HexFormat.of()
            .formatHex(
                MessageDigest.getInstance("SHA-256")
                    .digest(Files.readAllBytes(folder.resolve("prices.csv"))));

    assertThat(html)
        .containsSubsequence(
            String.format(
                Locale.ROOT, "the mean loss is %.2f%%", 100 * result.get("avar").doubleValue()),
            "<dt>Average value at risk",
            "<details>",
            "<dt>ARPE",
            "esscher 1.0.0",
            "--window 240",
            hash)
        .containsOnlyOnce("<dt>Average value at risk");
  }

  @Test
  void aStrategyIsHeldAgainstOneReferenceAndKeepsItsColour() {
    JsonNode result =
        Run.of(
                "backtest --json --strategies mv,ew,ma:mnig:double",
                data,
                "--out",
                folder.resolve("out"))
            .json();
    String html = Project.read(folder.resolve("out/report.html"));
    JsonNode strategies = result.get("strategies");
    double gap =
        strategies.get(1).get("volatility").doubleValue()
            - strategies.get(0).get("volatility").doubleValue();

    assertThat(
            html.substring(html.indexOf("Strategy less mv"), html.indexOf("Worst drawdowns</h2>")))
        .containsSubsequence(
            ">ew<",
            String.format(Locale.ROOT, "\"Volatility\">%.2f%%", 100 * gap),
            ">ma:mnig:double<")
        .doesNotContain(">mv<");
    JsonNode charts = Run.parse(html.replaceFirst("(?s).*id=\"data\">(.*?)</script>.*", "$1"));
    assertThat(
            charts.findParents("colour").stream()
                .filter(series -> series.get("name").asText().endsWith("mnig:double"))
                .map(series -> series.get("colour").intValue()))
        .hasSizeGreaterThan(4)
        .containsOnly(2);
  }

  @Test
  void nothingIsCutOnAPhone() {
    Run.of("backtest", data, "--out", folder.resolve("out")).succeeded();
    // A headless window has a least width, so the page goes into a frame.
    String probe =
        "<script>document.querySelectorAll('details').forEach(fold => fold.open = true); setTimeout(() => parent.document.title = 'cut ' + [document.documentElement, ...document.querySelectorAll('.table')].filter(each => each.scrollWidth > each.clientWidth + 1).length, 500)</script>";
    String page =
        (Project.read(folder.resolve("out/report.html")) + probe)
            .replace("&", "&amp;")
            .replace("\"", "&quot;");

    assertThat(
            open("<title></title><iframe width=375 height=700 srcdoc=\"" + page + "\"></iframe>")
                .out())
        .contains("<title>cut 0</title>");
  }

  @Test
  void theProbeSeesErrorsAndRequests() throws IOException {
    com.sun.net.httpserver.HttpServer server =
        com.sun.net.httpserver.HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    try {
      Run run =
          open(
              "<title></title><img src='http://127.0.0.1:"
                  + server.getAddress().getPort()
                  + "/x'><script>missing()</script>"
                  + PROBE);
      assertThat(run.err()).contains(":CONSOLE");
      assertThat(run.out()).contains("<title>requests 1</title>");
    } finally {
      server.stop(0);
    }
  }

  private void expectDrawn(Path page, String... captions) {
    String html = Project.read(page);
    Run run = open(html);
    assertThat(run.err()).doesNotContain(":CONSOLE");
    String body = run.out().substring(0, run.out().indexOf("<footer>"));
    List<String> figures = Arrays.stream(body.split("<figure>")).skip(1).toList();
    assertThat(figures)
        .allSatisfy(
            figure -> assertThat(figure).contains("<svg", "<path", "<text").doesNotContain("NaN"));
    assertThat(captions).allMatch(caption -> body.contains("<figcaption>" + caption));
    assertThat(body).contains("&lt;/script&gt;").doesNotContain("<b id=\"injected\">");
    assertThat(open(html.replaceFirst("<meta http-equiv[^>]*>", "") + PROBE).out())
        .contains("<title>requests 0</title>");
  }

  private Run open(String html) {
    Optional<Path> browser =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                place ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "Skipped: there is no Chromium on the path.");
    return Run.process(
            new ProcessBuilder(
                Run.split(
                    browser.orElseThrow(),
                    System.getProperty("user.name").equals("root") ? "--no-sandbox" : "",
                    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --enable-logging=stderr --virtual-time-budget=5000 --dump-dom",
                    List.of(
                        "--user-data-dir=" + folder.resolve("profile"),
                        Project.write(folder.resolve("opened.html"), html).toUri()))))
        .succeeded();
  }
}

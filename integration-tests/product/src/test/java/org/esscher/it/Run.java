package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * One run of the command line.
 *
 * @param status its exit status
 * @param out its standard output
 * @param err its standard error
 */
record Run(int status, String out, String err) {
  /** Returns the name of every command. */
  static List<String> commands() {
    return List.of(
        "portfolio",
        "calibrate",
        "transform",
        "price",
        "risk",
        "backtest",
        "compare",
        "simulate",
        "inspect",
        "plugins",
        "completion");
  }

  /** Runs in this JVM. Text is split at spaces, and anything else is one argument. */
  static Run of(Object... words) {
    return with(ToolProvider.findFirst("esscher").orElseThrow(), words);
  }

  static Run with(ToolProvider tool, Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        tool.run(new PrintWriter(out), new PrintWriter(err), split(words).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** Runs the packaged jars in a JVM of their own. */
  static Run packaged(Object... words) {
    return process(
        new ProcessBuilder(split("sh", Project.PRODUCT.resolve("bin/esscher"), split(words))));
  }

  /** Runs shell commands in a folder, with the packaged product as {@code esscher}. */
  static Run script(Path folder, String commands) {
    ProcessBuilder shell =
        new ProcessBuilder(
            "sh", "-ec", "esscher() { sh \"$ESSCHER_LIB/../bin/esscher\" \"$@\"; }\n" + commands);
    shell.environment().put("ESSCHER_LIB", Project.LIB.toString());
    return process(shell.directory(folder.toFile()));
  }

  static Run java(Object... words) {
    return process(
        new ProcessBuilder(
            split(Path.of(System.getProperty("java.home"), "bin", "java"), split(words))));
  }

  static Run process(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("esscher", ".out");
      Path err = Files.createTempFile("esscher", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException failure) {
      throw new IllegalStateException(failure);
    }
  }

  static List<String> split(Object... words) {
    return Arrays.stream(words)
        .flatMap(
            word ->
                word instanceof String text
                    ? Arrays.stream(text.split(" ")).filter(part -> !part.isEmpty())
                    : word instanceof List<?> list
                        ? list.stream().map(String::valueOf)
                        : Stream.of(word.toString()))
        .toList();
  }

  Run succeeded() {
    assertThat(status).as("exit status, after: %s%s", out, err).isZero();
    return this;
  }

  JsonNode json() {
    return parse(succeeded().out);
  }

  /** Expects an exit status, and a message with no stack trace that holds each phrase. */
  void refused(int expected, String... phrases) {
    assertThat(status).as("exit status, after: %s", err).isEqualTo(expected);
    assertThat(err).contains(phrases).doesNotContain("\tat ", "Exception");
  }

  static JsonNode parse(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }

  static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
  }

  /** Returns the codes of a document's warnings. */
  static List<String> codes(JsonNode document) {
    return document
        .required("warnings")
        .valueStream()
        .map(each -> each.get("code").asText())
        .toList();
  }
}

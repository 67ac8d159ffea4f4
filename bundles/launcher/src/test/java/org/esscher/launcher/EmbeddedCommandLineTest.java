package org.esscher.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

class EmbeddedCommandLineTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  @Test
  void runsTheProductsToolAndTellsItWhichPluginsFailed() throws Exception {
    Path tool = TestJar.bundle("tool").activator(Echo.class).writeTo(folder.resolve("tool.jar"));
    assertThat(run(List.of(tool), List.of(broken()))).isEqualTo(Echo.STATUS);
    assertThat(out).hasToString("risk --json");
    assertThat(err).hasToString("[broken.jar]");
  }

  @Test
  void refusesToRunABrokenProduct() {
    assertThatThrownBy(() -> run(List.of(broken()), List.of()))
        .isInstanceOf(BundleException.class)
        .hasMessageContaining("broken.jar");
  }

  private Path broken() throws IOException {
    return Files.writeString(folder.resolve("broken.jar"), "no zip");
  }

  private int run(List<Path> product, List<Path> plugins) throws IOException, BundleException {
    return EmbeddedCommandLine.run(
        product, plugins, new PrintWriter(out), new PrintWriter(err), List.of("risk", "--json"));
  }

  /** A tool that prints its arguments, and the jars that were rejected. */
  public static final class Echo implements BundleActivator, ToolProvider {
    static final int STATUS = 7;

    private BundleContext context;

    @Override
    public void start(BundleContext own) {
      context = own;
      context.registerService(ToolProvider.class, this, null);
    }

    @Override
    public void stop(BundleContext own) {}

    @Override
    public String name() {
      return "echo";
    }

    @Override
    public int run(PrintWriter out, PrintWriter err, String... arguments) {
      out.print(String.join(" ", arguments));
      err.print(context.getService(context.getServiceReference(Map.class)).keySet());
      return STATUS;
    }
  }
}

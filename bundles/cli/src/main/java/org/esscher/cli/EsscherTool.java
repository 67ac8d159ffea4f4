package org.esscher.cli;

import java.io.PrintWriter;
import java.util.spi.ToolProvider;
import org.esscher.cli.internal.command.Invocation;
import org.esscher.run.internal.Host;
import org.osgi.annotation.bundle.Capability;

/**
 * The command line as a tool, which a program or a container can run.
 *
 * <p>The capability yields the services file and the module's {@code provides}. The bundle asks for
 * no Service Loader Mediator, which would register a second tool that knows no container.
 */
@Capability(
    namespace = "osgi.serviceloader",
    name = "java.util.spi.ToolProvider",
    attribute = "register:=org.esscher.cli.EsscherTool")
public final class EsscherTool implements ToolProvider {

  private final Host host;

  /** Runs on the plug-ins of the class path or module path. */
  public EsscherTool() {
    this(Host.plain());
  }

  EsscherTool(Host host) {
    this.host = host;
  }

  @Override
  public String name() {
    return "esscher";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    return Invocation.run(host, out, err, arguments);
  }
}

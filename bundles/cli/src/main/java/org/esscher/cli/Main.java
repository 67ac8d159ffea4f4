package org.esscher.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.esscher.cli.internal.host.ExitStatus;

/** The {@code esscher} program. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] arguments) {
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    int status = new EsscherTool().run(out, err, arguments);
    if (out.checkError()) {
      err.println(
          "esscher: The results could not be written to standard output. Check the pipe or the disk.");
      status = Math.max(status, ExitStatus.BAD_INPUT);
    }
    System.exit(status);
  }
}

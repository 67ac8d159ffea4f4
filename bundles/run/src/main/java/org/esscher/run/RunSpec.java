package org.esscher.run;

import java.nio.file.Path;
import org.esscher.run.internal.spec.Commands;
import org.esscher.run.internal.spec.Spec;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A command and the values of its settings. It is immutable.
 *
 * <pre>{@code
 * RunSpec spec = RunSpec.of("portfolio").withFile(Path.of("desk.toml")).with("max-weight", 0.2);
 * Selection picked = Runner.load().run(spec).value(Selection.class).orElseThrow();
 * }</pre>
 */
@ProviderType
public interface RunSpec {
  /** Starts the description of a command, such as {@code portfolio}. */
  static RunSpec of(String command) {
    return Spec.of(Commands.named(command));
  }

  /**
   * Returns this description with one more setting. It replaces an earlier value, but values by
   * name, such as bounds, replace only those of the same name.
   *
   * @param key the setting's key in a run file
   * @param value a text, number, boolean, date or path, or a list or map of them
   * @throws org.esscher.api.InvalidInputException if the command has no such setting, or the value
   *     is not of its type
   */
  RunSpec with(String key, Object value);

  /** Returns this description with all the settings of a run file, which is read at once. */
  RunSpec withFile(Path toml);
}

package org.esscher.run.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.esscher.Catalogue;
import org.esscher.api.Remark;
import org.esscher.io.Json;
import org.esscher.run.RunResult;

/**
 * A run's result.
 *
 * @param values its parts, each of another type
 * @param remarks all that was noticed on the way
 * @param isSolved whether all converged
 * @param plugins the plug-ins on which it ran
 * @param outputs what writes each file that can be asked for later, by name
 */
public record Answer(
    List<Object> values,
    Json document,
    List<Remark> remarks,
    boolean isSolved,
    Catalogue plugins,
    Map<String, Consumer<Path>> outputs)
    implements RunResult {
  /**
   * The part of a result that is only text, such as a caption. It is made if a door asks for it.
   */
  public interface Text {
    void printTo(PrintWriter out);
  }

  @Override
  public <T> Optional<T> value(Class<T> type) {
    return values.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  @Override
  public String json() {
    return document.toString();
  }
}

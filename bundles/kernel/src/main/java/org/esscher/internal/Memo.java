package org.esscher.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.esscher.api.EsscherException;

/**
 * Does work once for a key, and gives its result or its failure to each who asks. It serves one
 * thread at a time.
 */
public final class Memo {
  private final Map<List<Object>, Supplier<Object>> known = new HashMap<>();

  /** Takes the type of the result, and all that it depends on. */
  public <T> T once(Class<T> type, List<?> inputs, Supplier<T> work) {
    List<Object> key = List.of(type, inputs);
    Supplier<Object> answer = known.get(key);
    if (answer == null) {
      try {
        T result = work.get();
        answer = () -> result;
      } catch (EsscherException failure) {
        answer =
            () -> {
              throw failure;
            };
      }
      known.put(key, answer);
    }
    return type.cast(answer.get());
  }
}

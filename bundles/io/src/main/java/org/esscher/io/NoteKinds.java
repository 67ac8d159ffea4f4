package org.esscher.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Hint;
import org.esscher.api.Remark;

/**
 * What makes a file's notes typed remarks again. The key {@code noteKinds} stands beside the texts,
 * with an entry for each. Files that lack it have mere prose.
 */
final class NoteKinds {
  static final String KEY = "noteKinds";

  private NoteKinds() {}

  /** Returns the kinds of some notes, unless none has one. */
  static Optional<List<Json>> write(List<String> notes) {
    List<Remark> all = Remark.of(notes, List.of());
    boolean prose =
        all.stream().allMatch(each -> each.equals(Remark.note(Remark.PLAIN, each.text())));
    return prose ? Optional.empty() : Optional.of(all.stream().map(NoteKinds::write).toList());
  }

  private static Json write(Remark remark) {
    List<List<Json>> hints = remark.hints().stream().map(NoteKinds::write).toList();
    return new Json()
        .put("code", remark.code())
        .putIf(remark.isWarning(), "warning", true)
        .putIf(!remark.subject().isEmpty(), "subject", remark.subject())
        .putIf(!hints.isEmpty(), "hints", hints);
  }

  private static List<Json> write(Hint hint) {
    return hint.choices().stream()
        .map(each -> new Json().put("key", each.getKey()).put("value", each.getValue()))
        .toList();
  }

  /** Reads the notes under a key. If some were added or removed by hand, all are mere prose. */
  static List<String> read(JsonValue owner, String key) {
    List<String> texts = owner.get(key).elements(JsonValue::text);
    List<JsonValue> kinds = owner.list(KEY, each -> each);
    if (kinds.size() != texts.size()) {
      return texts;
    }
    IntStream places = IntStream.range(0, texts.size());
    return Remark.notes(places.mapToObj(k -> remark(kinds.get(k), texts.get(k))).toList());
  }

  private static Remark remark(JsonValue kind, String text) {
    String code = kind.get("code").text();
    boolean warning = kind.find("warning").map(JsonValue::flag).orElse(false);
    Stream<Hint> hints = kind.list("hints", NoteKinds::hint).stream().flatMap(Optional::stream);
    return (warning ? Remark.warning(code, text) : Remark.note(code, text))
        .on(kind.find("subject").map(JsonValue::text).orElse(""))
        .hinting(hints.toArray(Hint[]::new));
  }

  private static Optional<Hint> hint(JsonValue choices) {
    Optional<Hint> hint = Optional.empty();
    for (JsonValue choice : choices.elements(each -> each)) {
      String key = choice.get("key").text();
      String value = choice.get("value").text();
      hint = Optional.of(hint.map(earlier -> earlier.or(key, value)).orElse(Hint.of(key, value)));
    }
    return hint;
  }
}

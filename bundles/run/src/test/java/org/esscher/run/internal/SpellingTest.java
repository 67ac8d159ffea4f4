package org.esscher.run.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.esscher.api.Hint;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;
import org.esscher.internal.setting.Setting;
import org.esscher.run.internal.spec.Commands;
import org.junit.jupiter.api.Test;

class SpellingTest {
  private static final Set<String> KEYS =
      Commands.NAMES.stream()
          .flatMap(name -> Commands.named(name).settings().stream())
          .map(Setting::key)
          .collect(Collectors.toSet());

  @Test
  void remediesAndHintsFollowTheMessage() {
    assertThat(Spelling.KEYS.word(new InvalidInputException("No."))).isEqualTo("No.");
    assertThat(
            Spelling.KEYS.word(
                new InvalidInputException("No.")
                    .mendedBy(Remedy.GIVE_QUOTES, Remedy.GIVE_RATE)
                    .hinting(Hint.of("date-order", "dmy", "mdy"))))
        .isEqualTo(
            "No. Use vols = FILE and rate = NUMBER|FILE. Use date-order = dmy or date-order = mdy.");
  }

  @Test
  void eachSettingThatARemedyOrSomeHelpNamesExists() {
    Set<String> named = new HashSet<>();
    Spelling recording =
        new Spelling(
            (key, value) -> {
              named.add(key);
              return key;
            },
            (command, settings) -> command);
    recording.word(new InvalidInputException("No.").mendedBy(Remedy.values()));
    Commands.NAMES.forEach(
        name -> Commands.named(name).settings().forEach(setting -> recording.fill(setting.help())));

    assertThat(named).isNotEmpty().isSubsetOf(KEYS);
  }

  @Test
  void aRemarkIsToldOnceAndNotesComeFirst() {
    List<Remark> told = new ArrayList<>();
    RemarkLog log = new RemarkLog(told::add);
    Remark doubt = Remark.warning("hunch", "It is a guess.");
    Remark plain = Remark.note("plain", "Plain.");

    log.addAll(List.of(doubt, plain));
    log.addAll(List.of(plain, doubt));
    log.notice(doubt.text());

    assertThat(told).containsExactly(plain, doubt).isEqualTo(log.all());
  }
}

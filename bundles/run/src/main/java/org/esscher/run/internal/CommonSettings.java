package org.esscher.run.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.esscher.internal.setting.Named;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Type.Kind;
import org.esscher.internal.setting.Types;

/** The settings of every command. */
public final class CommonSettings {
  public static final Type<Path> DOCUMENT = Types.PATH.as(Kind.DOCUMENT);

  /** The runtime that is no OSGi framework. */
  public static final String PLAIN = "plain";

  public static final Setting<Path> CONFIG =
      Setting.of("config", DOCUMENT, "FILE")
          .means(
              "A run file in TOML, whose keys are these settings. What is given here wins over it.");
  public static final Setting<String> PRICER =
      Setting.of("pricer", Types.TEXT, "ID")
          .means("The option pricer: quadrature (default), fft or a plug-in's id.");
  public static final Setting<String> OPTIMIZER =
      Setting.of("optimizer", Types.TEXT, "ID")
          .means("The optimizer: sqp (default), nelder-mead or a plug-in's id.");
  static final Setting<List<Path>> PLUGINS =
      Setting.of("plugins", Types.PATH.list(Arity.REPEATED), "DIR")
          .means("A folder of plug-in jars, which run with your full rights. May be repeated.");
  static final Setting<List<Named<String>>> SET =
      Setting.of(
              "set",
              Types.named(
                  Types.TEXT,
                  Arity.REPEATED,
                  Types::firstSign,
                  "ID.KEY=VALUE, such as ewma.decay=0.97"),
              "ID.KEY=VALUE")
          .means(
              "An option of a plug-in, such as ewma.decay=0.97. 'esscher plugins' lists them. May be repeated.");
  static final Setting<Boolean> STRICT =
      Setting.of("strict", Types.SWITCH, "").means("End with status 3 if there is any warning.");
  public static final Setting<String> RUNTIME =
      Setting.of("runtime", Types.TEXT, "NAME")
          .means("plain (default), or a real OSGi framework: equinox or felix.");
  static final Setting<Integer> THREADS =
      Setting.of("threads", Types.INTEGER, "N")
          .means("Threads to use (default: all processors). Results do not depend on it.");
  public static final Setting<Boolean> JSON =
      Setting.of("json", Types.SWITCH, "").means("Print one JSON document instead of tables.");

  static final List<Setting<?>> ALL =
      List.of(CONFIG, PRICER, OPTIMIZER, PLUGINS, SET, STRICT, RUNTIME, THREADS, JSON);

  /** The keys that say where a result goes or how fast it comes, and not what it is. */
  public static final Set<String> INCIDENTAL =
      Set.of("out", "report", "threads", "runtime", "json");

  private CommonSettings() {}
}

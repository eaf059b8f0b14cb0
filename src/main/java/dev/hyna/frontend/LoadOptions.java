package dev.hyna.frontend;

import dev.hyna.policy.Definition;
import dev.hyna.source.SourceFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line adds to a file.
 *
 * @param constants the text of each {@code -D NAME=VALUE}
 * @param policy a {@code .hna} file whose policies replace the program's
 */
public record LoadOptions(
    Map<String, String> constants, @Nullable SourceFile policy, Imports imports) {
  public static final LoadOptions NONE = new LoadOptions(Map.of(), null);

  /** Allows no import. */
  public LoadOptions(Map<String, String> constants, @Nullable SourceFile policy) {
    this(constants, policy, Imports.NONE);
  }

  public LoadOptions withImports(Imports allowed) {
    return new LoadOptions(constants, policy, allowed);
  }

  /** The same constants, and {@code policy NAME;} in place of the program's policies. */
  public LoadOptions requiring(Definition definition) {
    return new LoadOptions(
        constants, new SourceFile("--require", "policy " + definition.id() + ";"), imports);
  }
}

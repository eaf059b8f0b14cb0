package dev.hyna.frontend;

import dev.hyna.source.SourceFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line adds to a file.
 *
 * @param constants the text of each {@code -D NAME=VALUE}
 * @param policy a {@code .hna} file whose policies replace the program's
 */
public record LoadOptions(Map<String, String> constants, @Nullable SourceFile policy) {
  public static final LoadOptions NONE = new LoadOptions(Map.of(), null);
}

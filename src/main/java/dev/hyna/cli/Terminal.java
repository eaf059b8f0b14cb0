package dev.hyna.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the standard streams are connected to.
 *
 * @param out whether standard output is a terminal
 * @param err the same for standard error
 * @param columns the terminal's width, or 0 where that is not known
 * @param charset what both streams are written in
 */
record Terminal(boolean out, boolean err, int columns, Charset charset) {
  /** What the terminals of Windows set if they know escape sequences. The old console does not. */
  private static final List<String> SIGNS_OF_ESCAPES =
      List.of("WT_SESSION", "TERM_PROGRAM", "TERM");

  Terminal(boolean out, boolean err, int columns) {
    this(out, err, columns, StandardCharsets.UTF_8);
  }

  /**
   * Java cannot tell one stream from another, and a shell can. So the Unix launcher sets {@code
   * hyna.terminal} to the descriptors that are a terminal, such as {@code 12}.
   */
  static Terminal detect() {
    String told = System.getProperty("hyna.terminal");
    if (told != null) {
      return new Terminal(
          told.contains("1"), told.contains("2"), number(System.getProperty("hyna.columns")));
    }
    if (Files.isDirectory(Path.of("/proc/self/fd"))) {
      return new Terminal(isTerminalDevice(1), isTerminalDevice(2), 0);
    }
    Console console = console();
    if (console != null && System.getProperty("os.name", "").startsWith("Windows")) {
      return ofWindows(console.charset(), System.getenv());
    }
    return new Terminal(console != null, false, 0);
  }

  /** A Windows console reads bytes in its own code page, which is seldom UTF-8. */
  static Terminal ofWindows(Charset codePage, Map<String, String> environment) {
    return new Terminal(
        SIGNS_OF_ESCAPES.stream().anyMatch(environment::containsKey), false, 0, codePage);
  }

  /** A count of columns, or 0 where the text is none. */
  static int number(@Nullable String text) {
    try {
      return text == null ? 0 : Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  private static boolean isTerminalDevice(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }

  /** From Java 22, a console may exist without a terminal, and says so. */
  @SuppressWarnings("SystemConsoleNull")
  private static @Nullable Console console() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console)
          ? console
          : null;
    } catch (ReflectiveOperationException e) {
      return console;
    }
  }
}

package dev.hyna.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which streams are a terminal. Java cannot tell one stream from another; a shell can.
 */
final class Terminals {
  private Terminals() {}

  /**
   * The launcher sets {@code hyna.terminal} to the descriptors that are one, such as {@code 12}.
   */
  static Host.Terminal detect() {
    String told = System.getProperty("hyna.terminal");
    if (told != null) {
      return new Host.Terminal(
          told.contains("1"), told.contains("2"), number(System.getProperty("hyna.columns")));
    }
    if (Files.isDirectory(Path.of("/proc/self/fd"))) {
      return new Host.Terminal(isTerminalDevice(1), isTerminalDevice(2), 0);
    }
    return new Host.Terminal(hasConsole(), false, 0);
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
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}

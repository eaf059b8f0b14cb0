package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.report.Columns;
import dev.hyna.report.Style;
import dev.hyna.source.FileError;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The streams and the environment that a command runs with. Tests bring their own. */
final class Host implements LoadFlags.Texts {
  /** The operand that means standard input, or after {@code -o} standard output. */
  static final String STANDARD_STREAM = "-";

  private static final class Pipe {
    @Nullable SourceFile text;
  }

  private final InputStream in;
  private final PrintStream out;
  private final PrintStream err;
  private final Map<String, String> environment;
  private final Terminal terminal;
  private volatile boolean stopped;
  private String owed = "";
  private final Map<String, Pipe> pipes = new ConcurrentHashMap<>();

  Host(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      Terminal terminal) {
    this.in = in;
    this.out = new PrintStream(out, true, terminal.charset());
    this.err = new PrintStream(err, true, terminal.charset());
    this.environment = environment;
    this.terminal = terminal;
  }

  static Host system() {
    StandardOutput out = new StandardOutput();
    Host host =
        new Host(
            System.in,
            out,
            new FileOutputStream(FileDescriptor.err),
            System.getenv(),
            Terminal.detect());
    out.whenClosed(host::stop);
    return host;
  }

  /**
   * Prints the text at the next {@link #printOwed}. Only a write can tell that the reader of a pipe
   * has gone, so the blank line after a report waits until the next check has run for a while.
   */
  void printLater(String text) {
    owed = text;
  }

  void printOwed() {
    if (!owed.isEmpty()) {
      out.print(owed);
      owed = "";
    }
  }

  /** Asks the checks that are running, and those still to come, to end as at a timeout. */
  void stop() {
    stopped = true;
  }

  boolean isStopped() {
    return stopped;
  }

  InputStream in() {
    return in;
  }

  PrintStream out() {
    return out;
  }

  PrintStream err() {
    return err;
  }

  /** Tells the user something that is no part of the result. */
  void note(String text) {
    err.println("note: " + Columns.safe(text));
  }

  Terminal terminal() {
    return terminal;
  }

  /** The width and colours of text on a stream that is a terminal, or is none. */
  Style style(boolean isTerminal, boolean verbose) {
    int width = Terminal.number(environment.get("COLUMNS"));
    if (width <= 0) {
      width = isTerminal && terminal.columns() > 0 ? terminal.columns() : Style.PLAIN.width();
    }
    return new Style(
        width,
        isTerminal && !isDumb() && environment.getOrDefault("NO_COLOR", "").isEmpty(),
        verbose);
  }

  /** The width of the terminal itself, or a careful guess. */
  int columns() {
    return terminal.columns() > 0 ? terminal.columns() : 80;
  }

  /** Whether the terminal knows no escape sequences. */
  boolean isDumb() {
    return environment.getOrDefault("TERM", "").equals("dumb");
  }

  /** What reports call the file that an operand names. */
  static String displayName(String operand) {
    return operand.equals(STANDARD_STREAM) ? "<stdin>" : operand;
  }

  /** The text that an operand names: a file, or standard input for {@code -}. */
  @Override
  public SourceFile read(String operand) throws InputException {

    boolean isStandard = operand.equals(STANDARD_STREAM);
    if (!isStandard && Files.isRegularFile(path(operand))) {
      return SourceReader.read(path(operand));
    }
    // A pipe gives its text once, but a shared policy or a second try asks again.
    Pipe pipe = pipes.computeIfAbsent(operand, unused -> new Pipe());
    synchronized (pipe) {
      if (pipe.text == null) {
        pipe.text =
            isStandard
                ? SourceReader.read(displayName(operand), in)
                : SourceReader.read(path(operand));
      }
      return pipe.text;
    }
  }

  static Path path(String operand) throws InputException {
    if (operand.isEmpty()) {
      throw Failure.USAGE.because("a file name is empty", null);
    }
    try {
      return Path.of(operand);
    } catch (InvalidPathException e) {
      throw new InputException(
          SourceDiagnostic.error(
                  FileError.UNREADABLE_FILE, "this system cannot spell the path " + operand, null)
              .withHelp(
                  "for a path with accents, use the hyna launcher or a UTF-8 locale such as LC_ALL=C.UTF-8"));
    }
  }
}

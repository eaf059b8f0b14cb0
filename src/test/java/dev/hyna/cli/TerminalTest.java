package dev.hyna.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.work.Progress;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private static final Terminal TERMINAL = new Terminal(true, true, 60);

  private static String report(Terminal terminal, Map<String, String> environment, String format) {
    return Invocation.on(
            terminal, environment, CheckCommandTest.LEAKS, "check", "--format", format, "-")
        .out();
  }

  private static int widest(String text) {
    return text.lines().mapToInt(String::length).max().orElseThrow();
  }

  @Test
  void onlyTextOnATerminalIsColoured() {
    assertTrue(report(TERMINAL, Map.of("NO_COLOR", ""), "text").contains("\033["));
    assertFalse(report(TERMINAL, Map.of("NO_COLOR", "1"), "text").contains("\033"));
    assertFalse(report(TERMINAL, Map.of("TERM", "dumb"), "text").contains("\033"));
    assertFalse(report(new Terminal(false, true, 60), Map.of(), "text").contains("\033"));
    assertFalse(report(TERMINAL, Map.of(), "junit").contains("[0m"));
  }

  @Test
  void aWindowsConsoleGetsItsCodePageAndColourOnlyIfItKnowsEscapes() {
    Charset codePage = Charset.forName("IBM850");
    String shown =
        Invocation.on(
                Terminal.ofWindows(codePage, Map.of()),
                Map.of(),
                "secret größe : bool; output(größe);",
                "check",
                "-")
            .out();
    assertTrue(shown.contains("`größe`"), shown);
    assertFalse(shown.contains("\033"));
    assertTrue(
        report(Terminal.ofWindows(codePage, Map.of("WT_SESSION", "1")), Map.of(), "text")
            .contains("\033["));
  }

  @Test
  void textKeepsToTheTerminalOrToColumns() {
    assertTrue(widest(report(TERMINAL, Map.of("NO_COLOR", "1"), "text")) <= 60);
    assertTrue(
        widest(report(new Terminal(false, false, 0), Map.of("COLUMNS", "60"), "text")) <= 60);
    assertTrue(
        widest(report(new Terminal(false, false, 0), Map.of("COLUMNS", "wide"), "text")) > 60);
  }

  private static String[] endlessCheck(String timeout) {
    return new String[] {"check", "--engine", "explicit", "--no-reduce", "--timeout", timeout, "-"};
  }

  /** The first progress line ends the check, however long the machine takes to get there. */
  @Test
  void progressIsShownAndErasedOnATerminal() {
    ByteArrayOutputStream err =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            super.write(bytes, offset, length);
            Thread.currentThread().interrupt();
          }
        };
    InputStream in = new ByteArrayInputStream(CheckCommandTest.ENDLESS.getBytes(UTF_8));
    Main.run(
        new Host(in, OutputStream.nullOutputStream(), err, Map.of(), TERMINAL),
        List.of(endlessCheck("120")));
    String shown = err.toString(UTF_8);
    assertTrue(
        shown.matches(
            "\r\033\\[K<stdin>: [^\r\n]*worlds[^\r\n]*\r\033\\[Kunknown: the check was cancelled\n"),
        shown);
  }

  @Test
  void progressIsNotShownElsewhere() {
    assertEquals(
        "", Invocation.withInput(CheckCommandTest.ENDLESS, (Object[]) endlessCheck("1")).err());
  }

  @Test
  void progressFiguresAreShort() {
    Progress progress = new Progress();
    progress.setWorlds(3e15);
    progress.setSlices(12_345);
    assertEquals(
        "3.0e+15 worlds, 12.3k slices, 1.5e+15 worlds/s, 3 MB, 2 s",
        ProgressLine.figures(progress, Duration.ofSeconds(2), 3 << 20));
  }
}

package dev.hyna.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.source.FileError;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiagnosticTextTest {
  private static List<String> render(String text, String marked, String message) {
    int start = marked.isEmpty() ? text.length() : text.indexOf(marked);
    Span span = new Span(new SourceFile("a.hyn", text), start, start + marked.length());
    return TextReport.diagnostics(
            List.of(SourceDiagnostic.error(FileError.LIMIT, message, span).withLabel(span, "here")),
            new Style(60, false, false))
        .lines()
        .toList();
  }

  @Test
  void caretsLineUpUnderTabsWideCharactersAndAccents() {
    assertEquals(
        List.of(
            "error[limit]: bad",
            "  --> a.hyn:1:11",
            "   |",
            " 1 |     秘密 e\u0301 := 値x;",
            "   |               ^^^ here",
            "   |",
            ""),
        render("\t秘密 e\u0301 := 値x;", "値x", "bad"));
  }

  @Test
  void controlCharactersAreSpelledOut() {
    List<String> lines = render("\033[2J \u202e x", "x", "a\nb\033");
    assertEquals("error[limit]: a<U+000A>b<U+001B>", lines.get(0));
    assertEquals(" 1 | <U+001B>[2J <U+202E> x", lines.get(3));
    assertEquals(lines.get(3).indexOf('x'), lines.get(4).indexOf('^'));
  }

  @Test
  void aLongLineIsShownAroundItsMark() {
    List<String> lines =
        render("a ".repeat(50_000) + "WRONG" + " b".repeat(50_000), "WRONG", "bad");
    assertEquals(lines.get(3).indexOf("WRONG"), lines.get(4).indexOf("^^^^^ here"));
    assertTrue(
        lines.get(3).startsWith(" 1 | ...")
            && lines.get(3).endsWith("...")
            && lines.get(3).length() <= 60,
        lines.get(3));
  }

  @Test
  void theEndOfAFileGetsACaret() {
    assertEquals(
        List.of(" 1 | x := 1", "   |       ^ here"), render("x := 1", "", "bad").subList(3, 5));
    assertEquals(List.of(" 1 |", "   | ^ here"), render("", "", "bad").subList(3, 5));
  }

  @Test
  void aSpanOfSeveralLinesIsMarkedOnItsFirst() {
    assertEquals(
        List.of(" 1 | x := 1 +", "   |      ^^^ here"),
        render("x := 1 +\r\n 2;", "1 +\r\n 2", "bad").subList(3, 5));
  }
}

package dev.hyna.grading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectationsTest {
  private static final String LEAK =
      "secret h : bool; public l, k : bool;\nl := h;%s\nk := true;%s\n";

  private static String faults(String text) {
    SourceFile file = new SourceFile("t.hyn", text);
    Report report =
        new Input(file.name(), budget -> Frontends.load(file, LoadOptions.NONE, null, budget))
            .check(CheckOptions.DEFAULT, null, Budget.unlimited());
    return String.join("; ", Expectations.of(file).faults(report));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "expect: violated#",
        "expect: holds or violated#",
        "expect: violated|finding: main l#",
        "expect: violated|finding: main l explicit#",
        "expect: holds or unknown#expected holds or unknown, got violated",
        "expect: violatd#`// expect: violatd` names no verdict",
        "expect: violated|finding: main l implicit#expected the findings",
        "expect: violated|finding: main l|finding: main k#expected the findings",
        "expect: violated|finding: main actions#expected the findings",
        "expect: violated|warning: deadlock#expected the warning deadlock",
        "nothing#no `// expect:`"
      })
  void comparesTheHeadComments(String comments, @Nullable String fault) {
    String faults =
        faults("// " + comments.replace("|", "\r\n// ") + "\r\n" + LEAK.formatted("", ""));
    assertTrue(fault == null ? faults.isEmpty() : faults.startsWith(fault), faults);
  }

  @Test
  void everySinkIsOnAMarkedLine() {
    assertEquals("", faults("// expect: violated\n" + LEAK.formatted(" // sink ", " // sink")));
    assertEquals(
        "expected sinks on line 4, got line 3",
        faults("// expect: violated\n" + LEAK.formatted("", " // sink")));
  }

  @Test
  void theErrorsAreOnExactlyTheMarkedLines() {
    assertEquals("", faults("// expect: error\n" + LEAK.formatted(" x := 1; // error", "")));
    assertEquals(
        "expected errors on line 3, got line 3, line 4",
        faults("// expect: error\n" + LEAK.formatted(" x := 1; // error", " y := 1;")));
    assertEquals(
        "expected errors on line 3, line 4, got line 3",
        faults("// expect: error\n" + LEAK.formatted(" x := 1; // error", " // error")));
  }
}

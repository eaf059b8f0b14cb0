package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinesTest {
  private static Problem load(String name, String value) throws InputException {
    String text =
        "enum E { A, B } const WIDTH = 3; const TWICE = 2 * WIDTH; const ON = false; const MODE = A; public l : -99..TWICE;";
    return HynFrontend.loadAll(
            new SourceFile("test.hyn", text),
            new LoadOptions(Map.of(name, value), null),
            Budget.unlimited())
        .get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      WIDTH; 0x10; {WIDTH=16, TWICE=32, ON=false, MODE=A}
      WIDTH; −2; {WIDTH=-2, TWICE=-4, ON=false, MODE=A}
      WIDTH; 1 << 4; {WIDTH=16, TWICE=32, ON=false, MODE=A}
      ON; true; {WIDTH=3, TWICE=6, ON=true, MODE=A}
      MODE; B; {WIDTH=3, TWICE=6, ON=false, MODE=B}
      """)
  void overridesAConstantAndWhatIsComputedFromIt(String name, String value, String constants)
      throws InputException {
    assertEquals(constants, load(name, value).program().names().constants().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "WIDTH,true",
    "WIDTH,''",
    "WIDTH,3 4",
    "WIDTH,1/0",
    "WIDTH,many",
    "ON,1",
    "MODE,C",
    "l,1"
  })
  void rejectsWhatDoesNotFit(String name, String value) {
    assertEquals(
        List.of(HynError.BAD_DEFINE),
        assertThrows(InputException.class, () -> load(name, value)).diagnostics().stream()
            .map(SourceDiagnostic::code)
            .toList());
  }

  @Test
  void suggestsTheConstantThatWasMeant() {
    assertEquals(
        "did you mean `WIDTH`?",
        assertThrows(InputException.class, () -> load("widht", "1")).diagnostics().get(0).help());
  }
}

package dev.hyna.check.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.hyna.check.Outcome;
import dev.hyna.testing.Programs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run error stops a run, and so can be all that tells two runs apart. */
class RunErrorsTest {
  private static final String DECLARATIONS =
      "secret h : 0..3; public l : 0..1; var a[3] : 0..1; var k : 0..1; var z : 0..0; ";
  private static final String STRICT = " policy { node n : od_strict(l); }";

  private static Outcome compared(String body) {
    return Decisions.confirmed(new SymbolicEngine(), Programs.load(DECLARATIONS + body));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "false # k := a[h];",
        "false # a[h] := 1;",
        "false # k := a[h / 2 - 1];",
        "true # k := a[h % 3];",
        "true # if (h < 3) { a[h] := 1; }",
        "false # z := (1 / h) * k;",
        "true # z := (1 / (h + 1)) * k;"
      })
  void theErrorStrikesForJustTheValuesThatCauseIt(boolean holds, String statement) {
    assertEquals(holds, compared(statement + " l := 1;" + STRICT).holds());
  }

  /** To {@code od_strict} a run error is an end like any other; to the default it is not. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ l := 1; } || { assert(k == 1); }" + STRICT,
        "read(k); assert(k == 1); if (h == 0) { l := 1; }"
      })
  void theShorterRunEndsAsTheFormRequires(String body) {
    assertFalse(compared(body).holds());
  }
}

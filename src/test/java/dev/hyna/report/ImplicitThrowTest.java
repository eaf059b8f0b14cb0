package dev.hyna.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImplicitThrowTest {
  @ParameterizedTest
  @CsvSource({
    "NullCheck, * 17 diagnosis.visits++ throws",
    "Division, * 11 share = 1000 / heirs throws share = 1000"
  })
  void theTableSaysInWhichRunAStatementThrows(String sample, String row) {
    String report = Invocation.of("check", "-v", "samples/java/" + sample + ".java").out();
    assertTrue(report.replaceAll(" +", " ").contains(row), report);
  }
}

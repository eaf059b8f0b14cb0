package dev.hyna.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import org.junit.jupiter.api.Test;

class UnsearchedProofTest {
  @Test
  void aWideProductOfPublicInputsHoldsAndTheReportSaysHow() {
    Invocation run =
        Invocation.withInput("public a, b, l : i32; read(a); read(b); l := a * b;", "check", "-");
    assertEquals(0, run.status(), run.out());
    assertTrue(
        run.out().replaceAll("\\s+", " ").contains("without a search")
            && !run.out().contains("warning[constant-track]"),
        run.out());
  }
}

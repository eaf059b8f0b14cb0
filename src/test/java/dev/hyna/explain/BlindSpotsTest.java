package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.analysis.Report;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlindSpotsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "if (h) { l := true; } policy { node n : od(l); } # od-blind-spot",
        "if (h) { l := true; } policy { node n : forall p, q. l(p) ~ l(q); } # od-blind-spot",
        "l := true; policy { node n : od(l); } # ''",
        "while (h) { skip; } l := true; # termination-blind-spot",
        "await (h); l := true; # termination-blind-spot",
        "assert(h); l := true; # termination-blind-spot",
        "l := true; while (h) { skip; } # ''",
        "while (true) { read(h); l := !l; } # ''",
        "var go : bool := true; { go := false; } || { await (go); } l := true; # ''",
      })
  void warnsOnlyWhereASecretHidesBehindThePass(String statements, String expected) {
    Report report = Reports.of("secret h : bool; public l : bool; " + statements);
    assertEquals(Report.Status.HOLDS, report.verdict());
    assertEquals(
        expected,
        report.diagnostics().stream()
            .filter(warning -> warning.code() instanceof BlindSpot)
            .map(warning -> warning.code().id())
            .collect(Collectors.joining(" ")));
  }
}

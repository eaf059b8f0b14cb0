package dev.hyna.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Fuzzes with mutations of the project's examples. -Dhyna.fuzz.runs and -Dhyna.fuzz.seed go
 * further.
 */
class MutationTest {
  private static final int RUNS = Integer.getInteger("hyna.fuzz.runs", 150);

  @ParameterizedTest
  @EnumSource(FuzzTarget.Kind.class)
  void everyInputGetsAVerdictOrAClearError(FuzzTarget.Kind kind) throws IOException {
    Mutator mutator =
        new Mutator(new Random(Long.getLong("hyna.fuzz.seed", 1))::nextInt, Examples.of(kind));
    Map<String, String> faults = new LinkedHashMap<>();
    Set<Report.Status> verdicts = EnumSet.noneOf(Report.Status.class);
    for (int run = 0; run < RUNS; run++) {
      byte[] input = mutator.next();
      try {
        verdicts.add(FuzzTarget.feed(kind, input).verdict());
      } catch (AssertionError | RuntimeException fault) {
        Path kept = Files.createDirectories(Path.of("target/fuzz")).resolve(run + kind.ending);
        Files.write(kept, input);
        faults.putIfAbsent(
            fault.toString().lines().findFirst().orElse(""),
            kept + ": " + fault + " at " + fault.getStackTrace()[0]);
      }
    }
    assertEquals("", String.join("\n", faults.values()));
    assertTrue(verdicts.contains(Report.Status.ERROR), "no input was refused");
    assertTrue(
        verdicts.contains(Report.Status.HOLDS) || verdicts.contains(Report.Status.VIOLATED),
        "no input was decided");
  }
}

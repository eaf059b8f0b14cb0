package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.Hyna;
import dev.hyna.Options;
import dev.hyna.Result;
import dev.hyna.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PolicyTest {
  @Test
  void theRepairedRaceKeepsItsPolicy() {
    Options options = Options.defaults().withTimeout(Duration.ofMinutes(1));
    Result result = Hyna.check(Path.of("../../samples/race-fixed.hyn"), options);
    assertTrue(result.holds(), result::toString);
  }

  @Test
  void aCopyOfTheSecretIsFound() {
    Result result = Hyna.checkText("secret h : bool; public l : bool;\nl := h;");
    assertEquals(Verdict.VIOLATED, result.verdict());
    assertEquals(2, result.findings().get(0).sink().orElseThrow().line());
  }
}

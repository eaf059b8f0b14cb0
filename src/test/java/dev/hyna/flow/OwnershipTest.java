package dev.hyna.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.check.reduce.Spellings;
import dev.hyna.program.Program;
import java.util.BitSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnershipTest {
  @ParameterizedTest
  @CsvSource({
    "false, skip;",
    "false, await (!running);",
    "true, await (running);",
    "true, if (running) { go := true; }",
    "true, go := running;"
  })
  void theEndOfAThreadShowsOnlyToWhoeverCanSeeItRun(boolean shows, String other) {
    Program program = Spellings.load("public go : bool; { skip; } || { " + other + " }").program();
    Ownership ownership = new Ownership(program, new BitSet());
    assertEquals(shows, program.threads().get(1).steps().stream().anyMatch(ownership::endsVisibly));
  }
}

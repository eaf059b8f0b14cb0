package dev.hyna.fuzz;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.IOException;
import java.util.List;
import java.util.Random;

/**
 * Lets Jazzer make the choices of a {@link Mutator}. Many more of these inputs get past a parser
 * than of the bytes that Jazzer changes itself.
 */
public final class MutationTarget {
  private static final List<String> EXAMPLES = Examples.of(FuzzTarget.CHOSEN);

  private MutationTarget() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) throws IOException {
    Random rest = new Random(data.consumeShort());
    Mutator mutator =
        new Mutator(
            bound ->
                data.remainingBytes() > 0 ? data.consumeInt(0, bound - 1) : rest.nextInt(bound),
            EXAMPLES);
    FuzzTarget.feed(FuzzTarget.CHOSEN, mutator.next());
  }
}

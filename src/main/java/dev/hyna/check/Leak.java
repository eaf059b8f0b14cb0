package dev.hyna.check;

import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a program breaks a definition of secrecy, in words. Names in the texts stand in backticks.
 *
 * @param source where the secret starts to matter
 * @param sink where it shows, or the statement that a rule rejects
 * @param observations what is seen under each secret
 * @param positions for each run, the transition that shows the difference; -1 where none does
 */
public record Leak(
    String message,
    @Nullable Span source,
    @Nullable Span sink,
    List<Label> flow,
    List<String> observations,
    String help,
    List<Integer> positions,
    @Nullable Chances chances)
    implements Violation.Reason {
  /**
   * After the view, the next event has one probability under each secret.
   *
   * @param probabilities exact fractions; under {@code possibilistic}, "possible" and "0"
   */
  public record Chances(
      List<String> view,
      String next,
      List<Map<String, String>> secrets,
      List<String> probabilities) {}
}

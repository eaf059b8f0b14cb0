package dev.hyna.check;

import dev.hyna.kripke.Run;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A property that fails in one slice, with the runs that show it.
 *
 * @param history the actions before the slice, as short as possible
 * @param closer what closes the first run's segment, without a released value
 * @param runs each from the start of the program to the end of its segment, the closing action
 *     included. Those of a {@link Leak} end where it shows.
 */
public record Violation(
    Property property, List<Action> history, Action closer, List<Witness> runs, Reason reason) {
  /** What the runs show. {@link Property#isRefutedBy} says which reasons a property can have. */
  public sealed interface Reason permits Difference, FalseFormula, Leak {}

  /** How two runs, p and q, differ. */
  public enum Difference implements Reason {
    /** They spell different words on a track. */
    WORDS,
    /** The first ends in a stalled world, with a word that the second extends. */
    STALLING,
    /** Their closers have different names. */
    CLOSERS
  }

  /**
   * A formula is false on the slice, with one run for each outermost {@code forall}.
   *
   * @param later the actions after the closer that thin the slice out, where the failure needs them
   */
  public record FalseFormula(String sentence, List<Action> later) implements Reason {}

  /** A run, under the name of the variable that it stands for. */
  public record Witness(String name, Run run) {}

  public Violation {
    if (!property.isRefutedBy(reason)) {
      throw new IllegalArgumentException(reason + " does not refute " + property.part());
    }
    history = List.copyOf(history);
    runs = List.copyOf(runs);
  }

  public PolicyAutomaton policy() {
    return property.policy();
  }

  public Hypernode node() {
    return property.node();
  }

  /** Null for the actions rule. */
  public @Nullable Part part() {
    return property.part();
  }

  public static List<Witness> pair(Run p, Run q) {
    return List.of(new Witness("p", p), new Witness("q", q));
  }

  /**
   * False for a breach of the actions rule under a policy without the clause, which is a warning.
   */
  public boolean refutes() {
    return reason != Difference.CLOSERS || policy().actionsDeterministic();
  }

  public Violation withRuns(List<Witness> other) {
    return new Violation(property, history, closer, other, reason);
  }
}

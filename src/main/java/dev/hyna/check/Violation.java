package dev.hyna.check;

import dev.hyna.kripke.Run;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A slice that fails, with the runs that show it.
 *
 * @param part null for {@link Kind#ACTIONS}
 * @param history the actions before the slice, as short as possible
 * @param closer what closes the first run's segment, without a released value
 * @param runs each from the start of the program to the end of its segment, the closing action
 *     included. A determinism and {@code ACTIONS} have two, p and q; another formula has one for
 *     each outermost {@code forall}
 * @param detail for a formula that is no determinism, a sentence that says what fails
 * @param later the actions after the closer that thin the slice out, where the failure needs them
 * @param leak for {@link Kind#SECRECY}, what the observer learns. Its runs end where that shows.
 */
public record Violation(
    PolicyAutomaton policy,
    Hypernode node,
    @Nullable Part part,
    Kind kind,
    List<Action> history,
    Action closer,
    List<Witness> runs,
    @Nullable String detail,
    List<Action> later,
    @Nullable Leak leak) {
  /** Which demand is broken. */
  public enum Kind {
    /** The part's formula is false on the slice. */
    FORMULA,
    /** The first run ends in a stalled world, with a word that the second run extends. */
    STALLING,
    /** The two runs have closers of different names. */
    ACTIONS,
    /** A definition of secrecy fails. */
    SECRECY
  }

  /** A run, under the name of the variable that it stands for. */
  public record Witness(String name, Run run) {}

  public Violation {
    history = List.copyOf(history);
    runs = List.copyOf(runs);
    later = List.copyOf(later);
  }

  public Violation(
      PolicyAutomaton policy,
      Hypernode node,
      @Nullable Part part,
      Kind kind,
      List<Action> history,
      Action closer,
      List<Witness> runs,
      @Nullable String detail) {
    this(policy, node, part, kind, history, closer, runs, detail, List.of());
  }

  public Violation(
      PolicyAutomaton policy,
      Hypernode node,
      @Nullable Part part,
      Kind kind,
      List<Action> history,
      Action closer,
      List<Witness> runs,
      @Nullable String detail,
      List<Action> later) {
    this(policy, node, part, kind, history, closer, runs, detail, later, null);
  }

  public static Violation ofLeak(
      PolicyAutomaton policy,
      Hypernode node,
      Part part,
      List<Action> history,
      List<Witness> runs,
      Leak leak) {
    return new Violation(
        policy, node, part, Kind.SECRECY, history, Action.END, runs, null, List.of(), leak);
  }

  public Property property() {
    return Property.of(policy, node, part);
  }

  public static List<Witness> pair(Run p, Run q) {
    return List.of(new Witness("p", p), new Witness("q", q));
  }

  /**
   * False for a breach of the actions rule under a policy without the clause, which is a warning.
   */
  public boolean refutes() {
    return kind != Kind.ACTIONS || policy.actionsDeterministic();
  }

  public Violation withRuns(List<Witness> other) {
    return new Violation(policy, node, part, kind, history, closer, other, detail, later, leak);
  }
}

package dev.hyna.explain.replay;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The two runs of a determinism or of the actions rule. Side 0 is p, and side 1 is q. */
public record RunPair(Execution p, Execution q) {
  public Execution get(int side) {
    return side == 0 ? p : q;
  }

  public RunPair with(int side, Execution run) {
    return side == 0 ? new RunPair(run, q) : new RunPair(p, run);
  }

  public int length() {
    return p.transitions().size() + q.transitions().size();
  }

  /**
   * Whether both start with the same secrets and read the same values into each, as far as both go.
   */
  public boolean hasEqualSecrets() {
    for (Cell cell : p.initial().differences(q.initial())) {
      if (cell.variable().level() == Variable.Level.SECRET) {
        return false;
      }
    }
    Map<Variable, List<Value>> inQ = secretReads(q);
    for (Map.Entry<Variable, List<Value>> inP : secretReads(p).entrySet()) {
      List<Value> other = inQ.getOrDefault(inP.getKey(), List.of());
      if (commonPrefix(inP.getValue(), other) < Math.min(inP.getValue().size(), other.size())) {
        return false;
      }
    }
    return true;
  }

  public static Map<Variable, List<Value>> secretReads(Execution run) {
    Map<Variable, List<Value>> reads = new LinkedHashMap<>();
    for (Transition transition : run.transitions()) {
      Value input = transition.move().input();
      if (input != null && transition.step().readsSecret()) {
        Variable variable = Objects.requireNonNull(transition.step().input()).variable();
        reads.computeIfAbsent(variable, unused -> new ArrayList<>()).add(input);
      }
    }
    return reads;
  }

  public static int commonPrefix(List<?> one, List<?> other) {
    int length = 0;
    while (length < one.size()
        && length < other.size()
        && one.get(length).equals(other.get(length))) {
      length++;
    }
    return length;
  }

  /** The action that closes the segment after so many actions, without a released value. */
  public static Action closerOf(Execution run, int history) {
    List<Action> actions = run.actions();
    return actions.size() > history ? actions.get(history).asCloser() : Action.END;
  }
}

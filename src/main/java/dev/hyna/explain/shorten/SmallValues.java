package dev.hyna.explain.shorten;

import dev.hyna.check.Property;
import dev.hyna.check.Violation;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.World;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Action;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the large numbers in the actions of two runs small, as {@code guess = 2807018073} from a
 * random search. The {@link Minimiser} cannot, since it keeps the history. An edit replaces one
 * number wherever it comes into either run, so equal inputs stay equal, and it must leave the steps
 * and the policy's way through its nodes as they are.
 */
public final class SmallValues {
  private static final int LARGEST_SMALL = 8;
  private static final int MOST_NUMBERS = 24;

  private final int fixedActions;
  private final Budget budget;
  private ViolationCheck check;
  private RunPair pair;

  private SmallValues(ViolationCheck check, RunPair pair, int fixedActions, Budget budget) {
    this.check = check;
    this.pair = pair;
    this.fixedActions = fixedActions;
    this.budget = budget;
  }

  /**
   * Null if nothing was made smaller before the budget ended.
   *
   * @param fixedActions so many actions stay as they are, since the user asked for them
   */
  public static ViolationCheck.@Nullable Shown shrink(
      ViolationCheck check, RunPair pair, int fixedActions, Budget budget) {
    SmallValues values = new SmallValues(check, pair, fixedActions, budget);
    if (pair.p().actions().stream().anyMatch(action -> isLarge(action.value()))) {
      values.shrink();
    }
    return values.check.equals(check) ? null : new ViolationCheck.Shown(values.check, values.pair);
  }

  private void shrink() {
    try {
      for (BigInteger large : largeInputs()) {
        int small = 0;
        while (small <= LARGEST_SMALL && !attempt(large, BigInteger.valueOf(small))) {
          small++;
        }
      }
    } catch (GaveUp ended) {
      // The edits made so far stand.
    }
  }

  private static boolean isLarge(@Nullable Value value) {
    return value instanceof Value.Int
        && value.number().abs().compareTo(BigInteger.valueOf(LARGEST_SMALL)) > 0;
  }

  /** In ascending order, so that the small numbers can keep the order of the large ones. */
  private List<BigInteger> largeInputs() {
    List<@Nullable Value> inputs = new ArrayList<>();
    for (Execution run : List.of(pair.p(), pair.q())) {
      check.program().arbitraryCells().forEach(cell -> inputs.add(run.initial().value(cell)));
      run.transitions().forEach(step -> inputs.add(step.move().input()));
    }
    return inputs.stream()
        .filter(SmallValues::isLarge)
        .map(Value::number)
        .distinct()
        .sorted()
        .limit(MOST_NUMBERS)
        .toList();
  }

  private boolean attempt(BigInteger large, BigInteger small) {
    budget.spend((pair.length() + 1) * check.workPerStep());
    Execution p = replace(pair.p(), large, small);
    Execution q = p == null ? null : replace(pair.q(), large, small);
    Violation old = check.violation();
    if (p == null || q == null || p.actions().size() != pair.p().actions().size()) {
      return false;
    }
    List<Action> actions = p.actions();
    List<Action> history = actions.subList(0, check.slice());
    int fixed = Math.min(fixedActions, actions.size());
    Hypernode node = old.policy().initial();
    for (int i = 0; i < history.size(); i++) {
      Hypernode next = old.policy().next(node, history.get(i));
      if (next.index() != old.policy().next(node, old.history().get(i)).index()) {
        return false;
      }
      node = next;
    }
    ViolationCheck edited =
        new ViolationCheck(
            check.interpreter(),
            new Violation(
                Property.of(old.policy(), node, old.part()),
                history,
                RunPair.closerOf(p, history.size()),
                Violation.pair(p.run(), q.run()),
                old.reason()));
    if (!actions.subList(0, fixed).equals(pair.p().actions().subList(0, fixed))
        || !edited.isShownBy(new RunPair(p, q), budget)) {
      return false;
    }
    check = edited;
    pair = new RunPair(p, q);
    return true;
  }

  private @Nullable Execution replace(Execution run, BigInteger large, BigInteger small) {
    long[] slots = run.initial().slots();
    check.program().arbitraryCells().stream()
        .filter(cell -> is(run.initial().value(cell), large))
        .forEach(cell -> slots[cell.index()] = small.longValue());
    List<Move> moves = new ArrayList<>();
    for (Move move : run.run().moves()) {
      moves.add(is(move.input(), large) ? new Move(move.step(), new Value.Int(small)) : move);
    }
    return check.interpreter().replay(new Run(new World(check.program(), slots), moves));
  }

  private static boolean is(@Nullable Value value, BigInteger number) {
    return value instanceof Value.Int && value.number().equals(number);
  }
}

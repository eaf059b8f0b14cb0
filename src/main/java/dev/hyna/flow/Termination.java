package dev.hyna.flow;

import dev.hyna.program.Bounds;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a loop is left from every world, given that its inner loops are. Each round must
 * update a counter exactly once and compare it with a bound that the loop leaves alone.
 *
 * <p>Adding a constant k to a counter that wraps modulo n reaches every run of gcd(k, n) adjacent
 * values, so it is enough that the test fails on such a run. Dividing or shifting ends at 0, or at
 * -1.
 */
public final class Termination {
  private final FlowGraph flow;
  private final Predicate<Expr> isStable;
  private final Budget budget;
  private final int head;

  private final List<Step> steps;
  private final BitSet written = new BitSet();

  private Termination(FlowGraph flow, int head, Predicate<Expr> isStable, Budget budget) {
    this.flow = flow;
    this.head = head;

    this.isStable = isStable;
    this.budget = budget;
    this.steps = flow.stepsInside(head);
    steps.forEach(step -> Effects.forEachTarget(step.effects(), place -> place.addTo(written)));
  }

  /**
   * Whether the loop with this head is left from every world. False if it has several entries.
   *
   * @param isStable whether no other thread can change an expression while the loop runs
   */
  public static boolean isProved(
      FlowGraph flow, int head, Predicate<Expr> isStable, Budget budget) {
    Termination loop = new Termination(flow, head, isStable, budget);
    return flow.hasOneEntry(head) && loop.steps.stream().anyMatch(loop::isBoundingTest);
  }

  private boolean isBoundingTest(Step test) {
    boolean canLeave =
        flow.stepsFrom(test.from()).stream().anyMatch(step -> !flow.isInside(head, step.to()));
    return canLeave
        && test.guard().conjuncts().stream().anyMatch(this::mustFail)
        && isOnEveryRound(test);
  }

  private boolean mustFail(Expr condition) {
    boolean negated = condition instanceof Expr.Not;
    if (!((condition instanceof Expr.Not not ? not.operand() : condition)
            instanceof Expr.Binary test)
        || !test.operator().compares()) {
      return false;
    }
    Operator goesOn = negated ? test.operator().negated() : test.operator();
    return mustFail(test.left(), goesOn, test.right())
        || mustFail(test.right(), goesOn.mirrored(), test.left());
  }

  /** Whether the loop is left, if it goes on while the counter compares so with the bound. */
  private boolean mustFail(Expr counter, Operator goesOn, Expr bound) {

    if (!(counter instanceof Expr.Load load)
        || !load.place().isFixed()
        || !(counter.type() instanceof Type.Range type)
        || bound.loadedCells().intersects(written)
        || !isStable.test(counter)
        || !isStable.test(bound)) {
      return false;
    }
    Expr update = updateOf(load.place());
    if (update instanceof Expr.Wrap wrap && wrap.type().equals(type)) {
      update = wrap.operand();
    }
    if (!(update instanceof Expr.Binary change)
        || !change.left().equals(counter)
        || !(change.right() instanceof Expr.Constant constant)) {
      return false;
    }
    BigInteger amount = constant.value().number();
    Predicate<Type> failsOn = counters -> Bounds.satisfying(goesOn, counters, bound.type()) == null;
    return switch (change.operator()) {
      case ADD, SUBTRACT -> {
        BigInteger slack = amount.gcd(type.size()).subtract(BigInteger.ONE);
        yield failsOn.test(new Type.Range(type.min(), type.min().add(slack)))
            || failsOn.test(new Type.Range(type.max().subtract(slack), type.max()))
            // A step of one meets every bound.
            || (goesOn.apply(amount, amount).signum() == 0
                && slack.signum() == 0
                && type.covers(bound.type()));
      }
      case DIVIDE ->
          amount.compareTo(BigInteger.ONE) > 0
              && type.contains(BigInteger.ZERO)
              && failsOn.test(Type.Range.of(0, 0));
      case SHIFT_RIGHT ->
          amount.signum() > 0
              && type.contains(BigInteger.ZERO)
              && failsOn.test(Type.Range.of(Math.min(0, type.min().signum()), 0));
      default -> false;
    };
  }

  /** What the counter is set to, if one assignment does so exactly once in each round. */
  private @Nullable Expr updateOf(Place counter) {
    List<Step> writers = new ArrayList<>();
    for (Step step : steps) {
      budget.spend(1);
      Effects.forEachTarget(
          step.effects(),
          place -> {
            if (place.firstSlot() <= counter.firstSlot() && counter.firstSlot() < place.endSlot()) {
              writers.add(step);
            }
          });
    }
    if (writers.size() != 1 || !isOnEveryRound(writers.get(0)) || isInInnerLoop(writers.get(0))) {
      return null;
    }
    for (Effect effect : writers.get(0).effects()) {
      if (effect instanceof Effect.Assign assign && assign.target().equals(counter)) {
        return assign.value();
      }
    }
    return null;
  }

  private boolean isOnEveryRound(Step step) {
    return stepsReached(head, step).stream().noneMatch(other -> other.to() == head);
  }

  private boolean isInInnerLoop(Step step) {
    return step.to() != head && stepsReached(step.to(), null).contains(step);
  }

  /**
   * The steps of the loop that can follow a location before the round is over, short of one step.
   */
  private Set<Step> stepsReached(int start, @Nullable Step avoided) {
    Set<Step> reached = new HashSet<>();
    Deque<Step> pending = new ArrayDeque<>(flow.stepsFrom(start));
    while (!pending.isEmpty()) {
      budget.spend(1);
      Step step = pending.pop();
      if (!step.equals(avoided)
          && flow.isInside(head, step.to())
          && reached.add(step)
          && step.to() != head) {
        pending.addAll(flow.stepsFrom(step.to()));
      }
    }
    return reached;
  }
}

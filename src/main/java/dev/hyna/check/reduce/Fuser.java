package dev.hyna.check.reduce;

import dev.hyna.flow.FlowGraph;
import dev.hyna.flow.Ownership;
import dev.hyna.flow.Substitution;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fuses each step with the private steps around it. A private step commutes with all steps of other
 * threads, cannot be disabled and shows nothing, so when it is taken makes no difference.
 *
 * <p>A fused step is finite and passes no location twice, so a private loop still lets the other
 * threads move between its rounds.
 */
final class Fuser {
  private static final int MAX_STEPS = 32;
  private static final int MAX_BRANCHES = 3;

  /** Steps in a row, of which at most one, the visible one, is not private. */
  private record Chain(
      List<Step> steps, Expr guard, List<Effect> effects, @Nullable Step visible, int branches) {
    int end() {
      return steps.get(steps.size() - 1).to();
    }
  }

  private final FlowGraph flow;
  private final Ownership ownership;
  private final int maxBits;
  private final BitSet privateLocations = new BitSet();

  private Fuser(FlowGraph flow, Ownership ownership, int maxBits) {
    this.flow = flow;
    this.ownership = ownership;
    this.maxBits = maxBits;
    flow.order
        .intStream()
        .filter(
            location ->
                flow.isDecided(location)
                    && flow.stepsFrom(location).stream().allMatch(this::isPrivate))
        .forEach(privateLocations::set);
  }

  /** A step that computes on values of more than {@code maxBits} is not fused as a private one. */
  static Pass fuse(Program program, BitSet watched, int maxBits, Budget budget) {
    Ownership ownership = new Ownership(program, watched);
    PassBuilder result = new PassBuilder(program);
    for (ThreadGraph thread : program.threads()) {
      new Fuser(new FlowGraph(thread, budget), ownership, maxBits).rewrite(result, budget);
    }
    return result.finish(variable -> true, step -> false);
  }

  private void rewrite(PassBuilder result, Budget budget) {
    result.setEntry(flow.thread.id(), flow.thread.entry());
    Deque<Integer> pending = new ArrayDeque<>(List.of(flow.thread.entry()));
    Set<Integer> seen = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      List<Chain> chains = new ArrayList<>();
      for (Step step : flow.stepsFrom(pending.poll())) {
        extend(
            new Chain(
                List.of(step),
                step.guard(),
                step.effects(),
                privateLocations.get(step.from()) ? null : step,
                0),
            chains);
      }
      for (Chain chain : chains) {
        budget.spend(chain.steps().size());
        Step named = chain.visible() == null ? chain.steps().get(0) : chain.visible();
        result.add(chain.steps(), chain.end(), chain.guard(), chain.effects(), named.origin());
        if (seen.add(chain.end())) {
          pending.add(chain.end());
        }
      }
    }
  }

  private void extend(Chain chain, List<Chain> complete) {
    List<Chain> longer = canGoOn(chain) ? continuations(chain) : List.of();
    if (longer.isEmpty()) {
      complete.add(chain);
    }
    longer.forEach(next -> extend(next, complete));
  }

  private boolean canGoOn(Chain chain) {
    int end = chain.end();
    boolean[] exits = {false};
    Effects.walk(chain.effects(), effect -> exits[0] |= effect instanceof Effect.Exit);
    return !exits[0]
        && chain.steps().size() < MAX_STEPS
        && chain.steps().stream().noneMatch(step -> step.from() == end)
        // Before a step that may block, only what is certain is fused, so that a deadlock names the
        // right line.
        && (privateLocations.get(end) || (chain.visible() == null && chain.guard().is(true)));
  }

  /**
   * One chain for each step that can come next, or none if that cannot be told from the world
   * before the chain.
   */
  private List<Chain> continuations(Chain chain) {
    List<Step> next = flow.stepsFrom(chain.end());
    boolean isPrivate = privateLocations.get(chain.end());
    Substitution substitution =
        new Substitution(
            next.stream().allMatch(step -> step.guard().is(true)) ? List.of() : chain.effects());
    List<Chain> longer = new ArrayList<>();
    for (Step step : next) {
      Expr guard = substitution.apply(step.guard());
      if (guard == null
          || (!(guard instanceof Expr.Constant) && chain.branches() == MAX_BRANCHES)) {
        return List.of();
      }
      if (!guard.is(false)) {
        longer.add(
            new Chain(
                concat(chain.steps(), List.of(step)),
                guard.is(true) ? chain.guard() : Expr.and(chain.guard(), guard),
                concat(chain.effects(), step.effects()),
                isPrivate ? chain.visible() : step,
                chain.branches() + (guard.is(true) ? 0 : 1)));
      }
    }
    return longer;
  }

  private boolean isPrivate(Step step) {
    boolean[] holds = {!ownership.endsVisibly(step)};
    step.forEachExpr(expr -> holds[0] &= ownership.isStable(expr, step.thread()) && isNarrow(expr));
    Effects.walk(
        step.effects(),
        effect ->
            holds[0] &=
                !Effects.canFail(effect)
                    && (effect instanceof Effect.If
                        || (effect instanceof Effect.Assign assign
                            && ownership.isPrivate(assign.target(), step.thread()))));
    return holds[0];
  }

  private boolean isNarrow(Expr expr) {
    return expr.type().bits() <= maxBits && expr.operands().stream().allMatch(this::isNarrow);
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}

package dev.hyna.check.reduce;

import dev.hyna.flow.FlowGraph;
import dev.hyna.flow.Fuser;
import dev.hyna.flow.Ownership;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fuses each step with the private steps around it. A private step commutes with all steps of other
 * threads, cannot be disabled and shows nothing, so when it is taken makes no difference.
 */
final class PrivateFusion extends Fuser<Step> {
  private static final int MAX_STEPS = 32;
  private static final int MAX_EXPRESSION = 24;

  private final FlowGraph flow;
  private final Ownership ownership;
  private final int maxBits;
  private final BitSet privateLocations = new BitSet();

  private PrivateFusion(FlowGraph flow, Ownership ownership, int maxBits) {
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
      new PrivateFusion(new FlowGraph(thread, budget), ownership, maxBits).rewrite(result, budget);
    }
    return result.finish(variable -> true, step -> false);
  }

  private void rewrite(PassBuilder result, Budget budget) {
    result.setEntry(flow.thread.id(), flow.thread.entry());
    for (Chain<Step> chain : chainsFrom(flow.thread.entry(), budget)) {
      Step named = Objects.requireNonNullElse(visibleIn(chain), chain.first());
      result.add(chain.edges(), chain.end(), chain.guard(), chain.effects(), named.origin());
    }
  }

  @Override
  protected List<Step> edgesFrom(int location) {
    return flow.stepsFrom(location);
  }

  @Override
  protected boolean mayExtend(Chain<Step> chain) {
    boolean[] exits = {false};
    Effects.walk(chain.effects(), effect -> exits[0] |= effect instanceof Effect.Exit);
    return !exits[0]
        && chain.edges().size() < MAX_STEPS
        // Before a step that may block, only what is certain is fused, so that a deadlock names the
        // right line.
        && (privateLocations.get(chain.end())
            || (visibleIn(chain) == null && chain.guard().is(true)));
  }

  @Override
  public @Nullable Expr valueOf(Place target, Expr assigned) {
    if (assigned.canFail()
        || !assigned.threadsTested().isEmpty()
        || assigned.size() > MAX_EXPRESSION) {
      return null;
    }
    return target.variable().type() instanceof Type.Range range
        ? Expr.wrap(range, assigned)
        : assigned;
  }

  /** The one step of a chain that is not private, if there is one. */
  private @Nullable Step visibleIn(Chain<Step> chain) {
    return chain.edges().stream()
        .filter(step -> !privateLocations.get(step.from()))
        .findFirst()
        .orElse(null);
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
}

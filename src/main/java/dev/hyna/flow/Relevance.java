package dev.hyna.flow;

import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * What in one thread can influence a track, an action, blocking, termination or a run error: a
 * least fixpoint of live cells and needed locations.
 *
 * <p>A private cell is live location by location. A shared one is relevant everywhere or nowhere. A
 * location is needed if a step from it does something relevant, if it may block, if it heads a loop
 * that may not end, or if it chooses between different needed locations. From any other location
 * the thread comes to one and the same needed location, its destination, whatever the world.
 */
public final class Relevance {
  private static final int UNKNOWN = -1;

  public final FlowGraph flow;
  private final int thread;
  private final Ownership ownership;
  private final BitSet shared;
  private final Set<Channel> channels;
  private final boolean restarts;
  private final Budget budget;
  private final BitSet[] live;
  private final BitSet needed = new BitSet();
  private final int[] destination;

  private boolean changed;

  /** All threads add to the one set of relevant shared cells. */
  public Relevance(
      FlowGraph flow,
      Ownership ownership,
      BitSet shared,
      Set<Channel> channels,
      boolean restarts,
      Budget budget) {
    this.flow = flow;
    this.thread = flow.thread.id();
    this.ownership = ownership;
    this.shared = shared;
    this.channels = channels;
    this.restarts = restarts;
    this.budget = budget;
    this.live = new BitSet[flow.thread.locations()];
    this.destination = new int[live.length];

    Arrays.fill(live, new BitSet());

    needed.set(ThreadGraph.IDLE);
    for (int head : flow.heads.toIntArray()) {
      if (!needed.get(head)
          && !Termination.isProved(flow, head, expr -> ownership.isStable(expr, thread), budget)) {
        need(head);
      }
    }
  }

  public boolean isNeeded(int location) {
    return needed.get(location);
  }

  public int destination(int location) {
    return needed.get(location) ? location : destination[location];
  }

  /** The private cells whose values matter here. Not to be changed. */
  public BitSet liveAt(int location) {
    return live[location];
  }

  /** The step's effects, without those that do not matter. */
  public List<Effect> keptEffects(Step step) {
    return keep(step.effects(), (BitSet) live[step.to()].clone());
  }

  /** One backward pass. Returns whether it learned anything. */
  public boolean sweep() {
    changed = false;
    for (int i = flow.order.size() - 1; i >= 0; i--) {
      visit(flow.order.getInt(i));
    }
    if (restarts) {
      update(ThreadGraph.IDLE, live[flow.thread.entry()]);
    }
    return changed;
  }

  private void visit(int location) {
    BitSet before = new BitSet();
    int common = UNKNOWN;
    boolean matters = !flow.isDecided(location);
    for (Step step : flow.stepsFrom(location)) {
      BitSet cells = (BitSet) live[step.to()].clone();
      budget.spend(1 + cells.length() / 512);
      matters |= !keep(step.effects(), cells).isEmpty() || ownership.endsVisibly(step);
      before.or(cells);
      // Going round a loop that is not needed leads nowhere new.
      int reached =
          flow.isBackEdge(step) && !needed.get(step.to()) ? UNKNOWN : destination(step.to());
      matters |= reached != UNKNOWN && common != UNKNOWN && reached != common;
      common = reached == UNKNOWN ? common : reached;
    }
    destination[location] = common;
    if (matters) {
      need(location);
    }
    if (needed.get(location)) {
      flow.stepsFrom(location).forEach(step -> use(step.guard(), before));
    }
    update(location, before);
  }

  private void update(int location, BitSet cells) {
    if (!cells.equals(live[location])) {
      live[location] = cells;
      changed = true;
    }
  }

  private void need(int location) {
    for (int at = location; !needed.get(at); at = flow.enclosing(at)) {
      needed.set(at);
      changed = true;
    }
  }

  /** Turns the cells that are live after the effects into those live before them. */
  private List<Effect> keep(List<Effect> effects, BitSet cells) {
    Deque<Effect> kept = new ArrayDeque<>();
    for (int i = effects.size() - 1; i >= 0; i--) {
      List<Effect> remains = keep(effects.get(i), cells);
      for (int j = remains.size() - 1; j >= 0; j--) {
        kept.addFirst(remains.get(j));
      }
    }
    return List.copyOf(kept);
  }

  private List<Effect> keep(Effect effect, BitSet cells) {
    if (effect instanceof Effect.If branch) {
      BitSet inThen = (BitSet) cells.clone();
      List<Effect> then = keep(branch.then(), inThen);
      List<Effect> otherwise = keep(branch.otherwise(), cells);
      cells.or(inThen);
      if (then.isEmpty() && otherwise.isEmpty()) {
        return used(ErrorChecks.of(branch.condition()), cells);
      }
      use(branch.condition(), cells);
      return List.of(new Effect.If(branch.condition(), then, otherwise, branch.span()));
    }
    if (effect instanceof Effect.Output output && !channels.contains(output.channel())) {
      return used(ErrorChecks.of(output.value()), cells);
    }
    Place target = Effects.targetOf(effect);
    boolean acts = effect instanceof Effect.Read read && read.acts();
    if (target != null && !acts && !target.touches(cells) && !target.touches(shared)) {
      List<Effect> checks = new ArrayList<>(ErrorChecks.of(new Expr.Load(target)));
      if (effect instanceof Effect.Assign assign) {
        checks.addAll(ErrorChecks.of(assign.value()));
      }
      return used(checks, cells);
    }
    if (target != null && target.isFixed()) {
      cells.clear(target.firstSlot());
    }
    return used(List.of(effect), cells);
  }

  private List<Effect> used(List<Effect> effects, BitSet cells) {
    Effects.walk(
        effects, effect -> Effects.operandsOf(effect).forEach(operand -> use(operand, cells)));
    return effects;
  }

  private void use(Expr expr, BitSet cells) {
    expr.forEachLoad(
        place -> {
          for (int cell = place.firstSlot(), end = place.endSlot(); cell < end; cell++) {
            if (ownership.isPrivate(cell, thread)) {
              cells.set(cell);
            } else if (!shared.get(cell)) {
              shared.set(cell);
              changed = true;
            }
          }
        });
  }
}

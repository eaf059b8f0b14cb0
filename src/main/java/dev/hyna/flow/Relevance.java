package dev.hyna.flow;

import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * What in one thread can influence a track, an action, blocking, termination or a run error: a
 * least fixpoint of live cells and needed locations.
 *
 * <p>A location is needed if a step from it does something relevant, if it may block, if it heads a
 * loop that may not end, or if it chooses between different needed locations. From any other
 * location the thread comes to one and the same needed location, its destination, whatever the
 * world.
 */
public final class Relevance extends Liveness {
  private static final int UNKNOWN = -1;

  public final FlowGraph flow;
  private final int thread;
  private final Ownership ownership;

  private final Set<Channel> channels;
  private final boolean restarts;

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
    super(flow.thread.locations(), shared, budget);
    this.flow = flow;
    this.thread = flow.thread.id();
    this.ownership = ownership;
    this.channels = channels;
    this.restarts = restarts;
    this.destination = new int[flow.thread.locations()];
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

  /** The step's effects, without those that do not matter. */
  public List<Effect> keptEffects(Step step) {
    return keep(step.from(), step.effects(), step.to());
  }

  /** One backward pass. Returns whether it learned anything. */
  public boolean sweep() {
    changed = false;
    for (int i = flow.order.size() - 1; i >= 0; i--) {
      visit(flow.order.getInt(i));
    }
    if (restarts) {
      keep(ThreadGraph.IDLE, List.of(), flow.thread.entry());
    }
    return changed;
  }

  private void visit(int location) {

    int common = UNKNOWN;
    boolean matters = !flow.isDecided(location);
    for (Step step : flow.stepsFrom(location)) {
      matters |= !keptEffects(step).isEmpty() || ownership.endsVisibly(step);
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
      flow.stepsFrom(location).forEach(step -> use(location, step.guard()));
    }
  }

  private void need(int location) {
    for (int at = location; !needed.get(at); at = flow.enclosing(at)) {
      needed.set(at);
      changed = true;
    }
  }

  @Override
  protected void grewAt(int location) {
    changed = true;
  }

  @Override
  protected void grewShared(int cell) {
    changed = true;
  }

  @Override
  protected boolean isPrivate(int cell) {
    return ownership.isPrivate(cell, thread);
  }

  @Override
  protected boolean matters(Effect effect) {
    if (effect instanceof Effect.Output output) {
      return channels.contains(output.channel());
    }
    return effect instanceof Effect.Read read
        ? read.acts()
        : !(effect instanceof Effect.Assign || effect instanceof Effect.If);
  }

  @Override
  protected List<Effect> remainsOf(Expr unused) {
    return ErrorChecks.of(unused);
  }
}

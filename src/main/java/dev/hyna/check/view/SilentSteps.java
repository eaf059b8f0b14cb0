package dev.hyna.check.view;

import dev.hyna.flow.Graphs;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Solves the silent steps of a chain away: from a belief, it finds how likely each event is to come
 * next, and the belief after it.
 *
 * <p>Tarjan's algorithm ranks the silent states so that edges lead downward, except inside a
 * component. There, Gaussian elimination rewrites each state's row until it too leads only
 * downward. Weight can then be pushed from the highest rank to the lowest in one pass. What enters
 * a component that has no way out is lost, as a silent loop shows nothing.
 */
public final class SilentSteps {
  private final ViewChain chain;
  private final Budget budget;
  private int ranked;

  public SilentSteps(ViewChain chain) {
    this.chain = chain;
    this.budget = chain.budget();
  }

  /** For each event that can come next, the belief after it. Its mass is the chance of both. */
  public Map<ViewEvent, Belief> next(Belief belief) {
    belief.weights().keySet().forEach(this::rank);
    return byEvent(push(belief.weights(), 0));
  }

  /** As {@link #next}, with weights of one in place of odds. */
  public Map<ViewEvent, Belief> possible(Belief belief) {
    Map<ChainState, BigFraction> showing = new LinkedHashMap<>();
    for (ChainState state : Graphs.reachable(belief.weights().keySet(), chain::silentSuccessors)) {
      if (state.event() != null) {
        showing.put(state, BigFraction.ONE);
      }
    }
    return byEvent(showing);
  }

  /**
   * Groups states by the event that they show. Within a group, no two lead to the same state, so no
   * weights need adding.
   */
  private Map<ViewEvent, Belief> byEvent(Map<ChainState, BigFraction> showing) {
    Map<ViewEvent, Map<ChainState, BigFraction>> after = new LinkedHashMap<>();
    showing.forEach(
        (state, weight) ->
            after
                .computeIfAbsent(state.pending.get(0), unused -> new LinkedHashMap<>())
                .put(chain.shown(state), weight));
    Map<ViewEvent, Belief> beliefs = new LinkedHashMap<>();
    after.forEach((event, weights) -> beliefs.put(event, new Belief(weights)));
    return beliefs;
  }

  /** Moves the weight of every state above a rank along its row. */
  private Map<ChainState, BigFraction> push(Map<ChainState, BigFraction> start, int floor) {
    Map<ChainState, BigFraction> weights = new LinkedHashMap<>(start);
    Queue<ChainState> above = new PriorityQueue<>((a, b) -> b.rank - a.rank);
    start.keySet().stream().filter(state -> state.rank > floor).forEach(above::add);
    while (!above.isEmpty()) {
      ChainState state = above.remove();
      BigFraction weight = Objects.requireNonNull(weights.remove(state));
      Objects.requireNonNull(state.row)
          .forEach(
              (target, chance) -> {
                budget.spend(cost(weight));
                if (target.rank > floor && !weights.containsKey(target)) {
                  above.add(target);
                }
                weights.merge(target, weight.multiply(chance), BigFraction::add);
              });
    }
    return weights;
  }

  /**
   * The work of one operation on a fraction, whose greatest common divisors take quadratic time.
   */
  public static long cost(BigFraction fraction) {
    long words = fraction.getDenominator().bitLength() / 32;
    return 10 + 20 * words + words * words;
  }

  /** A state on Tarjan's stack. */
  private static final class Visit {
    final ChainState state;
    final int index;
    int low;
    int nextEdge;

    Visit(ChainState state, int index) {
      this.state = state;
      this.index = index;
      this.low = index;
    }
  }

  /** Ranks all that is silently reachable. States that show an event keep rank 0. */
  private void rank(ChainState root) {
    if (root.rank > 0 || root.event() != null) {
      return;
    }
    List<ChainState> open = new ArrayList<>(List.of(root));
    Map<ChainState, Integer> indexes = new HashMap<>(Map.of(root, 0));
    Deque<Visit> path = new ArrayDeque<>(List.of(new Visit(root, 0)));
    while (!path.isEmpty()) {
      Visit visit = path.getFirst();
      List<ChainState.Edge> edges = chain.edges(visit.state);
      if (visit.nextEdge < edges.size()) {
        ChainState target = edges.get(visit.nextEdge++).target();
        if (target.rank == 0 && target.event() == null) {
          Integer index = indexes.putIfAbsent(target, open.size());
          if (index == null) {
            path.push(new Visit(target, open.size()));
            open.add(target);
          } else {
            visit.low = Math.min(visit.low, index);
          }
        }
      } else if (path.pop().low < visit.index) {
        path.getFirst().low = Math.min(path.getFirst().low, visit.low);
      } else {
        List<ChainState> component = open.subList(visit.index, open.size());
        eliminate(component);
        component.forEach(indexes::remove);
        component.clear();
      }
    }
  }

  /** The state that was found last goes first, which keeps the rows of a long loop short. */
  private void eliminate(List<ChainState> component) {
    component.forEach(state -> state.rank = ++ranked);
    for (int i = component.size() - 1; i >= 0; i--) {
      ChainState state = component.get(i);
      Map<ChainState, BigFraction> row = new LinkedHashMap<>(4);
      chain.edges(state).forEach(edge -> row.merge(edge.target(), edge.chance(), BigFraction::add));
      Map<ChainState, BigFraction> solved = component.size() == 1 ? row : push(row, state.rank);
      BigFraction stays = solved.remove(state);
      if (stays != null) {
        BigFraction leaves = BigFraction.ONE.subtract(stays);
        solved.replaceAll((target, chance) -> chance.divide(leaves));
      }
      state.row = solved;
    }
  }
}

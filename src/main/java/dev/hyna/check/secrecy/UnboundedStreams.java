package dev.hyna.check.secrecy;

import dev.hyna.check.view.Belief;
import dev.hyna.check.view.ChainState;
import dev.hyna.check.view.SecretSpace;
import dev.hyna.check.view.ViewChain;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.flow.Graphs;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A proof for programs that read secrets without bound. Let each such read take any value. If all
 * states that one view can lead to agree on what comes next, whatever is read on the way, then so
 * does every mixture of them, and so do any two secrets.
 */
final class UnboundedStreams {
  private final ViewChain chain;
  private final ViewSearch search;
  private final Viewer viewer;
  private final boolean needsCertainty;
  private final Set<ChainState> examined = new HashSet<>();

  private record Reached(Hypernode node, Set<ChainState> states) {}

  private UnboundedStreams(ViewChain chain, boolean needsCertainty) {
    this.needsCertainty = needsCertainty;
    this.chain = chain;
    this.search = new ViewSearch(chain);
    this.viewer = chain.viewed().viewer();
  }

  /**
   * Whether the built-in is proved. With {@code needsCertainty}, each view must also fix the next
   * event, and the proof then holds whatever the odds of the scheduler are.
   */
  static boolean proves(ViewedProgram viewed, boolean needsCertainty, Budget budget) {
    ViewChain chain = new ViewChain(viewed, List.of(), budget);
    Set<ChainState> starts = new HashSet<>();
    new SecretSpace(viewed, Map.of())
        .all(budget)
        .forEach(secret -> starts.add(chain.start(secret)));
    return new UnboundedStreams(chain, needsCertainty).provesFrom(starts);
  }

  private boolean provesFrom(Set<ChainState> starts) {
    Deque<Reached> pending =
        new ArrayDeque<>(List.of(new Reached(viewer.policy().initial(), starts)));
    Set<Reached> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      Reached reached = pending.remove();
      if (!seen.add(reached)) {
        continue;
      }
      if (viewer.partIn(reached.node()) != null
          && !(agree(reached.states()) && readsAreHarmless(reached.states()))) {
        return false;
      }
      Map<ViewEvent, Set<ChainState>> successors = new LinkedHashMap<>();
      for (ChainState state : reached.states()) {
        search
            .next(Belief.of(state))
            .forEach(
                (event, belief) ->
                    successors
                        .computeIfAbsent(event, unused -> new HashSet<>())
                        .addAll(belief.weights().keySet()));
      }
      successors.forEach(
          (event, states) -> pending.add(new Reached(viewer.after(reached.node(), event), states)));
    }
    return true;
  }

  private boolean agree(Collection<ChainState> states) {
    Set<Map<ViewEvent, BigFraction>> tables =
        states.stream()
            .map(state -> search.chances(search.next(Belief.of(state))))
            .collect(Collectors.toSet());
    return tables.size() <= 1
        && (!needsCertainty
            || tables.stream()
                .flatMap(table -> table.values().stream())
                .allMatch(BigFraction.ONE::equals));
  }

  /**
   * Whether no secret read before the next event changes what that event is. A read on a silent
   * cycle fails too, since some stream may keep the run there for ever.
   */
  private boolean readsAreHarmless(Set<ChainState> from) {
    for (ChainState state :
        Graphs.reachable(
            from, own -> examined.contains(own) ? List.of() : chain.silentSuccessors(own))) {
      if (state.event() != null || !examined.add(state)) {
        continue;
      }
      Map<Step, List<ChainState>> reads = new HashMap<>();
      for (ChainState.Edge edge : chain.edges(state)) {
        if (edge.step().readsSecret() && chain.viewed().usesInput(edge.step())) {
          reads.computeIfAbsent(edge.step(), unused -> new ArrayList<>()).add(edge.target());
        }
      }
      for (List<ChainState> targets : reads.values()) {
        if (!agree(targets) || Graphs.reachable(targets, chain::silentSuccessors).contains(state)) {
          return false;
        }
      }
    }
    return true;
  }
}

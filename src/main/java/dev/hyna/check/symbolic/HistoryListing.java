package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Action;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists histories one by one, shortest first, each with its entry worlds as one diagram. It needs a
 * single copy of the program, so it goes first; it stops when the histories prove too many. A few
 * of those are still checked, since a failure there has a shortest history too.
 */
final class HistoryListing {
  private static final int MAX_BRANCHING = 24;
  private static final int SAMPLES = 2;

  private record Visit(int stage, int entries, List<Action> history) {}

  private final Obligations obligations;
  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;

  private final List<Visit> visits = new ArrayList<>();

  private boolean isComplete = true;

  HistoryListing(Obligations obligations) {
    this.obligations = obligations;
    this.structure = obligations.structure;
    this.space = structure.space;
    this.bdd = space.bdd;
  }

  /** Whether all slices of the runs from these initial worlds have been decided. */
  boolean run(int starts) {
    visits.add(new Visit(0, bdd.keep(starts), List.of()));
    Arena arena = bdd.arena();
    for (int next = 0; next < visits.size() && !obligations.isEnough(); next++) {
      if (next >= space.tuning.maxListed()) {
        return false;
      }
      Visit visit = visits.get(next);
      obligations.reach(visit.stage(), visit.entries());
      for (Obligations.Goal goal : obligations.goals(visit.stage())) {
        if (obligations.isOpen(goal)
            && !obligations.check(
                goal, starts, visit.history(), visit.entries(), space.tuning.maxListed())) {
          return false;
        }
        arena.keepOnly();
      }
      isComplete = isComplete && (obligations.isEnough() || expand(visit));
    }
    return isComplete;
  }

  private boolean expand(Visit visit) {
    List<PolicyMonitor.Edge> edges = obligations.monitor.edges(visit.stage());
    if (structure.actions.isEmpty() || edges.isEmpty()) {
      return true;
    }
    int after = structure.actions.after(structure.silentMoves.closure(visit.entries()));
    for (PolicyMonitor.Edge edge : edges) {
      int remaining = bdd.and(bdd.exists(after, space.worldCube), edge.actions());
      int known = visits.size();
      for (int branch = 0; remaining != Bdd.FALSE; branch++) {
        if (branch == MAX_BRANCHING) {
          visits.subList(Math.min(known + SAMPLES, visits.size()), visits.size()).clear();
          return false;
        }
        Action action = space.labels.read(space.pick(remaining));
        int entries = bdd.andExists(after, space.labels.is(bdd, action), space.actionCube);
        add(visit, action, edge.target(), entries);
        // An entry set inside one that is checked at the same stage cannot fail first.
        remaining = bdd.and(remaining, bdd.andExists(after, Bdd.not(entries), space.worldCube));
      }
    }
    return true;
  }

  private void add(Visit from, Action action, int stage, int entries) {
    for (Visit earlier : visits) {
      if (earlier.stage() == stage && bdd.implies(entries, earlier.entries())) {
        return;
      }
    }
    List<Action> history = new ArrayList<>(from.history());
    history.add(action);
    visits.add(new Visit(stage, bdd.keep(entries), history));
  }
}

package dev.hyna.explain.story;

import dev.hyna.explain.cause.Counterexample;
import dev.hyna.explain.replay.FutureSearch;
import dev.hyna.flow.Footprint;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Two steps of different threads that one run takes in one order, and the other run does not.
 *
 * @param first where the step that p takes first stands in p
 * @param second where the step that q takes first stands in q
 * @param contested a cell that both use and one writes
 */
record RacingSteps(int first, int second, @Nullable Cell contested) {
  private static final int FARTHEST = 100;

  /** Prefers steps that interfere, soon after the schedules part. */
  static @Nullable RacingSteps of(Counterexample example) {
    List<Transition> p = example.steps(0);
    List<Transition> q = example.steps(1);
    int fork = 0;
    while (fork < p.size() && fork < q.size() && p.get(fork).step().equals(q.get(fork).step())) {
      fork++;
    }
    if (fork == p.size()
        || fork == q.size()
        || p.get(fork).step().thread() == q.get(fork).step().thread()) {
      return null;
    }
    List<Turn> inP = turns(p, fork);
    List<Turn> inQ = turns(q, fork);
    for (int sum = 0; sum < inP.size() + inQ.size(); sum++) {
      for (int i = Math.max(0, sum - inQ.size() + 1); i <= sum && i < inP.size(); i++) {
        int j = sum - i;
        if (!inP.subList(0, i + 1).contains(inQ.get(j))
            && !inQ.subList(0, j + 1).contains(inP.get(i))) {
          Cell contested =
              conflict(example.check.program(), p.get(fork + i).step(), q.get(fork + j).step());
          if (contested != null
              || (isSeen(example, p.get(fork + i)) && isSeen(example, q.get(fork + j)))) {
            return new RacingSteps(fork + i, fork + j, contested);
          }
        }
      }
    }
    return new RacingSteps(fork, fork, null);
  }

  /** The nth step of a thread since the schedules parted. */
  private record Turn(int thread, int number) {}

  private static List<Turn> turns(List<Transition> run, int from) {
    Map<Integer, Integer> counts = new HashMap<>();
    List<Turn> turns = new ArrayList<>();
    for (Transition transition : run.subList(from, Math.min(run.size(), from + FARTHEST))) {
      int thread = transition.step().thread();
      turns.add(new Turn(thread, counts.merge(thread, 1, Integer::sum)));
    }
    return turns;
  }

  private static @Nullable Cell conflict(Program program, Step one, Step other) {
    Footprint a = new Footprint(program, one);
    Footprint b = new Footprint(program, other);
    b.reads.or(b.writes);
    a.writes.and(b.reads);
    a.reads.and(b.writes);
    int cell = (a.writes.isEmpty() ? a.reads : a.writes).nextSetBit(0);
    return cell < 0 ? null : program.cell(cell);
  }

  private static boolean isSeen(Counterexample example, Transition transition) {
    return transition.action() != null
        || transition.error() != null
        || FutureSearch.addsLetter(transition, example.check.tracks());
  }

  int position(int side) {
    return side == 0 ? first : second;
  }

  Step step(Counterexample example, int side) {
    return example.steps(side).get(position(side)).step();
  }

  /**
   * Finds where one of the two steps comes between two uses of the contested variable by the other
   * thread. There is none to blame if the variable is watched, since then any order of writes
   * shows.
   */
  @Nullable Intrusion intrusion(Counterexample example) {
    if (contested == null
        || !example.check.program().notation().isNamed(contested)
        || example.difference.cells().contains(contested)) {
      return null;
    }
    // In the run that loses no update, the threads may take turns too, but that does no harm.
    for (int side = 0; side < 2; side++) {
      Intrusion lost =
          Intrusion.interrupted(example.steps(side), side, example.difference.position(side));
      if (lost != null) {
        return lost;
      }
    }
    for (int side = 0; side < 2; side++) {
      List<Transition> run = example.steps(side);
      Step rival = step(example, 1 - side);
      int late = position(side);
      while (late < run.size() && !run.get(late).step().equals(rival)) {
        late++;
      }
      Intrusion intrusion = Intrusion.around(run, side, position(side), rival.thread(), contested);
      if (intrusion == null && late < run.size()) {
        intrusion = Intrusion.around(run, side, late, step(example, side).thread(), contested);
      }
      if (intrusion != null) {
        return intrusion;
      }
    }
    return null;
  }

  String story(Counterexample example, Phrases phrases) {
    StringJoiner orders = new StringJoiner("; ", "The schedules differ: ", ".");
    for (int side = 0; side < 2; side++) {
      Step step = step(example, side);
      orders.add(
          "in "
              + example.name(side)
              + ", "
              + phrases.who(step)
              + " gets to "
              + phrases.apart(step, step(example, 1 - side))
              + " first");
    }
    return orders
        + (example.check.determinism() != null
                && (step(example, 0).acts() || step(example, 1).acts())
            ? " The observer sees whether a change comes before or after an action."
            : "");
  }
}

package dev.hyna.explain.story;

import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Scene;
import dev.hyna.explain.replay.Futures;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Two steps of different threads that one run takes in one order, and the other run does not.
 *
 * @param first where the step that p takes first stands in p
 * @param second where the step that q takes first stands in q
 * @param contested a variable that both use and one writes
 */
record Inversion(int first, int second, @Nullable Variable contested) {
  private static final int FARTHEST = 100;

  /** Prefers steps that interfere, soon after the schedules part. */
  static @Nullable Inversion of(Scene scene) {
    List<Transition> p = scene.steps(0);
    List<Transition> q = scene.steps(1);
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
          Variable contested =
              Accesses.of(p.get(fork + i).step()).conflict(Accesses.of(q.get(fork + j).step()));
          if (contested != null
              || (isSeen(scene, p.get(fork + i)) && isSeen(scene, q.get(fork + j)))) {
            return new Inversion(fork + i, fork + j, contested);
          }
        }
      }
    }
    return new Inversion(fork, fork, null);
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

  private static boolean isSeen(Scene scene, Transition transition) {
    return transition.action() != null
        || transition.error() != null
        || Futures.addsLetter(transition, scene.breach.tracks());
  }

  int position(int side) {
    return side == 0 ? first : second;
  }

  Step step(Scene scene, int side) {
    return scene.steps(side).get(position(side)).step();
  }

  /**
   * Where one of the two falls between two uses of the contested variable by the other's thread. A
   * watched variable shows any order.
   */
  @Nullable Window window(Scene scene) {
    if (contested == null
        || !StepText.isDeclared(contested)
        || scene.difference.cells().stream().anyMatch(cell -> cell.variable().equals(contested))) {
      return null;
    }
    for (int side = 0; side < 2; side++) {
      List<Transition> run = scene.steps(side);
      Step rival = step(scene, 1 - side);
      int late = position(side);
      while (late < run.size() && !run.get(late).step().equals(rival)) {
        late++;
      }
      Window window = around(run, side, position(side), rival.thread());
      if (window == null && late < run.size()) {
        window = around(run, side, late, step(scene, side).thread());
      }
      if (window != null) {
        return window;
      }
    }
    return null;
  }

  private @Nullable Window around(List<Transition> run, int side, int position, int thread) {
    Step opens = nearestUse(run, position, -1, thread);
    Step closes = nearestUse(run, position, 1, thread);
    if (opens == null || closes == null || opens.from() == closes.from()) {
      return null;
    }
    Variable variable = Objects.requireNonNull(contested);
    boolean lost =
        Accesses.of(opens).loaded().contains(variable)
            && Accesses.of(closes).stored().contains(variable)
            && Accesses.of(run.get(position).step()).stored().contains(variable);
    return new Window(
        side,
        position,
        opens,
        closes,
        lost
            ? Window.lostUpdate(variable)
            : "while the other thread is still working with " + Wording.code(variable));
  }

  private @Nullable Step nearestUse(List<Transition> run, int position, int direction, int thread) {
    for (int at = position + direction;
        at >= 0 && at < run.size() && Math.abs(at - position) < FARTHEST;
        at += direction) {
      Step step = run.get(at).step();
      Accesses accesses = Accesses.of(step);
      if (step.thread() == thread
          && (accesses.loaded().contains(contested) || accesses.stored().contains(contested))) {
        return step;
      }
    }
    return null;
  }

  String story(Scene scene, Phrases phrases) {
    StringJoiner orders = new StringJoiner("; ", "The schedules differ: ", ".");
    for (int side = 0; side < 2; side++) {
      Step step = step(scene, side);
      orders.add(
          "in "
              + scene.name(side)
              + ", "
              + phrases.who(step)
              + " gets to "
              + phrases.apart(step, step(scene, 1 - side))
              + " first");
    }
    return orders
        + (scene.breach.determinism() != null && (step(scene, 0).acts() || step(scene, 1).acts())
            ? " The observer sees whether a change comes before or after an action."
            : "");
  }
}

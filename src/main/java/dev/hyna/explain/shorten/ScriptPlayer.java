package dev.hyna.explain.shorten;

import dev.hyna.explain.replay.RunTail;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.flow.ControlFlow;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Action;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a script as far as the program allows, so that an edited script still gives a run. A
 * thread that is behind catches up, and a step that cannot be taken, or whose action is not the
 * next of the history, is passed over.
 */
final class ScriptPlayer {
  private static final int FARTHEST_CATCH_UP = 64;
  private static final int LONGEST_TAIL = 400;

  /**
   * A step to take, with the value to read.
   *
   * @param sought whether its thread should look for it even where a branch might lead past it
   */
  record Cue(Step step, @Nullable Value input, boolean sought) {
    Cue reading(@Nullable Value value) {
      return new Cue(step, value, sought);
    }
  }

  private final Interpreter interpreter;
  private final ControlFlow flow;
  private final List<Action> history;
  private final Action closer;
  private final Budget budget;
  private final long workPerStep;
  private final World initial;
  private final List<Transition> taken = new ArrayList<>();
  private int actions;

  ScriptPlayer(
      ViolationCheck check, ControlFlow flow, Action closer, World initial, Budget budget) {
    this.interpreter = check.interpreter();
    this.flow = flow;
    this.history = check.violation().history();
    this.closer = closer;
    this.initial = initial;
    this.budget = budget;
    this.workPerStep = check.workPerStep();
  }

  /**
   * Plays the cues, then looks for the actions that are still missing.
   *
   * @param toTheEnd whether a run that {@code end} closes should go on until it stops, if it soon
   *     does
   */
  @Nullable Execution play(List<Cue> cues, boolean toTheEnd) {
    for (Cue cue : cues) {
      if (actions <= history.size()) {
        follow(cue);
      }
    }
    while (actions < history.size() + (closer.isEnd() ? 0 : 1)) {
      if (!seekAction()) {
        return null;
      }
    }
    if (closer.isEnd() && toTheEnd) {
      RunTail tail = RunTail.of(interpreter, world(), List.of(), LONGEST_TAIL, 1);
      budget.spend(tail.steps().size() * workPerStep);
      if (tail.fate().stops()) {
        taken.addAll(tail.steps());
      }
    }
    return new Execution(initial, taken);
  }

  private void follow(Cue cue) {
    int thread = cue.step().thread();
    int from = cue.step().from();
    int mark = taken.size();
    budget.spend(1);
    if (world().location(thread) != from
        && !cue.sought()
        && !flow.of(thread).liesAhead(world().location(thread), from, FARTHEST_CATCH_UP)) {
      return;
    }
    while (world().location(thread) != from) {
      if (taken.size() - mark == FARTHEST_CATCH_UP
          || !(advance(thread, false) || (cue.sought() && unblock(thread)))) {
        rewind(mark);
        return;
      }
    }
    if (!take(cue.step(), cue.input(), true)) {
      advance(thread, true);
    }
  }

  /** Lets one thread run alone to the next action, the thread that ran last first. */
  private boolean seekAction() {
    int threads = interpreter.program().threads().size();
    int mark = taken.size();
    int first = mark == 0 ? 0 : taken.get(mark - 1).step().thread();
    int before = actions;
    for (int turn = 0; turn < threads; turn++) {
      while (taken.size() - mark < FARTHEST_CATCH_UP
          && (advance((first + turn) % threads, true) || unblock((first + turn) % threads))) {
        if (actions > before) {
          return true;
        }
      }
      rewind(mark);
    }
    return false;
  }

  /** Where a thread waits, lets another take a step that is no action. */
  private boolean unblock(int waiting) {
    List<ThreadGraph> threads = interpreter.program().threads();
    List<Step> steps = threads.get(waiting).stepsFrom(world().location(waiting));
    if (steps.isEmpty() || steps.get(0).origin().kind() != Origin.Kind.WAIT) {
      return false;
    }
    for (int thread = 0; thread < threads.size(); thread++) {
      if (advance(thread, false)) {
        return true;
      }
    }
    return false;
  }

  private boolean advance(int thread, boolean mayAct) {
    for (Step step :
        interpreter.program().threads().get(thread).stepsFrom(world().location(thread))) {
      if (take(step, null, mayAct)) {
        return true;
      }
    }
    return false;
  }

  private boolean take(Step step, @Nullable Value cued, boolean mayAct) {
    budget.spend(workPerStep);
    Action due = actions < history.size() ? history.get(actions) : closer;
    Place target = step.input();
    Value input =
        target == null
            ? null
            : step.acts() && due.value() != null
                ? due.value()
                : cued != null ? cued : target.variable().type().defaultValue();
    Transition transition = interpreter.apply(world(), new Move(step, input));
    if (transition == null || (transition.error() != null && !due.isEnd())) {
      return false;
    }
    Action action = transition.action();
    if (action != null) {
      if (!mayAct || !due.equals(actions < history.size() ? action : action.asCloser())) {
        return false;
      }
      actions++;
    }
    taken.add(transition);
    return true;
  }

  /** Only steps without an action are ever taken back. */
  private void rewind(int mark) {
    taken.subList(mark, taken.size()).clear();
  }

  private World world() {
    return taken.isEmpty() ? initial : taken.get(taken.size() - 1).after();
  }
}

package dev.hyna.check.warn;

import dev.hyna.check.WorldSets;
import dev.hyna.flow.Taint;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Run;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The worlds of a program in which it has deadlocked or livelocked.
 *
 * @param <S> a set of worlds
 */
final class StuckWorlds<S> {
  /**
   * A shortest run into a deadlock, and the steps that then wait for good.
   *
   * @param isTotal whether no thread at all can move
   */
  record Deadlock(Run run, List<Step> waiting, boolean isTotal) {}

  /** Either is null where there is none. The livelock is a shortest run into one. */
  record Found(@Nullable Deadlock deadlock, @Nullable Run livelock) {}

  private final WorldSets<S> worlds;
  private final Program program;
  private final Budget budget;

  private StuckWorlds(WorldSets<S> worlds, Program program, Budget budget) {
    this.budget = budget;
    this.worlds = worlds;
    this.program = program;
  }

  static <S> Found find(WorldSets<S> worlds, Program program, Budget budget) {
    return new StuckWorlds<>(worlds, program, budget).find();
  }

  /** Whether a thread can block at this step. To wait for a thread that runs on is no deadlock. */
  static boolean isWait(Step step) {
    return step.origin().kind() == Origin.Kind.WAIT
        && !step.origin().span().text().contains(".join(");
  }

  private Found find() {
    S all = worlds.reachable();
    S ending = worlds.union(worlds.finished(), worlds.failing(step -> true));
    S halted = worlds.difference(worlds.difference(all, ending), worlds.before(step -> true, all));
    // From these worlds, every run goes on for ever.
    S endless = worlds.difference(all, worlds.reaching(step -> true, worlds.union(ending, halted)));
    Map<ThreadGraph, S> blocked = new LinkedHashMap<>();
    S anyBlocked = worlds.difference(all, all);
    for (ThreadGraph thread :
        worlds.isEmpty(endless) ? List.<ThreadGraph>of() : program.threads()) {
      S own = blockedForGood(thread.id(), endless);
      blocked.put(thread, own);
      anyBlocked = worlds.union(anyBlocked, own);
    }
    Deadlock deadlock = null;
    if (!worlds.isEmpty(halted)) {
      Run run = worlds.shortestRunTo(halted).run();
      deadlock = new Deadlock(run, pendingAfter(run), true);
    } else if (!worlds.isEmpty(anyBlocked)) {
      WorldSets.Path<S> path = worlds.shortestRunTo(anyBlocked);
      List<Step> waiting = new ArrayList<>(pendingAfter(path.run()));
      blocked.forEach(
          (thread, own) ->
              waiting.removeIf(
                  step ->
                      step.thread() == thread.id()
                          && worlds.isEmpty(worlds.intersection(own, path.end()))));
      deadlock = new Deadlock(path.run(), waiting, false);
    }
    return new Found(deadlock, livelock(endless, anyBlocked));
  }

  private S blockedForGood(int thread, S endless) {
    S moving = worlds.before(step -> step.thread() == thread, worlds.reachable());
    S waiting =
        worlds.intersection(endless, worlds.at(step -> step.thread() == thread && isWait(step)));
    S stuck = worlds.difference(waiting, moving);
    return worlds.isEmpty(stuck)
        ? stuck
        : worlds.difference(stuck, worlds.reaching(step -> true, moving));
  }

  /**
   * No secret is to blame for an endless run if none has a part in the step after which the program
   * can no longer finish, and none is tested after that step.
   */
  private @Nullable Run livelock(S endless, S blocked) {
    if (worlds.isEmpty(worlds.finished()) || worlds.isEmpty(endless)) {
      return null;
    }
    Taint secret =
        Taint.ofValues(program, variable -> variable.level() == Variable.Level.SECRET, budget);
    Predicate<Step> testsSecret =
        program.steps().stream()
                .filter(step -> secret.reaches(step.guard()))
                .collect(Collectors.toSet())
            ::contains;
    // A thread that spins because others have deadlocked is part of that warning.
    S excused =
        worlds.intersection(endless, worlds.union(blocked, worlds.before(testsSecret, endless)));
    S spinning = worlds.difference(endless, worlds.reaching(step -> true, excused));
    if (worlds.isEmpty(spinning)) {
      return null;
    }
    Predicate<Step> isInnocent =
        step -> step.input() == null ? !testsSecret.test(step) : !step.readsSecret();
    S finishing = worlds.reaching(step -> true, worlds.finished());
    S caught = worlds.intersection(spinning, worlds.after(isInnocent, finishing));
    return worlds.isEmpty(caught) ? null : worlds.shortestRunTo(caught).run();
  }

  private List<Step> pendingAfter(Run run) {
    Interpreter interpreter = new Interpreter(program);
    return interpreter.pending(
        Objects.requireNonNull(interpreter.replay(run), "the replay of a shortest run").last());
  }
}

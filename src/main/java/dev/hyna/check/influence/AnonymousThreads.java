package dev.hyna.check.influence;

import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.policy.Clock;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Removes what tells threads with the same code apart, and keeps the odds of every view.
 *
 * <ul>
 *   <li>A store that matters to nothing goes, and its step stays.
 *   <li>A mutex need not name its holder, if only its holder ever unlocks it.
 *   <li>Joining threads one by one becomes waiting for them all, if the joiner is alone afterwards
 *       and no clock is seen. It then lags behind, but there is no one left to race with.
 * </ul>
 */
public final class AnonymousThreads {
  private final ViewedProgram viewed;
  private final StepFacts facts;

  private final List<Step> joins = new ArrayList<>();

  /** The cells by which Java's joins tell that a thread has ended. */
  private final BitSet flags = new BitSet();

  private AnonymousThreads(ViewedProgram viewed, StepFacts facts) {
    this.viewed = viewed;
    this.facts = facts;
  }

  /**
   * The program has the same steps, under the same numbers, and each of its runs is one of the
   * original.
   */
  public static Program of(ViewedProgram viewed, Budget budget) {
    Program program = viewed.program();
    Viewer viewer = viewed.viewer();
    AnonymousThreads threads = new AnonymousThreads(viewed, new StepFacts(program, viewer, budget));
    if (viewer.clock() == Clock.NONE && threads.facts.tree.isTree()) {
      program.threads().get(0).steps().stream()
          .filter(step -> threads.facts.tree.joined(step).cardinality() == 1)
          .findFirst()
          .ifPresent(threads::findJoins);
    }
    ProgramEdit edit = new ProgramEdit(program);
    for (Step step : program.steps()) {
      edit.setGuard(step, threads.guard(step));
      edit.setEffects(step, threads.effects(step));
    }
    return edit.build();
  }

  /** Follows a row of joins, and of steps that do nothing, to where no other thread runs. */
  private void findJoins(Step first) {
    ThreadGraph main = facts.program.threads().get(0);
    List<Step> row = new ArrayList<>();
    for (Step step = first; ; step = main.stepsFrom(step.to()).get(0)) {
      boolean joining = !facts.tree.joined(step).isEmpty();
      if (!step.effects().isEmpty() || !(joining || step.guard().is(true))) {
        return;
      } else if (joining) {
        row.add(step);
      }
      if (facts.tree.runningAt(step).isEmpty()) {
        break;
      }
      int next = step.to();
      if (main.stepsFrom(next).size() != 1
          || next == main.entry()
          || main.steps().stream().filter(other -> other.to() == next).count() > 1) {
        return;
      }
    }
    BitSet cells = new BitSet();
    row.forEach(join -> cells.or(join.guard().loadedCells()));
    if (facts.steps.stream()
        .noneMatch(step -> !row.contains(step) && facts.footprint(step).reads.intersects(cells))) {
      joins.addAll(row);
      flags.or(cells);
    }
  }

  private Expr guard(Step step) {
    int position = joins.indexOf(step);
    if (position != 0) {
      return position < 0 ? step.guard() : Expr.of(true);
    }
    return joins.stream()
        .flatMapToInt(join -> facts.tree.joined(join).stream())
        .mapToObj(thread -> Expr.not(new Expr.Running(thread)))
        .reduce(Expr.of(true), Expr::and);
  }

  private List<Effect> effects(Step step) {
    if (Mutexes.acquired(step) != null || Mutexes.released(step) != null) {
      return facts.locks.withoutHolder(step);
    }
    return step.effects().stream()
        .filter(
            effect ->
                !(effect instanceof Effect.Assign store
                    && (store.target().touches(flags)
                        || !(viewed.matters(store) || Effects.canFail(store)))))
        .toList();
  }
}

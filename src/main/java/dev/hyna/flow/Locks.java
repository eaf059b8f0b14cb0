package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Which mutexes are used in plain pairs of lock and unlock, and which steps lie between them. */
public final class Locks {
  private final Program program;
  private final Budget budget;

  /** The cells of the mutexes that some step uses in another way than to lock or unlock. */
  private final BitSet readOtherwise = new BitSet();

  private final BitSet writtenOtherwise = new BitSet();

  private final Map<Place, List<Step>> acquiring = new HashMap<>();
  private final Map<Place, List<Step>> releasing = new HashMap<>();
  private final Map<Place, Boolean> bracketed = new HashMap<>();

  public Locks(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
    for (Step step : program.steps()) {
      Place acquired = Mutexes.acquired(step);
      Place mutex = acquired != null ? acquired : Mutexes.released(step);
      if (mutex != null) {
        (acquired != null ? acquiring : releasing)
            .computeIfAbsent(mutex, unused -> new ArrayList<>())
            .add(step);
      } else {
        step.forEachExpr(expr -> expr.forEachLoad(place -> note(place, readOtherwise)));
        Effects.forEachTarget(step.effects(), place -> note(place, writtenOtherwise));
      }
    }
  }

  private static void note(Place place, BitSet cells) {
    if (place.variable().role() == Variable.Role.MUTEX) {
      place.addTo(cells);
    }
  }

  /**
   * Whether only locks and unlocks write the mutex, and every path to an unlock locks it first. No
   * unlock can then fail, since only the holder can free the mutex in between.
   */
  public boolean isBracketed(Place mutex) {
    return !mutex.touches(writtenOtherwise)
        && bracketed.computeIfAbsent(
            mutex,
            unused -> {
              List<Step> unlocks = releasing.getOrDefault(mutex, List.of());
              List<Step> first = stepsAfter(unlocks);
              unlocks.stream()
                  .map(Step::thread)
                  .distinct()
                  .map(program.threads()::get)
                  .forEach(thread -> first.addAll(thread.stepsFrom(thread.entry())));
              return Collections.disjoint(
                  unlocks, reached(first, step -> mutex.equals(Mutexes.acquired(step))));
            });
  }

  /** The steps that a thread may come to while it holds the mutex, the unlocks included. */
  public Set<Step> whileHeld(Place mutex) {
    return reached(
        stepsAfter(acquiring.getOrDefault(mutex, List.of())),
        step -> mutex.equals(Mutexes.released(step)));
  }

  /**
   * The step's effects, with the holder left out of a mutex where nothing depends on it. The mutex
   * is then a plain flag, so worlds merge and equal threads have equal steps.
   */
  public List<Effect> withoutHolder(Step step) {
    Place acquired = Mutexes.acquired(step);
    Place mutex = acquired != null ? acquired : Mutexes.released(step);
    return mutex != null && !mutex.touches(readOtherwise) && isBracketed(mutex)
        ? List.of(new Effect.Assign(mutex, Expr.of(acquired != null ? 1 : 0), null))
        : step.effects();
  }

  private List<Step> stepsAfter(List<Step> steps) {
    List<Step> next = new ArrayList<>();
    steps.forEach(step -> next.addAll(program.threads().get(step.thread()).stepsFrom(step.to())));
    return next;
  }

  /** The steps on the paths that begin with one of these, up to and with the first last step. */
  private Set<Step> reached(List<Step> first, Predicate<Step> isLast) {
    Set<Step> reached =
        Graphs.reachable(
            first,
            step ->
                isLast.test(step) || step.guard().is(false)
                    ? List.of()
                    : stepsAfter(List.of(step)));
    budget.spend(reached.size());
    return reached;
  }
}

package dev.hyna.check.reduce;

import dev.hyna.check.Question;
import dev.hyna.flow.FlowGraph;
import dev.hyna.flow.Footprint;
import dev.hyna.flow.Ownership;
import dev.hyna.flow.StepsAhead;
import dev.hyna.kripke.AmpleSteps;
import dev.hyna.kripke.Slots;
import dev.hyna.policy.Track;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Partial-order reduction. While two threads work on different cells, the order of their steps
 * makes no difference, and one order is enough.
 *
 * <p>A step is <i>ample</i> in a world if it shows nothing, and no other thread can get from where
 * it stands to a step that conflicts with it. A thread cannot get past the lock of a mutex that
 * stays held until the step is taken, nor past a wait for the step's thread. A step that closes a
 * loop is never ample, so on every cycle of worlds all threads get their turn. One deterministic
 * step at a time, and not a whole ample set, also keeps what can still happen after each world,
 * which the final slice depends on.
 */
public final class PartialOrder implements AmpleSteps {
  /** The analysis takes time for each two steps. */
  private static final int MAX_STEPS = 5000;

  private final Program program;
  private final BitSet watched;

  private final Ownership ownership;
  private final List<FlowGraph> flows;
  private final List<Footprint> footprints;

  /** For each step, the mutexes that its guard needs to be free. */
  private final List<BitSet> locks;

  private final StepsAhead ahead;

  /** For each mutex, the steps from which a thread can write it without locking it first. */
  private final Map<Integer, BitSet> holding = new TreeMap<>();

  private PartialOrder(Program program, BitSet watched, Budget budget) {
    this.program = program;
    this.watched = watched;

    this.ownership = new Ownership(program, watched);
    this.flows = program.threads().stream().map(thread -> new FlowGraph(thread, budget)).toList();
    this.footprints = program.steps().stream().map(step -> new Footprint(program, step)).toList();
    this.locks = program.steps().stream().map(PartialOrder::locksOf).toList();
    this.ahead = new StepsAhead(program, budget);
    locks.stream()
        .flatMapToInt(BitSet::stream)
        .distinct()
        .forEach(
            mutex ->
                holding.put(
                    mutex,
                    ahead.leadingTo(
                        step -> footprints.get(step.id()).writes.get(mutex),
                        step -> locks.get(step.id()).get(mutex))));
  }

  /** None where the question forbids reductions. */
  public static AmpleSteps of(Question question, Budget budget) {
    Program program = question.program();
    if (!question.options().reduce() || !program.hasStatements()) {
      return AmpleSteps.NONE;
    }
    BitSet watched = Track.cellsOf(question.tracks());
    return program.threads().size() > 2 && program.steps().size() <= MAX_STEPS
        ? new PartialOrder(program, watched, budget)
        : step -> isInvisible(step, watched);
  }

  /** Conditions without which the step cannot be taken, not even to crash. */
  private static List<Expr> needed(Step step) {
    return step.guard().canFail() ? List.of() : step.guard().conjuncts();
  }

  private static BitSet locksOf(Step step) {
    BitSet mutexes = new BitSet();
    for (Expr conjunct : needed(step)) {
      if (conjunct instanceof Expr.Binary test
          && test.operator() == Operator.EQUAL
          && test.right().equals(Expr.of(0))
          && test.left() instanceof Expr.Load load
          && load.place().isFixed()
          && load.place().variable().role() == Variable.Role.MUTEX) {
        mutexes.set(load.place().firstSlot());
      }
    }
    return mutexes;
  }

  @Override
  public @Nullable Predicate<Slots> where(Step step) {
    if (ownership.endsVisibly(step) || flows.get(step.thread()).isBackEdge(step)) {
      return null;
    }
    // It stays the thread's only enabled step as long as nobody changes what any guard here reads.
    BitSet reads = new BitSet();
    for (Step sibling : program.threads().get(step.thread()).stepsFrom(step.from())) {
      if (footprints.get(sibling.id()).threads.cardinality() > 1) {
        return null;
      }
      reads.or(footprints.get(sibling.id()).reads);
    }
    BitSet held = new BitSet();
    holding.forEach((mutex, steps) -> held.set(mutex, steps.get(step.id())));
    BitSet writes = footprints.get(step.id()).writes;
    reads.or(writes);
    reads.or(held);
    BitSet dangerous =
        ahead.leadingTo(
            other ->
                other.thread() != step.thread()
                    && (footprints.get(other.id()).writes.intersects(reads)
                        || footprints.get(other.id()).reads.intersects(writes)
                        || footprints.get(other.id()).starts.get(step.thread())),
            other ->
                locks.get(other.id()).intersects(held)
                    || needed(other).stream()
                        .anyMatch(conjunct -> conjunct.awaitedThread() == step.thread()));
    BitSet[] locations = new BitSet[program.threads().size()];
    Arrays.setAll(locations, thread -> new BitSet());
    dangerous.stream()
        .mapToObj(program.steps()::get)
        .filter(other -> other.thread() != step.thread())
        .forEach(other -> locations[other.thread()].set(other.from()));
    int[] rivals =
        IntStream.range(0, locations.length)
            .filter(thread -> !locations[thread].isEmpty())
            .toArray();
    int[] mutexes = held.stream().toArray();
    int firstLocation = program.cellCount();
    return slots -> {
      for (int thread : rivals) {
        if (locations[thread].get((int) slots.get(firstLocation + thread))) {
          return false;
        }
      }
      for (int mutex : mutexes) {
        if (slots.get(mutex) == 0) {
          return false;
        }
      }
      return true;
    };
  }

  @Override
  public boolean isInvisible(Step step) {
    return isInvisible(step, watched);
  }

  /** Whether the step only assigns cells that are not watched, and checks for run errors. */
  public static boolean isInvisible(Step step, BitSet watched) {
    boolean[] isPlain = {true};
    Effects.walk(
        step.effects(),
        effect ->
            isPlain[0] &=
                effect instanceof Effect.Assign assign
                    ? !assign.target().touches(watched)
                    : effect instanceof Effect.If || effect instanceof Effect.Check);
    return isPlain[0];
  }
}

package dev.hyna.check.view;

import dev.hyna.check.execution.Algebra;
import dev.hyna.check.execution.BddAlgebra;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.World;
import dev.hyna.policy.Clock;
import dev.hyna.program.Effect;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Splits a wide secret into classes whose members the program treats alike, so that one member of
 * each can stand for it. In {@code if (h > 5) …}, a 32-bit {@code h} has two.
 *
 * <p>It picks a secret that is in no class yet, and lists its worlds with each cell as a function
 * of the secret. Wherever a test, a run error or something seen depends on the secret, the class
 * narrows to those that agree with the pick. All members then have the same chain, up to hidden
 * values. The indexes of {@code @control} are not followed.
 */
public final class SecretClasses {
  private static final int MOST_CLASSES = 300;
  private static final int MOST_VALUES = 256;

  /** A secret that stands for so many, itself included. */
  public record Member(SecretValue secret, BigInteger count) {}

  private record SymbolicWorld(
      List<Integer> locations, List<IntList> cells, Map<Variable, Integer> reads) {}

  private final ViewedProgram viewed;
  private final SymbolicSecret secret;
  private final Bdd bdd;
  private final BitSet seen;
  private final List<BigInteger> sample;
  private final Budget budget;
  private Function<IntList, BigInteger> pick;
  private int alike;

  private SecretClasses(ViewedProgram viewed, List<BigInteger> sample, Budget budget) {
    this.viewed = viewed;
    this.secret = new SymbolicSecret(viewed, budget);
    this.bdd = secret.bdd;
    this.seen = viewed.viewer().cells();
    this.sample = sample;
    this.budget = budget;
    this.pick = secret.least(Bdd.TRUE);
  }

  /**
   * One member of each class.
   *
   * @param sample as for a {@link ViewChain}
   * @throws GaveUp where there are many classes
   */
  public static List<Member> of(ViewedProgram viewed, List<BigInteger> sample, Budget budget) {
    if (viewed.viewer().clock() == Clock.CONTROL) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "classes of secrets do not keep indexes");
    }
    return new SecretClasses(viewed, sample, budget).split();
  }

  private List<Member> split() {
    Map<Integer, Function<IntList, BigInteger>> classes = new LinkedHashMap<>();
    for (int rest = secret.valid();
        rest != Bdd.FALSE;
        rest = bdd.and(bdd.without(rest, alike), secret.valid())) {
      if (classes.size() == MOST_CLASSES) {
        throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the program tells too many secrets apart");
      }
      pick = secret.least(rest);
      alike = rest;
      explore();
      classes.put(alike, pick);
    }
    return classes.entrySet().stream()
        .map(entry -> new Member(secret.secret(entry.getValue()), secret.count(entry.getKey())))
        .toList();
  }

  private void explore() {
    Set<SymbolicWorld> known = new HashSet<>();
    Deque<SymbolicWorld> pending = new ArrayDeque<>();
    World start = viewed.usualStart();
    List<Integer> locations =
        viewed.program().threads().stream().map(thread -> start.location(thread.id())).toList();
    pending.add(new SymbolicWorld(locations, withSeenPinned(secret.startCells()), Map.of()));
    while (!pending.isEmpty()) {
      SymbolicWorld world = pending.remove();
      budget.spend(20L + 10L * world.cells().size());
      if (known.add(world)) {
        for (ThreadGraph thread : viewed.program().threads()) {
          thread
              .stepsFrom(world.locations().get(thread.id()))
              .forEach(step -> take(world, step, pending));
        }
      }
    }
  }

  private void take(SymbolicWorld world, Step step, Deque<SymbolicWorld> pending) {
    Map<Variable, Integer> reads = new HashMap<>(world.reads());
    for (IntList input : inputs(step, reads)) {
      budget.spend(50);
      Algebra.StepResult<IntList> taken =
          secret.take(
              viewed.program(), step, world.cells(), world.locations(), secret.number(1), input);
      IntList fails = taken.errors().values().stream().reduce(secret.number(0), secret::or);
      if (!secret.isPossible(pin(fails)) && secret.isPossible(pin(taken.passes()))) {
        pin(taken.shown());
        secret.forgetDead(taken.cells(), taken.locations());
        pending.add(new SymbolicWorld(taken.locations(), withSeenPinned(taken.cells()), reads));
      }
    }
  }

  private List<IntList> inputs(Step step, Map<Variable, Integer> reads) {
    Effect.Read read = step.read();
    if (read == null) {
      return List.of(secret.number(0));
    }
    Variable target = read.target().variable();
    Type type = target.type();
    if (viewed.streams().contains(target)) {
      return List.of(secret.read(target, reads.merge(target, 1, Integer::sum) - 1));
    }
    List<BigInteger> numbers =
        viewed.usesInput(step)
            ? ViewedProgram.numbers(step, sample, MOST_VALUES)
            : List.of(type.defaultValue().number());
    return numbers.stream().map(secret::number).toList();
  }

  private List<IntList> withSeenPinned(List<IntList> cells) {
    List<IntList> pinned = new ArrayList<>(cells);
    seen.stream().forEach(cell -> pinned.set(cell, pin(cells.get(cell))));
    return pinned;
  }

  /** Narrows the class to the secrets for which the value is as for the pick, and returns that. */
  private IntList pin(IntList value) {
    IntList picked = secret.number(pick.apply(value));
    alike = bdd.and(alike, BddAlgebra.bit(secret.equal(value, picked), 0));
    return picked;
  }
}

package dev.hyna.check.reduce;

import dev.hyna.check.Question;
import dev.hyna.flow.Ownership;
import dev.hyna.kripke.Slots;
import dev.hyna.kripke.Symmetry;
import dev.hyna.policy.Track;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Sorts the states of interchangeable threads: those of one {@link ThreadShape} that are always
 * started and awaited together. Swapping two of them, with their private cells and the mutexes that
 * they hold, maps the Kripke structure onto itself and changes no track.
 */
public final class ThreadSymmetry implements Symmetry {
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read once for each edge.
  private record Member(long holder, int[] slots) {}

  private final List<Member[]> families;
  private final int[] mutexSlots;

  private ThreadSymmetry(List<Member[]> families, int[] mutexSlots) {
    this.families = families;
    this.mutexSlots = mutexSlots;
  }

  /** None where the question forbids reductions. */
  public static Symmetry of(Question question) {
    return question.options().reduce()
        ? of(question.program(), Track.cellsOf(question.tracks()))
        : Symmetry.NONE;
  }

  public static Symmetry of(Program program, BitSet watched) {
    if (program.threads().size() < 3 || !program.initially().is(true)) {
      return Symmetry.NONE;
    }
    Ownership ownership = new Ownership(program, watched);
    Set<Variable> mutexes = plainMutexes(program, watched);
    List<List<Object>> mentions = mentions(program);
    Map<Object, List<Member>> families = new LinkedHashMap<>();
    for (ThreadGraph thread : program.threads().subList(1, program.threads().size())) {
      ThreadShape shape = new ThreadShape(program, thread, ownership, mutexes);
      families
          .computeIfAbsent(
              List.of(shape.tokens, mentions.get(thread.id())), unused -> new ArrayList<>())
          .add(new Member(thread.id() + 1L, shape.slots.toIntArray()));
    }
    List<Member[]> alike =
        families.values().stream()
            .filter(family -> family.size() > 1)
            .map(family -> family.toArray(Member[]::new))
            .toList();
    return alike.isEmpty()
        ? Symmetry.NONE
        : new ThreadSymmetry(alike, mutexes.stream().mapToInt(Variable::firstCell).toArray());
  }

  /**
   * All threads, in families that have the same code and are awaited together, whenever each is
   * started. A thread is given by its slots: its location, and then its private cells.
   */
  public static Collection<List<int[]>> withTheSameCode(Program program, BitSet watched) {
    Ownership ownership = new Ownership(program, watched);
    List<List<Object>> mentions = mentions(program);
    Map<Object, List<int[]>> families = new LinkedHashMap<>();
    for (ThreadGraph thread : program.threads()) {
      ThreadShape shape = new ThreadShape(program, thread, ownership, Set.of());
      List<Object> awaited = new ArrayList<>(mentions.get(thread.id()));
      awaited.removeIf(mention -> mention instanceof List<?> step && step.get(0).equals("starts"));
      families
          .computeIfAbsent(List.of(shape.tokens, awaited), unused -> new ArrayList<>())
          .add(shape.slots.toIntArray());
    }
    return families.values();
  }

  /**
   * For each thread, the steps that start it and those that wait for it. Any other mention sets it
   * apart from all.
   */
  private static List<List<Object>> mentions(Program program) {
    List<List<Object>> mentions = new ArrayList<>();
    program.threads().forEach(unused -> mentions.add(new ArrayList<>()));
    Consumer<Expr> setApart =
        expr -> expr.threadsTested().stream().forEach(thread -> mentions.get(thread).add(thread));
    for (Step step : program.steps()) {
      boolean inAnyOrder = !step.guard().canFail();
      for (Expr conjunct : step.guard().conjuncts()) {
        if (inAnyOrder && conjunct.awaitedThread() >= 0) {
          mentions.get(conjunct.awaitedThread()).add(List.of("joins", step.id()));
        } else {
          setApart.accept(conjunct);
        }
      }
      Effects.walk(
          step.effects(),
          effect -> {
            Effects.operandsOf(effect).forEach(setApart);
            if (effect instanceof Effect.Start start) {
              mentions
                  .get(start.thread())
                  .add(
                      step.effects().contains(start)
                          ? List.of("starts", step.id())
                          : start.thread());
            }
          });
    }
    return mentions;
  }

  /** The mutexes that each thread only compares with, and sets to, 0 and its own id. */
  private static Set<Variable> plainMutexes(Program program, BitSet watched) {
    Set<Variable> plain = new LinkedHashSet<>();
    program.variables().stream()
        .filter(
            v ->
                v.role() == Variable.Role.MUTEX
                    && !v.isArray()
                    && !watched.get(v.firstCell())
                    && v.initial(0).equals(Value.of(0))
                    && v.type().contains(BigInteger.valueOf(program.threads().size())))
        .forEach(plain::add);
    for (Step step : program.steps()) {
      List<Expr> allowed = List.of(Expr.of(0), Expr.of(step.thread() + 1L));
      step.forEachExpr(expr -> removeMisused(expr, allowed, plain));
      Effects.walk(
          step.effects(),
          effect -> {
            Place target = Effects.targetOf(effect);
            if (target != null
                && !(effect instanceof Effect.Assign assign && allowed.contains(assign.value()))) {
              plain.remove(target.variable());
            }
          });
    }
    return plain;
  }

  private static void removeMisused(Expr expr, List<Expr> allowed, Set<Variable> plain) {
    if (expr instanceof Expr.Binary test
        && test.operator() == Operator.EQUAL
        && test.left() instanceof Expr.Load load
        && load.place().index() == null
        && allowed.contains(test.right())) {
      return;
    }
    if (expr instanceof Expr.Load load) {
      plain.remove(load.place().variable());
    }
    expr.operands().forEach(operand -> removeMisused(operand, allowed, plain));
  }

  /** Insertion sort, which is linear here: one step puts at most one member out of place. */
  @Override
  public void normalize(Slots slots) {
    for (Member[] family : families) {
      for (int next = 1; next < family.length; next++) {
        for (int at = next; at > 0 && precedes(family[at], family[at - 1], slots); at--) {
          swap(family[at], family[at - 1], slots);
        }
      }
    }
  }

  private boolean precedes(Member one, Member other, Slots slots) {
    for (int i = 0; i < one.slots().length; i++) {
      if (slots.get(one.slots()[i]) != slots.get(other.slots()[i])) {
        return slots.get(one.slots()[i]) < slots.get(other.slots()[i]);
      }
    }
    for (int mutex : mutexSlots) {
      if (slots.get(mutex) == one.holder() || slots.get(mutex) == other.holder()) {
        return slots.get(mutex) == one.holder();
      }
    }
    return false;
  }

  private void swap(Member one, Member other, Slots slots) {
    for (int i = 0; i < one.slots().length; i++) {
      long kept = slots.get(one.slots()[i]);
      slots.set(one.slots()[i], slots.get(other.slots()[i]));
      slots.set(other.slots()[i], kept);
    }
    for (int mutex : mutexSlots) {
      slots.set(
          mutex,
          slots.get(mutex) == one.holder()
              ? other.holder()
              : slots.get(mutex) == other.holder() ? one.holder() : slots.get(mutex));
    }
  }
}

package dev.hyna.check.influence;

import dev.hyna.check.view.ObservedCells;
import dev.hyna.check.view.Viewer;
import dev.hyna.flow.Ownership;
import dev.hyna.policy.Clock;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Odds;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces {@code e ^ key} and {@code e + key} by {@code key}, where the key is a uniform draw that
 * nothing has looked at and nothing will. Both are then uniform and independent of all else, so
 * every view keeps its odds, and the secret in {@code e} is gone.
 */
final class OneTimePads {
  private final Program program;
  private final StepFacts facts;
  private final BitSet seen;
  private final Ownership ownership;
  private final ObservedCells observed;
  private final boolean seesIndexes;

  /** For each step, the cells that hold a fresh draw on every path to it, with the type drawn. */
  private final Map<Step, Map<Integer, Type>> fresh = new HashMap<>();

  private final Map<Integer, Integer> receivers = new HashMap<>();

  private OneTimePads(Program program, Viewer viewer, Budget budget) {
    this.program = program;
    this.facts = new StepFacts(program, viewer, budget);
    this.seen = viewer.cells();
    this.ownership = new Ownership(program, viewer.cells());
    this.observed = new ObservedCells(program, viewer, budget);
    this.seesIndexes = viewer.clock() == Clock.CONTROL;
  }

  /** The program has the same steps, under the same numbers. */
  static Program removed(Program program, Viewer viewer, Budget budget) {
    if (program.steps().stream().noneMatch(step -> step.read() != null && isUniform(step.read()))) {
      return program;
    }
    OneTimePads masks = new OneTimePads(program, viewer, budget);
    masks.findFresh(budget);
    ProgramEdit edit = new ProgramEdit(program);
    for (Step step : program.steps()) {
      edit.setEffects(
          step, masks.rewrite(step, new HashMap<>(masks.fresh.getOrDefault(step, Map.of()))));
    }
    return edit.build();
  }

  /** Where only possibilities count, an unlabelled read may as well be a uniform draw. */
  private static boolean isUniform(Effect.Read read) {
    return read.odds() == null
        ? read.target().variable().level() == Variable.Level.NEITHER
        : Odds.UNIFORM.equals(read.odds());
  }

  private void findFresh(Budget budget) {
    Deque<Step> pending = new ArrayDeque<>();
    ThreadGraph main = program.threads().get(0);
    main.stepsFrom(main.entry()).forEach(step -> meet(step, Map.of(), pending));
    while (!pending.isEmpty()) {
      budget.spend(20);
      Step step = pending.remove();
      Map<Integer, Type> keys = new HashMap<>(fresh.getOrDefault(step, Map.of()));
      rewrite(step, keys);
      for (int child : facts.tree.started(step).stream().toArray()) {
        Map<Integer, Type> handed = new HashMap<>(keys);
        handed.keySet().removeIf(key -> receiverOf(key) != child);
        keys.keySet().removeAll(handed.keySet());
        ThreadGraph thread = program.threads().get(child);
        thread.stepsFrom(thread.entry()).forEach(first -> meet(first, handed, pending));
      }
      program
          .threads()
          .get(step.thread())
          .stepsFrom(step.to())
          .forEach(next -> meet(next, keys, pending));
    }
  }

  /**
   * The thread to which a key in this cell is handed at its start, or -1. That thread alone must
   * load the cell, only its starter may write it, and never while it runs.
   */
  private int receiverOf(int cell) {
    return receivers.computeIfAbsent(
        cell,
        unused -> {
          List<Step> loads =
              facts.steps.stream().filter(step -> facts.footprint(step).reads.get(cell)).toList();
          int thread = loads.isEmpty() ? -1 : loads.get(0).thread();
          boolean isHanded =
              !seen.get(cell)
                  && facts.tree.isTree()
                  && loads.stream().allMatch(load -> load.thread() == thread)
                  && facts.steps.stream()
                      .filter(step -> facts.footprint(step).writes.get(cell))
                      .noneMatch(
                          write ->
                              loads.stream().anyMatch(load -> facts.tree.mayBeParallel(load, write))
                                  || !facts.tree.isParent(write.thread(), thread));
          return isHanded ? thread : -1;
        });
  }

  private void meet(Step step, Map<Integer, Type> keys, Deque<Step> pending) {
    Map<Integer, Type> known = fresh.putIfAbsent(step, new HashMap<>(keys));
    if (known == null || known.entrySet().retainAll(keys.entrySet())) {
      pending.add(step);
    }
  }

  /** The step's effects without masks. The keys become those that are fresh after it. */
  private List<Effect> rewrite(Step step, Map<Integer, Type> keys) {
    step.guard().loadedCells().stream().forEach(keys::remove);
    List<Effect> effects = new ArrayList<>();
    for (Effect effect : step.effects()) {
      List<Effect> rest = step.effects().subList(effects.size() + 1, step.effects().size());
      Map<Integer, Type> usable = usable(step, effect, rest, keys);
      Effect plain = effect.accept(new Unmasking(usable));
      effects.add(plain);
      loads(List.of(effect)).forEach(keys::remove);
      Effects.forEachTarget(
          List.of(effect),
          place -> place.possibleCells().forEach(cell -> keys.remove(cell.index())));
      Place target = Effects.targetOf(effect);
      Type drawn =
          effect instanceof Effect.Read read && isUniform(read)
              ? read.target().variable().type()
              : effect instanceof Effect.Assign assign ? drawnType(assign.value(), usable) : null;
      if (target != null
          && drawn != null
          && target.isFixed()
          && target.variable().type().covers(drawn)
          && (ownership.isPrivate(target, step.thread()) || receiverOf(target.firstSlot()) >= 0)) {
        keys.put(target.firstSlot(), drawn);
      }
    }
    return effects;
  }

  /** The fresh keys that the effect loads once, and whose value matters to nothing after it. */
  private Map<Integer, Type> usable(
      Step step, Effect effect, List<Effect> rest, Map<Integer, Type> keys) {
    List<Integer> own = loads(List.of(effect));
    List<Integer> later = loads(rest);
    Place target = Effects.targetOf(effect);
    Map<Integer, Type> usable = new HashMap<>(effect instanceof Effect.If ? Map.of() : keys);
    usable
        .keySet()
        .removeIf(
            key -> {
              boolean overwritten = target != null && target.isFixed() && target.firstSlot() == key;
              return Collections.frequency(own, key) != 1
                  || (!overwritten
                      && (later.contains(key)
                          || observed.isLiveAfter(step, key)
                          || (observed.outlivesItsThread(key)
                              && receiverOf(key) != step.thread())));
            });
    return usable;
  }

  /** Each cell, as often as it may be loaded. */
  private static List<Integer> loads(List<Effect> effects) {
    List<Integer> cells = new ArrayList<>();
    Effects.walk(
        effects,
        effect ->
            Effects.operandsOf(effect)
                .forEach(
                    operand ->
                        operand.forEachLoad(
                            place ->
                                IntStream.range(place.firstSlot(), place.endSlot())
                                    .forEach(cells::add))));
    return cells;
  }

  private static @Nullable Type drawnType(Expr expr, Map<Integer, Type> keys) {
    return expr instanceof Expr.Load load && load.place().isFixed()
        ? keys.get(load.place().firstSlot())
        : null;
  }

  private final class Unmasking extends Rewriter {
    private final Map<Integer, Type> keys;

    Unmasking(Map<Integer, Type> keys) {
      this.keys = keys;
    }

    @Override
    public Effect assign(Effect.Assign assign) {
      Expr value = rewrite(assign.value());
      return new Effect.Assign(
          assign.target(), modulo(value, assign.target().variable().type().size()), assign.span());
    }

    @Override
    public Expr wrap(Expr.Wrap wrap) {
      return Expr.wrap(wrap.type(), modulo(rewrite(wrap.operand()), wrap.type().size()));
    }

    @Override
    public Expr binary(Expr.Binary binary) {
      Expr left = rewrite(binary.left());
      Expr right = rewrite(binary.right());
      Operator operator = binary.operator();
      boolean onTruths =
          left.type() instanceof Type.Bool
              && (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL);
      if (operator == Operator.XOR || onTruths) {
        if (hides(left, right) || hides(right, left)) {
          return hides(left, right) ? left : right;
        }
      } else if (right instanceof Expr.Constant constant && left.type() instanceof Type.Range) {
        BigInteger number = constant.value().number();
        BigInteger size = operator == Operator.AND ? number.add(BigInteger.ONE) : number;
        boolean wraps =
            operator == Operator.AND
                ? size.bitCount() == 1
                : operator == Operator.REMAINDER && left.type().min().signum() >= 0;
        if (wraps && size.signum() > 0) {
          Expr key = summand(left, size);
          if (key != null) {
            return Expr.wrap(new Type.Range(BigInteger.ZERO, size.subtract(BigInteger.ONE)), key);
          }
        }
      }
      return Expr.binary(operator, left, right);
    }

    /**
     * Whether the first is a key that takes every value of all the bits that the other may have.
     */
    private boolean hides(Expr key, Expr other) {
      Type type = drawnType(key, keys);
      return type != null
          && mayGo(other)
          && type.covers(other.type())
          && (type instanceof Type.Bool
              || type.equals(Type.Range.unsigned(type.bits()))
              || (type.bits() > 0 && type.equals(Type.Range.signed(type.bits()))));
    }

    private Expr modulo(Expr sum, BigInteger size) {
      return Objects.requireNonNullElse(summand(sum, size), sum);
    }

    /** A key in a sum that makes it uniform modulo the size; null if there is none. */
    private @Nullable Expr summand(Expr sum, BigInteger size) {
      Type type = drawnType(sum, keys);
      if (type != null) {
        return type.size().mod(size).signum() == 0 ? sum : null;
      } else if (sum instanceof Expr.Wrap wrap && wrap.type().size().mod(size).signum() == 0) {
        return summand(wrap.operand(), size);
      } else if (sum instanceof Expr.Binary binary
          && (binary.operator() == Operator.ADD || binary.operator() == Operator.SUBTRACT)) {
        Expr key = mayGo(binary.right()) ? summand(binary.left(), size) : null;
        return key == null && mayGo(binary.left()) ? summand(binary.right(), size) : key;
      }
      return null;
    }

    private boolean mayGo(Expr expr) {
      return !expr.canFail() && !(seesIndexes && ObservedCells.loadsArray(expr));
    }
  }
}

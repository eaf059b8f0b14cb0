package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.program.Bounds;
import dev.hyna.program.Cell;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds initial values that satisfy each {@code where} so far, by branch and bound over intervals.
 * In each box it also tries the lowest corner, the constants of the condition and a random point,
 * which settles most conditions on bits that intervals say nothing about.
 */
final class WitnessSearch {
  /** Conditions that share cells, and so are solved together. */
  private record Group(List<Expr> conditions, BitSet cells) {}

  private final Predicate<Variable> isFree;
  private final Errors errors;
  private final Budget budget;
  private final Random random = new Random(0);
  private final List<Group> groups = new ArrayList<>();
  private final Map<Cell, Value> witness = new HashMap<>();
  private long work;

  WitnessSearch(Predicate<Variable> isFree, Errors errors, Budget budget) {
    this.isFree = isFree;
    this.errors = errors;
    this.budget = budget;
  }

  Map<Cell, Value> witness() {
    return witness;
  }

  /** Ends the load with an error unless some values satisfy this condition and the earlier ones. */
  void require(Expr condition, Span span) {
    Group group = new Group(new ArrayList<>(), condition.loadedCells());
    for (Iterator<Group> others = groups.iterator(); others.hasNext(); ) {
      Group other = others.next();
      if (other.cells().intersects(group.cells())) {
        group.conditions().addAll(other.conditions());
        group.cells().or(other.cells());
        others.remove();
      }
    }
    group.conditions().add(condition);
    groups.add(group);
    if (!solve(Exprs.all(group.conditions()), span)) {
      throw errors.stop(
          HynError.EMPTY_RANGE,
          span,
          "no values satisfy "
              + span.quoted()
              + (group.conditions().size() > 1 ? " together with the earlier `where`" : ""),
          "the program would have no run, and so pass every check");
    }
  }

  private boolean solve(Expr condition, Span span) {
    Map<Cell, Type> whole = new TreeMap<>(Comparator.comparingInt(Cell::index));
    condition.forEachLoad(
        place -> {
          if (isFree.test(place.variable())) {
            place
                .possibleCells()
                .forEach(
                    cell -> whole.put(cell, new Type.Range(cell.type().min(), cell.type().max())));
          }
        });
    List<BigInteger> constants = new ArrayList<>(List.of(BigInteger.ZERO));
    condition.walk(
        part -> {
          if (part instanceof Expr.Constant constant) {
            constants.add(constant.value().number());
          }
        });
    Function<Type, BigInteger> mentioned =
        range -> range.wrap(constants.get(random.nextInt(constants.size())));
    // Two complete searches take turns. One settles the cells in order, which suits a chain such as
    // a < b && b < c. The other splits the widest, which suits a bound on a late cell.
    List<Deque<Map<Cell, Type>>> searches =
        List.of(new ArrayDeque<>(List.of(whole)), new ArrayDeque<>(List.of(whole)));
    for (int turn = 0; !searches.get(turn).isEmpty(); turn = 1 - turn) {
      Deque<Map<Cell, Type>> boxes = searches.get(turn);
      boolean inOrder = turn == 0;
      Map<Cell, Type> box = boxes.pop();
      work += box.size();
      budget.spend(1L + box.size());
      if (work > Limits.WHERE_SEARCH.max()) {
        errors.add(
            Limits.WHERE_SEARCH
                .exceeded(span)
                .withHelp("check that some values do, or narrow the types"));
        throw new Errors.Stop();
      }
      if (!mayHold(condition, box)) {
        continue;
      }
      if (holdsAt(condition, box, Type::min)
          || holdsAt(condition, box, mentioned)
          || holdsAt(condition, box, this::anyOf)) {
        return true;
      }
      box.entrySet().stream()
          .filter(side -> side.getValue().bits() > 0)
          .reduce(
              (one, next) ->
                  inOrder || one.getValue().bits() >= next.getValue().bits() ? one : next)
          .ifPresent(
              side -> {
                Type range = side.getValue();
                BigInteger middle = range.min().add(range.max()).shiftRight(1);
                for (Type half :
                    List.of(
                        new Type.Range(middle.add(BigInteger.ONE), range.max()),
                        new Type.Range(range.min(), middle))) {
                  Map<Cell, Type> part = new LinkedHashMap<>(box);
                  part.put(side.getKey(), half);
                  boxes.push(part);
                }
              });
    }
    return false;
  }

  private BigInteger anyOf(Type range) {
    return range.wrap(new BigInteger(range.bits(), random).add(range.min()));
  }

  private boolean holdsAt(Expr condition, Map<Cell, Type> box, Function<Type, BigInteger> pick) {
    Map<Cell, Type> point = new HashMap<>();
    box.forEach((cell, range) -> point.put(cell, only(pick.apply(range))));
    if (!mayHold(condition, point)) {
      return false;
    }
    point.forEach((cell, value) -> witness.put(cell, cell.type().valueOf(value.min())));
    return true;
  }

  /** On a box of one point, this is exact. */
  private boolean mayHold(Expr condition, Map<Cell, Type> box) {
    return new Intervals(box).of(condition).filter(truth -> truth.max().signum() > 0).isPresent();
  }

  private static Type only(BigInteger number) {
    return new Type.Range(number, number);
  }

  /**
   * Bounds the value of an expression where it is no run error. It is empty where it always is one.
   */
  private final class Intervals implements Expr.Visitor<Optional<Type>> {
    private final Map<Cell, Type> box;

    Intervals(Map<Cell, Type> box) {
      this.box = box;
    }

    Optional<Type> of(Expr expr) {
      work++;
      return expr.accept(this);
    }

    @Override
    public Optional<Type> constant(Expr.Constant constant) {
      return Optional.of(only(constant.value().number()));
    }

    @Override
    public Optional<Type> load(Expr.Load load) {
      Place place = load.place();
      return (place.index() == null ? Optional.of(only(BigInteger.ZERO)) : of(place.index()))
          .flatMap(
              index -> {
                List<Cell> cells =
                    new Place(place.variable(), new Expr.Wrap((Type.Range) index, load))
                        .possibleCells();
                work += cells.size();
                return cells.stream()
                    .map(cell -> box.getOrDefault(cell, only(cell.initial().number())))
                    .reduce(Bounds::union);
              });
    }

    @Override
    public Optional<Type> not(Expr.Not not) {
      return of(not.operand())
          .map(truth -> truth(truth.max().signum() > 0, truth.min().signum() == 0));
    }

    @Override
    public Optional<Type> binary(Expr.Binary binary) {
      return of(binary.left())
          .flatMap(
              left -> of(binary.right()).flatMap(right -> apply(binary.operator(), left, right)));
    }

    private Optional<Type> apply(Operator operator, Type left, Type right) {
      if (right.bits() == 0 && operator.possibleError(right) != null) {
        return Optional.empty();
      }
      if (left.bits() == 0 && right.bits() == 0) {
        return Optional.of(only(operator.apply(left.min(), right.min())));
      }
      return Optional.of(
          operator.compares()
              ? truth(
                  Bounds.satisfying(operator.negated(), left, right) != null,
                  Bounds.satisfying(operator, left, right) != null)
              : Bounds.of(operator, left, right));
    }

    @Override
    public Optional<Type> conditional(Expr.Conditional choice) {
      return of(choice.condition())
          .flatMap(
              truth ->
                  Stream.concat(
                          truth.max().signum() > 0 ? of(choice.then()).stream() : Stream.empty(),
                          truth.min().signum() == 0
                              ? of(choice.otherwise()).stream()
                              : Stream.empty())
                      .reduce(Bounds::union));
    }

    @Override
    public Optional<Type> wrap(Expr.Wrap wrap) {
      return of(wrap.operand())
          .map(
              range ->
                  range.bits() == 0
                      ? only(wrap.type().wrap(range.min()))
                      : wrap.type().covers(range) ? range : wrap.type());
    }

    @Override
    public Optional<Type> running(Expr.Running running) {
      throw new IllegalStateException("a `where` cannot test a thread");
    }

    private static Type truth(boolean mayBeFalse, boolean mayBeTrue) {
      return Type.Range.of(mayBeFalse ? 0 : 1, mayBeTrue ? 1 : 0);
    }
  }
}

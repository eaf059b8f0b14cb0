package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.PathCondition;
import dev.hyna.check.term.Terms;
import dev.hyna.program.Cell;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * States that cover all that have come to one point of a program: an invariant in the making.
 *
 * <p>It is found by anti-unification. A value that has always been the same term stays. Values that
 * have changed alike get one new symbol, each with its constant offset: after {@code (0, 1, h)} and
 * {@code (5, 6, h + 1)} it is {@code (x, x + 1, y)}. The symbol is shared if any two runs are
 * proved to agree on it. Each change makes the states strictly more general, so changes come to an
 * end.
 */
final class Generalization {
  /** A longer array is generalized as a whole. */
  static final int MOST_ELEMENTS = 16;

  private static final int WHOLE = -1;

  /** A value in one of the states: a scalar, an element, or a whole array. */
  private record Slot(int state, Variable variable, int element, BigInteger offset) {}

  /** Slots change alike if they have gone from one term to another, plus the same constant. */
  private record Change(Interval range, int length, IntTerm from, IntTerm to, BigInteger by) {}

  private final SymbolicMachine machine;
  private final Terms terms;
  private final InvariantCandidates candidates;
  private final boolean relational;

  /** Without the claims. */
  private List<SymbolicState> base;

  private List<SymbolicState> states;
  private @Nullable Houdini claims;

  /** The symbols from this size of the term table on are this generalization's own. */
  private int born = Integer.MAX_VALUE;

  /** Unless it is relational, it speaks of each run alone, and no new symbol is shared. */
  Generalization(
      SymbolicMachine machine,
      InvariantCandidates candidates,
      boolean relational,
      List<SymbolicState> first) {
    this.machine = machine;
    this.terms = machine.terms;
    this.candidates =
        relational ? candidates : new InvariantCandidates(candidates.facts(), List.of());
    this.relational = relational;
    this.base = first;
    this.states = first;
  }

  List<SymbolicState> states() {
    return states;
  }

  /** Null as long as the states are exactly the first that came. */
  @Nullable Houdini claims() {
    return claims;
  }

  /** Covers these states too, each by the one at its position, and tells whether that is new. */
  boolean absorb(List<SymbolicState> arrival) {
    Map<Change, List<Slot>> changes = changes(arrival);
    Set<Change> shared = new HashSet<>();
    Set<IntTerm> continued = new HashSet<>();
    boolean differs = false;
    for (Map.Entry<Change, List<Slot>> entry : changes.entrySet()) {
      Change change = entry.getKey();
      boolean own = change.from.hasSymbolSince(born);
      if (relational
          && (own ? change.from.isShared() : isAgreed(change.from, entry.getValue(), base))
          && isAgreed(change.to, entry.getValue(), arrival)) {
        shared.add(change);
      }
      differs |=
          !own || !continued.add(change.from) || change.from.isShared() != shared.contains(change);
    }
    List<PathCondition> paths = new ArrayList<>();
    for (int i = 0; i < base.size(); i++) {
      PathCondition now = arrival.get(i).path;
      paths.add(base.get(i).path.only(fact -> now.simplify(fact).isTrue()));
      differs |= paths.get(i).conjuncts().size() < base.get(i).path.conjuncts().size();
    }
    Houdini kept = claims;
    if (kept == null) {
      if (!differs) {
        return false;
      }
      kept = new Houdini(machine, candidates, base.size());
      kept.weaken(base);
      claims = kept;
    }
    if (!kept.weaken(arrival) && !differs) {
      return false;
    }
    rebuild(changes, shared, paths);
    states = kept.assume(base);
    return true;
  }

  private Map<Change, List<Slot>> changes(List<SymbolicState> arrival) {
    Map<Change, List<Slot>> changes = new LinkedHashMap<>();
    for (int state = 0; state < base.size(); state++) {
      IntTerm[] before = base.get(state).values;
      IntTerm[] now = arrival.get(state).values;
      machine.budget().spend(before.length);
      for (int slot = 0; slot < before.length; slot++) {
        Variable variable = machine.program.variables().get(slot);
        Interval range = Interval.of(variable.type());
        if (isKept(before[slot], now[slot])) {
          continue;
        }
        if (variable.length() > MOST_ELEMENTS) {
          Change change =
              new Change(range, variable.length(), before[slot], now[slot], BigInteger.ZERO);
          changes
              .computeIfAbsent(change, unused -> new ArrayList<>())
              .add(new Slot(state, variable, WHOLE, BigInteger.ZERO));
          continue;
        }
        for (Cell cell : variable.cells()) {
          IntTerm one = machine.valueOf(cell, before);
          IntTerm other = machine.valueOf(cell, now);
          if (!isKept(one, other)) {
            Terms.Offset from = terms.offset(range, one);
            Terms.Offset to = terms.offset(range, other);
            BigInteger by = to.amount().subtract(from.amount()).mod(range.size());
            changes
                .computeIfAbsent(
                    new Change(range, 1, from.base(), to.base(), by), c -> new ArrayList<>())
                .add(new Slot(state, variable, cell.element(), from.amount()));
          }
        }
      }
    }
    return changes;
  }

  private boolean isKept(IntTerm before, IntTerm now) {
    return before.is(now) && !before.hasSymbolSince(born);
  }

  /** Whether the term is the same in any two runs that are in states of these slots. */
  private boolean isAgreed(IntTerm term, List<Slot> slots, List<SymbolicState> in) {
    if (term.isShared()) {
      return true;
    }
    PathCondition any =
        PathCondition.anyOf(slots.stream().map(slot -> in.get(slot.state).path).toList());
    if (slots.get(0).element == WHOLE) {
      any = any.and(terms.less(terms.index(), terms.constant(slots.get(0).variable.length())));
    }
    SymbolicState state = in.get(0).with(any, SymbolicRun.EMPTY);
    RunQuery query = new RunQuery(machine, List.of(state, state));
    return query.solve(terms.not(terms.equal(term, query.in(1, term)))).isImpossible();
  }

  private void rebuild(
      Map<Change, List<Slot>> changes, Set<Change> shared, List<PathCondition> paths) {
    born = terms.size();
    List<IntTerm[]> values = base.stream().map(state -> state.values.clone()).toList();
    changes.forEach(
        (change, slots) -> {
          Slot first = slots.get(0);
          IntTerm symbol =
              machine.symbol(first.variable.name(), change.range, shared.contains(change));
          for (Slot slot : slots) {
            IntTerm[] own = values.get(slot.state);
            int at = machine.slot(slot.variable);
            IntTerm offset = terms.constant(slot.offset.subtract(first.offset));
            IntTerm value = terms.wrap(change.range, terms.plus(symbol, offset));
            own[at] =
                slot.element == WHOLE
                    ? terms.element(symbol, terms.index())
                    : slot.variable.isArray()
                        ? machine.arrays.store(own[at], terms.constant(slot.element), value)
                        : value;
          }
        });
    List<SymbolicState> rebuilt = new ArrayList<>();
    base.forEach(
        state -> rebuilt.add(state.with(values.get(rebuilt.size()), paths.get(rebuilt.size()))));
    base = rebuilt;
  }
}

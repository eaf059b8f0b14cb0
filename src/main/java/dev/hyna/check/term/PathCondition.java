package dev.hyna.check.term;

import static java.math.BigInteger.ONE;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is known on a path: an immutable conjunction of truth values. It keeps an interval for each
 * sum that they compare with a constant, which decides most tests without a solver.
 */
public final class PathCondition {
  /** How far below the top of a formula {@link #simplify} looks. */
  private static final int DEPTH = 4;

  private final Terms terms;
  private final List<IntTerm> conjuncts;
  private @Nullable Map<IntTerm, Interval> intervals;

  private PathCondition(Terms terms, List<IntTerm> conjuncts) {
    this.terms = terms;
    this.conjuncts = conjuncts;
  }

  public static PathCondition always(Terms terms) {
    return new PathCondition(terms, List.of());
  }

  /** Holds where one of these does, of which there must be some. */
  public static PathCondition anyOf(List<PathCondition> paths) {
    PathCondition common = paths.stream().reduce(PathCondition::sharedWith).orElseThrow();
    return common.and(
        common.terms.or(
            paths.stream().distinct().map(path -> path.without(common).asTerm()).toList()));
  }

  /** In the order in which they were added. */
  public List<IntTerm> conjuncts() {
    return conjuncts;
  }

  public IntTerm asTerm() {
    return terms.and(conjuncts);
  }

  /** Whether a contradiction has shown itself. One that has not needs the {@link Solver}. */
  public boolean isFalse() {
    return !conjuncts.isEmpty() && conjuncts.get(0).isFalse();
  }

  public PathCondition and(IntTerm truth) {
    return truth.isTrue() ? this : and(List.of(truth));
  }

  public PathCondition and(List<IntTerm> truths) {
    PathCondition result = this;
    for (IntTerm truth : truths) {
      for (IntTerm conjunct : terms.conjuncts(result.simplify(truth))) {
        IntTerm open = result.simplify(conjunct);
        if (open.isFalse() || isFalse()) {
          return new PathCondition(terms, List.of(terms.truth(false)));
        }
        if (!open.isTrue()) {
          result = result == this ? copy() : result;
          result.conjuncts.add(open);
          result.note(open);
        }
      }
    }
    // Most conditions are only kept, and the intervals can be worked out again.
    if (result != this && conjuncts.size() > 64) {
      intervals = null;
    }
    return result;
  }

  private PathCondition copy() {
    terms.budget().spend(4 + conjuncts.size() / 2);
    PathCondition copy = new PathCondition(terms, new ArrayList<>(conjuncts));
    copy.intervals = new HashMap<>(intervals());
    return copy;
  }

  /** The conjuncts that pass a test. */
  public PathCondition only(Predicate<IntTerm> kept) {
    terms.budget().spend(conjuncts.size() / 4);
    List<IntTerm> some = conjuncts.stream().filter(kept).toList();
    return some.size() == conjuncts.size() ? this : new PathCondition(terms, some);
  }

  /** The conjuncts that the other has too. */
  public PathCondition sharedWith(PathCondition other) {
    if (this == other) {
      return this;
    }
    Set<IntTerm> theirs = new HashSet<>(other.conjuncts);
    return only(theirs::contains);
  }

  /** The conjuncts that the other lacks. */
  public PathCondition without(PathCondition other) {
    Set<IntTerm> theirs = new HashSet<>(other.conjuncts);
    return only(conjunct -> !theirs.contains(conjunct));
  }

  /** Whether it plainly implies the other. */
  public boolean implies(PathCondition other) {
    return this == other || other.conjuncts.stream().allMatch(truth -> simplify(truth).isTrue());
  }

  /** A truth value that is the same as the given one wherever this condition holds. */
  public IntTerm simplify(IntTerm truth) {
    return truth.isConstant() || conjuncts.isEmpty() ? truth : simplify(truth, DEPTH);
  }

  private IntTerm simplify(IntTerm truth, int depth) {
    terms.budget().spend(1);
    if (truth.kind == Kind.NOT) {
      return terms.not(simplify(truth.operands[0], depth));
    }
    Interval known = intervals().get(truth);
    if (known != null && known.isPoint()) {
      return terms.constant(known.min());
    }
    if (truth.kind == Kind.EQUALS || truth.kind == Kind.AT_MOST) {
      Interval possible = bounds(truth.operands[0]);
      Interval wanted = whereTrue(truth);
      if (wanted.covers(possible) || wanted.intersection(possible).isEmpty()) {
        return terms.truth(wanted.covers(possible));
      }
    } else if (depth > 0 && truth.isConjunction()) {
      List<IntTerm> parts = new ArrayList<>();
      for (IntTerm operand : truth.operands) {
        parts.add(simplify(operand, depth - 1));
      }
      return terms.and(parts);
    }
    return truth;
  }

  /** Replaces each shared symbol that an equation ties to other symbols by what it equals. */
  public TermSubstitution definitions() {
    TermSubstitution definitions = new TermSubstitution(terms, term -> true);
    for (IntTerm conjunct : conjuncts) {
      if (conjunct.kind == Kind.EQUALS && !conjunct.isShared()) {
        LinearForm form = terms.linear(conjunct.operands[0]);
        IntTerm newest = form.factors.lastKey();
        BigInteger factor = form.factors.pollLastEntry().getValue();
        if (newest.kind == Kind.SYMBOL && newest.isShared() && factor.abs().equals(ONE)) {
          form.constant = form.constant.subtract(conjunct.numbers[0]);
          IntTerm value = new LinearForm(terms).add(form.build(), factor.negate()).build();
          definitions.put(newest, definitions.apply(value));
        }
      }
    }
    return definitions;
  }

  /** The term without the outermost choices that this condition decides. */
  public IntTerm resolve(IntTerm term) {
    IntTerm chosen = term;
    while (chosen.kind == Kind.CHOICE && simplify(chosen.operands[0]).isConstant()) {
      chosen = chosen.operands[simplify(chosen.operands[0]).isTrue() ? 1 : 2];
    }
    return chosen;
  }

  /** As {@link Terms#wrap}, but no wrap at all where this condition keeps the term in range. */
  public IntTerm wrap(Interval range, IntTerm term) {
    return range.covers(term.bounds) || (!term.isConstant() && range.covers(bounds(term)))
        ? term
        : terms.wrap(range, term);
  }

  /** Bounds that hold wherever this condition does. */
  public Interval bounds(IntTerm term) {
    Interval bounds = intervals().getOrDefault(term, term.bounds);
    if (term.kind != Kind.SUM || conjuncts.isEmpty()) {
      return bounds;
    }
    Interval bySummands = Interval.point(term.numbers[term.operands.length]);
    for (int i = 0; i < term.operands.length; i++) {
      IntTerm summand = term.operands[i];
      bySummands =
          bySummands.plus(intervals().getOrDefault(summand, summand.bounds).times(term.numbers[i]));
    }
    LinearForm form = terms.linear(term);
    Interval offset = Interval.point(form.takeConstant());
    BigInteger factor = form.normalize();
    IntTerm core = form.build();
    Interval byCore = intervals().getOrDefault(core, core.bounds).times(factor).plus(offset);
    return bounds.intersection(bySummands).intersection(byCore);
  }

  private Map<IntTerm, Interval> intervals() {
    Map<IntTerm, Interval> known = intervals;
    if (known == null) {
      terms.budget().spend(2L * conjuncts.size());
      known = new HashMap<>();
      intervals = known;
      conjuncts.forEach(this::note);
    }
    return known;
  }

  private void note(IntTerm conjunct) {
    boolean holds = conjunct.kind != Kind.NOT;
    IntTerm atom = holds ? conjunct : conjunct.operands[0];
    intervals().put(atom, holds ? Interval.of(1, 1) : Interval.of(0, 0));
    if (atom.kind == Kind.EQUALS || atom.kind == Kind.AT_MOST) {
      IntTerm core = atom.operands[0];
      Interval old = intervals().getOrDefault(core, core.bounds);
      Interval stated = whereTrue(atom);
      if (holds) {
        intervals().put(core, old.intersection(stated));
      } else if (stated.contains(old.min())) {
        intervals().put(core, new Interval(stated.max().add(ONE), old.max()));
      } else if (stated.contains(old.max())) {
        intervals().put(core, new Interval(old.min(), stated.min().subtract(ONE)));
      }
    }
  }

  /** The values of its operand that make a comparison true. */
  private static Interval whereTrue(IntTerm comparison) {
    BigInteger number = comparison.numbers[0];
    return comparison.kind == Kind.EQUALS
        ? Interval.point(number)
        : new Interval(comparison.operands[0].bounds.min(), number);
  }

  @Override
  public String toString() {
    return conjuncts.toString();
  }
}

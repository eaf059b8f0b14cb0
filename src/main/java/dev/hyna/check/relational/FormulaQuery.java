package dev.hyna.check.relational;

import dev.hyna.check.relational.SegmentEnd.Kind;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Solver;
import dev.hyna.check.term.TermSubstitution;
import dev.hyna.check.term.Terms;
import dev.hyna.check.term.Unknowns;
import dev.hyna.check.term.Valuation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides a formula on one slice, with a copy of the slice for each quantifier. It takes any number
 * of {@code forall}s, and one {@code exists} after them, as in {@code independent}.
 *
 * <p>For the {@code exists}, it builds the run that is asked for out of the others: with one's
 * secret and another's key, say, or with the key that makes the outputs equal. Where that fails for
 * some runs, the solver looks for any run that would do for just those.
 */
final class FormulaQuery {
  private static final int MOST_TRIES = 12;

  /**
   * The formula holds, or these runs break it, one for each {@code forall}; or neither is known.
   */
  record Result(boolean holds, @Nullable List<Execution> runs) {}

  private final SymbolicMachine machine;
  private final Terms terms;
  private final WatchedTracks tracks;
  private final Formula formula;
  private final QuantifierPrefix prefix;
  private final SymbolicState any;
  private final RunQuery query;

  /** The number of copies in the query, which is also that of the copy for the {@code exists}. */
  private final int last;

  private final TermSubstitution toLast;

  FormulaQuery(
      SymbolicMachine machine, SymbolicSlices slices, Formula formula, List<SegmentEnd> slice) {
    this.machine = machine;
    this.terms = machine.terms;
    this.tracks = slices.tracks();
    this.formula = formula;
    this.prefix = Objects.requireNonNull(QuantifierPrefix.of(formula));
    this.any =
        slices.fold(
            slice,
            formula.tracks().stream().map(tracks::number).toList(),
            end -> end.kind() == Kind.ACTION || end.kind() == Kind.FINISHED);
    // Without any forall, one run still has to show that the slice is not empty.
    this.last = Math.max(1, prefix.universal().size());
    this.query = new RunQuery(machine, Collections.nCopies(last, any));
    this.toLast = TermSubstitution.toCopy(terms, last);
  }

  /**
   * Whether the formula holds with one of the universal runs as the witness. It then holds on every
   * subset of these runs too, so the slice may have runs that do not exist.
   */
  boolean holdsOnEveryPart() {
    return withoutAny(ownWitnesses()).isImpossible();
  }

  private List<IntTerm> ownWitnesses() {
    List<IntTerm> satisfied = new ArrayList<>();
    for (int witness = 0; witness < (prefix.existential().isEmpty() ? 1 : last); witness++) {
      satisfied.add(matrix(formula, witness));
    }
    return satisfied;
  }

  private Solver.Verdict withoutAny(List<IntTerm> satisfied) {
    List<IntTerm> goal = new ArrayList<>(List.of(terms.not(terms.or(satisfied))));
    for (int run = 1; run < last; run++) {
      goal.add(sameCloser(run));
    }
    return query.solve(terms.and(goal));
  }

  private IntTerm sameCloser(int run) {
    IntTerm value = any.values[SymbolicSlices.CLOSER_VALUE];
    return terms.equal(value, in(run, value));
  }

  /** An {@code exists} is decided only if the slice has all of its runs, and no others. */
  Result decide(boolean isExact) {
    List<IntTerm> satisfied = ownWitnesses();
    if (prefix.existential().isEmpty()) {
      Solver.Verdict verdict = withoutAny(satisfied);
      return new Result(
          verdict.isImpossible(), verdict.model() == null ? null : runs(verdict.model()));
    }
    IntTerm wanted =
        terms.and(List.of(in(last, any.path.asTerm()), sameCloser(last), matrix(formula, last)));
    List<IntTerm> unknowns = Unknowns.of(List.of(wanted));
    if (!isExact || !Unknowns.areDistinct(unknowns)) {
      return new Result(false, null);
    }
    Map<IntTerm, IntTerm> original = new HashMap<>();
    for (IntTerm unknown : Unknowns.of(everyTerm())) {
      if (!unknown.isShared()) {
        original.put(in(last, unknown), unknown);
      }
    }
    for (boolean forward : List.of(true, false)) {
      satisfied.add(TermSubstitution.of(terms, mixture(original, forward)).apply(wanted));
    }
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Solver.Verdict hard = withoutAny(satisfied);
      Valuation model = hard.model();
      if (model == null) {
        return new Result(hard.decided(), null);
      }
      Solver.Verdict witness =
          machine.solve(List.of(fix(wanted, unknowns, original, false, model)));
      if (witness.model() == null) {
        return new Result(false, witness.decided() ? runs(model) : null);
      }
      satisfied.add(fix(wanted, unknowns, original, true, witness.model()));
    }
    return new Result(false, null);
  }

  /**
   * Puts the model's values in the place of the witness's own unknowns, or with {@code theOwn}
   * false, of all the others.
   */
  private IntTerm fix(
      IntTerm term,
      List<IntTerm> unknowns,
      Map<IntTerm, IntTerm> own,
      boolean theOwn,
      Valuation model) {
    Map<IntTerm, IntTerm> values = new HashMap<>();
    for (IntTerm unknown : unknowns) {
      if (own.containsKey(unknown) == theOwn) {
        values.put(unknown, terms.constant(model.valueOf(unknown)));
      }
    }
    return TermSubstitution.of(terms, values).apply(term);
  }

  private List<IntTerm> everyTerm() {
    List<IntTerm> all = new ArrayList<>(any.path.conjuncts());
    all.addAll(List.of(any.values));
    for (SymbolicWord word : any.words.values()) {
      all.addAll(word.letters(terms));
      all.add(word.length());
    }
    return all;
  }

  /**
   * Builds a witness from the other runs. Where the formula compares a word of the witness with one
   * of run p, the witness takes p's values for the unknowns in that word. If an earlier comparison
   * has fixed some of them, it solves for one that is still free.
   */
  private Map<IntTerm, IntTerm> mixture(Map<IntTerm, IntTerm> original, boolean forward) {
    List<Formula.Word[]> pairs = new ArrayList<>();
    formula.walk(
        part -> {
          if (part instanceof Formula.Prefix atom) {
            pairs.add(new Formula.Word[] {atom.left(), atom.right()});
          } else if (part instanceof Formula.Equal atom) {
            pairs.add(new Formula.Word[] {atom.left(), atom.right()});
          }
        });
    if (!forward) {
      Collections.reverse(pairs);
    }
    Map<IntTerm, IntTerm> values = new HashMap<>();
    for (Formula.Word[] pair : pairs) {
      int side = run(pair[0].run(), last) == last ? 0 : 1;
      int lender = run(pair[1 - side].run(), last);
      if (run(pair[side].run(), last) == last && lender != last) {
        List<IntTerm> letters = word(pair[side], last).letters(terms);
        List<IntTerm> goals = word(pair[1 - side], last).letters(terms);
        for (int i = 0; i < Math.min(letters.size(), goals.size()); i++) {
          lend(letters.get(i), goals.get(i), lender, original, values);
        }
        lend(
            word(pair[side], last).length(),
            word(pair[1 - side], last).length(),
            lender,
            original,
            values);
      }
    }
    original.forEach(
        (own, unknown) -> values.putIfAbsent(own, in(forward ? 0 : last - 1, unknown)));
    return values;
  }

  private void lend(
      IntTerm letter,
      IntTerm goal,
      int lender,
      Map<IntTerm, IntTerm> original,
      Map<IntTerm, IntTerm> values) {
    Set<IntTerm> taken = Set.copyOf(values.keySet());
    List<IntTerm> free =
        Unknowns.of(List.of(letter)).stream()
            .filter(u -> original.containsKey(u) && !taken.contains(u))
            .toList();
    free.forEach(own -> values.put(own, in(lender, Objects.requireNonNull(original.get(own)))));
    for (IntTerm own : free) {
      if (TermSubstitution.of(terms, values).apply(letter).is(goal)) {
        return;
      }
      IntTerm lent = Objects.requireNonNull(values.remove(own));
      IntTerm solved =
          Unknowns.solve(terms, own, TermSubstitution.of(terms, values).apply(letter), goal);
      values.put(own, solved == null ? lent : solved);
      if (solved != null) {
        return;
      }
    }
  }

  private List<Execution> runs(Valuation model) {
    return query.runs(model);
  }

  /** The formula without its quantifiers, where the given copy stands for the {@code exists}. */
  private IntTerm matrix(Formula part, int witness) {
    if (part instanceof Formula.Not not) {
      return terms.not(matrix(not.operand(), witness));
    } else if (part instanceof Formula.And and) {
      return terms.and(matrix(and.left(), witness), matrix(and.right(), witness));
    } else if (part instanceof Formula.Or or) {
      return terms.or(matrix(or.left(), witness), matrix(or.right(), witness));
    } else if (part instanceof Formula.Forall forall) {
      return matrix(forall.body(), witness);
    } else if (part instanceof Formula.Exists exists) {
      return matrix(exists.body(), witness);
    } else if (part instanceof Formula.Done done) {
      return in(run(done.run(), witness), any.values[SymbolicSlices.FLAG]);
    } else if (part instanceof Formula.Prefix atom) {
      return begins(word(atom.left(), witness), word(atom.right(), witness), false);
    } else if (part instanceof Formula.Equal atom) {
      return begins(word(atom.left(), witness), word(atom.right(), witness), true);
    }
    return terms.truth(((Formula.Truth) part).value());
  }

  private IntTerm begins(SymbolicWord start, SymbolicWord whole, boolean equal) {
    return terms.and(
        terms.not(start.isApartFrom(terms, whole)),
        equal
            ? terms.equal(start.length(), whole.length())
            : terms.atMost(start.length(), whole.length()));
  }

  private SymbolicWord word(Formula.Word word, int witness) {
    return tracks
        .word(any, tracks.number(word.track()))
        .map(term -> in(run(word.run(), witness), term));
  }

  private int run(String name, int witness) {
    return prefix.universal().contains(name) ? prefix.universal().indexOf(name) : witness;
  }

  private IntTerm in(int run, IntTerm term) {
    return run == last ? toLast.apply(term) : query.in(run, term);
  }
}

package dev.hyna.check.term;

import static java.math.BigInteger.ONE;

import dev.hyna.check.term.IntTerm.Kind;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds values under which a condition holds, or proves that there are none. It tries rewriting,
 * then a few guesses, then every value if there are few, and only then Z3. Answers depend on
 * counted work alone. Not thread-safe.
 */
public final class Solver {

  private static final int GUESSES = 24;
  private static final long LISTING_WORK = 60_000;
  private static final long FIRST_EFFORT = 2_000_000;
  private static final long WORK_PER_GATE = 40;

  /** A larger circuit takes more than half a gigabyte. */
  private static final long MOST_GATES = 600_000;

  /**
   * What loading Z3 takes. Each solver pays it, so that a report does not depend on earlier ones.
   */
  private static final long LOADING_WORK = 3_000_000;

  /** There is a model, or none can exist, or the effort was too small to tell. */
  public record Verdict(boolean decided, @Nullable Valuation model) {
    static final Verdict IMPOSSIBLE = new Verdict(true, null);

    public boolean isImpossible() {
      return decided && model == null;
    }
  }

  private final Terms terms;
  private final Budget whole;
  private final CancellationRules deepRules;
  private final MinMaxRules extrema;
  private final Map<IntTerm, Verdict> answers = new HashMap<>();
  private final Map<IntTerm, Long> failedEfforts = new HashMap<>();
  private List<IntTerm> hardest = List.of();
  private boolean loaded;

  public Solver(Terms terms) {
    this.terms = terms;
    this.whole = terms.budget();
    this.deepRules = new CancellationRules(terms);
    this.extrema = new MinMaxRules(terms);
  }

  /**
   * A model, or null if there is none.
   *
   * @throws GaveUp where the terms' budget ends first, or Z3 is needed and cannot be loaded
   */
  public @Nullable Valuation solve(IntTerm truth) {
    for (long effort = FIRST_EFFORT; ; effort *= 2) {
      Verdict verdict = solve(List.of(truth), effort);
      if (verdict.decided()) {
        return verdict.model();
      }
      if (effort > Long.MAX_VALUE / 4) {
        throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the arithmetic is too large for the solver");
      }
    }
  }

  /**
   * Whether all of these can hold. Each is simplified by those before it, so put what is known
   * first and what is asked last.
   *
   * @param effort the work that one call of Z3 may take; with none, Z3 is not asked
   */
  public Verdict solve(List<IntTerm> truths, long effort) {
    if (truths.stream().anyMatch(IntTerm::isFalse)) {
      return Verdict.IMPOSSIBLE;
    }
    PathCondition given = PathCondition.always(terms).and(truths);
    if (given.isFalse()) {
      return Verdict.IMPOSSIBLE;
    }
    Valuation model = new Valuation();
    boolean decided = true;
    for (IndependentPart part : IndependentPart.split(given.conjuncts(), terms.budget())) {
      IntTerm key = terms.and(part.truths());
      Verdict verdict = answers.get(key);
      if (verdict == null) {
        verdict = solve(part, key, effort);
      }
      if (verdict.isImpossible()) {
        answers.put(key, verdict);
        return verdict;
      }
      decided &= verdict.decided();
      if (verdict.model() != null) {
        Valuation values = new Valuation();
        values.assigned.putAll(verdict.model().assigned);
        answers.put(key, new Verdict(true, values));
        model.assigned.putAll(values.assigned);
      }
    }
    return new Verdict(decided, decided ? model : null);
  }

  private Verdict solve(IndependentPart part, IntTerm key, long effort) {
    Long failed = failedEfforts.get(key);
    if (failed != null && failed >= effort) {
      return new Verdict(false, null);
    }
    if (failed == null) {
      Verdict easy = withoutZ3(part);
      if (easy.decided()) {
        return easy;
      }
    }
    if (effort == 0) {
      failedEfforts.put(key, effort);
      return new Verdict(false, null);
    }
    List<IntTerm> before = hardest;
    hardest = part.truths();
    Verdict verdict = withZ3(rewritten(part.truths(), false).conjuncts(), effort);
    if (!verdict.decided()) {
      failedEfforts.put(key, effort);
    } else {
      hardest = before;
    }
    if (verdict.model() != null && !part.truths().stream().allMatch(verdict.model()::holds)) {
      throw new IllegalStateException("a model from the solver fails " + part.truths());
    }
    return verdict;
  }

  private Verdict withoutZ3(IndependentPart part) {
    for (int number = 0; number < GUESSES; number++) {
      // Rewriting costs as much as a few guesses, and most conditions that can hold need just one.
      if (number == 2 && rewritten(part.truths(), true).isFalse()) {
        return Verdict.IMPOSSIBLE;
      }
      terms.budget().spend(3L * part.size());
      GuessedValuation guess = new GuessedValuation(number);
      if (guess.satisfies(part.truths())) {
        return new Verdict(true, guess);
      }
    }
    return byListing(part);
  }

  private Verdict byListing(IndependentPart part) {
    BigInteger cases = ONE;
    for (IntTerm unknown : part.unknowns()) {
      cases = cases.multiply(unknown.bounds.size());
      if ((unknown.kind == Kind.ELEMENT && !unknown.operands[1].isConstant())
          || cases.compareTo(BigInteger.valueOf(LISTING_WORK / part.size())) > 0) {
        return new Verdict(false, null);
      }
    }
    for (int number = 0; number < cases.intValue(); number++) {
      terms.budget().spend(2L * part.size());
      Valuation valuation = new Valuation();
      int rest = number;
      for (IntTerm unknown : part.unknowns()) {
        int size = unknown.bounds.size().intValue();
        valuation.assigned.put(
            valuation.unknown(unknown), unknown.bounds.min().add(BigInteger.valueOf(rest % size)));
        rest /= size;
      }
      if (part.truths().stream().allMatch(valuation::holds)) {
        return new Verdict(true, valuation);
      }
    }
    return Verdict.IMPOSSIBLE;
  }

  Verdict withZ3(List<IntTerm> truths, long effort) {
    if (truths.stream().anyMatch(IntTerm::isFalse)) {
      return Verdict.IMPOSSIBLE;
    }
    SmtLib problem = new SmtLib(terms, truths);
    // Z3 does not count the work or the memory of building a circuit.
    if (problem.gates() > Math.min(MOST_GATES, effort / WORK_PER_GATE)) {
      return new Verdict(false, null);
    }
    terms.budget().spend(problem.gates() * WORK_PER_GATE / 2);
    if (!loaded) {
      loaded = true;
      whole.spend(LOADING_WORK);
    }
    try {
      Z3Call.Reply reply = Z3Call.ask(problem.script(), effort, terms.budget());
      return new Verdict(
          reply.decided(), reply.model() == null ? null : problem.valuation(reply.model()));
    } catch (LinkageError e) {

      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new GaveUp(
          GaveUp.Why.NO_SOLVER,
          "the solver Z3 cannot be loaded ("
              + (cause instanceof ClassNotFoundException
                  ? "its jar, z3-turnkey, is missing"
                  : cause.getMessage())
              + ")");
    }
  }

  /**
   * An equivalent condition, in which each equation and then each other fact has been used on what
   * follows it. So a value that was released is the same term in all runs.
   *
   * @param inSums whether to solve long equations too, which makes circuits larger
   */
  private PathCondition rewritten(List<IntTerm> truths, boolean inSums) {
    List<IntTerm> ordered = new ArrayList<>(truths);
    ordered.sort((a, b) -> Boolean.compare(a.kind != Kind.EQUALS, b.kind != Kind.EQUALS));
    TermSubstitution known =
        new TermSubstitution(terms, term -> true) {
          @Override
          IntTerm finish(IntTerm term) {
            return given(term);
          }
        };
    List<IntTerm> result = new ArrayList<>();
    for (IntTerm truth : ordered) {
      IntTerm simpler =
          terms.wrap(Interval.BIT, known.apply(extrema.apply(deepRules.apply(truth))));
      result.add(simpler);
      for (IntTerm fact : terms.conjuncts(simpler)) {
        boolean holds = fact.kind != Kind.NOT;
        known.put(holds ? fact : fact.operands[0], terms.truth(holds));
        if (fact.kind == Kind.EQUALS) {
          eliminate(fact, known, inSums);
        }
      }
    }
    return PathCondition.always(terms).and(result);
  }

  /** Solves an equation for its newest summand, preferring one that differs between runs. */
  private void eliminate(IntTerm equation, TermSubstitution known, boolean inSums) {
    LinearForm form = terms.linear(equation.operands[0]);
    IntTerm chosen = null;
    for (Map.Entry<IntTerm, BigInteger> summand : form.factors.entrySet()) {
      if (summand.getValue().abs().equals(ONE)
          && (chosen == null || chosen.isShared() || !summand.getKey().isShared())) {
        chosen = summand.getKey();
      }
    }
    if (chosen != null && (inSums || form.factors.size() <= 2)) {
      BigInteger factor = Objects.requireNonNull(form.factors.remove(chosen));
      form.constant = form.constant.subtract(equation.numbers[0]);
      known.put(chosen, new LinearForm(terms).add(form.build(), factor.negate()).build());
    }
  }

  /** The condition that Z3 was last asked about, if it was too hard or the question was cut off. */
  public List<IntTerm> hardest() {
    return hardest;
  }
}

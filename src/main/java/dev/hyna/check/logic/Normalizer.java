package dev.hyna.check.logic;

import dev.hyna.check.logic.Claim.RunVariable;
import dev.hyna.check.logic.Claim.Word;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Track;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Turns a formula into a claim. Built-ins are written out. Variables that one finding could show
 * together get different names, by adding primes.
 */
final class Normalizer {
  private final List<Track> tracks;
  private final boolean hereditary;
  private final Budget budget;
  private final Deque<Map.Entry<String, RunVariable>> scope = new ArrayDeque<>();
  private Set<String> taken = new HashSet<>();
  private int variables;
  private int existentialsAround;

  private Normalizer(List<Track> tracks, boolean hereditary, Budget budget) {
    this.tracks = tracks;
    this.hereditary = hereditary;
    this.budget = budget;
  }

  static Claim normalize(Formula formula, Budget budget) {
    return new Normalizer(formula.tracks(), false, budget).claim(formula, true);
  }

  /**
   * A claim without {@code exists} that implies the formula: one of the runs around each {@code
   * exists} is its witness, or else every run is. If that holds on a slice, the formula holds on
   * every part of it.
   */
  static Claim hereditary(Formula formula, Budget budget) {
    return new Normalizer(formula.tracks(), true, budget).claim(formula, true);
  }

  private Claim claim(Formula formula, boolean positive) {
    budget.spend(10);
    if (formula instanceof Formula.Not not) {
      return claim(not.operand(), !positive);
    } else if (formula instanceof Formula.And and) {
      return junction(
          positive, () -> claim(and.left(), positive), () -> claim(and.right(), positive));
    } else if (formula instanceof Formula.Or or) {
      return junction(
          !positive, () -> claim(or.left(), positive), () -> claim(or.right(), positive));
    } else if (formula instanceof Formula.Forall forall) {
      return quantified(
          positive, forall.run(), RunVariable.ANY_SEGMENT, () -> claim(forall.body(), positive));
    } else if (formula instanceof Formula.Exists exists) {
      return quantified(
          !positive, exists.run(), RunVariable.ANY_SEGMENT, () -> claim(exists.body(), positive));
    } else if (formula instanceof Formula.Prefix prefix) {
      return comparison(true, prefix.left(), prefix.right(), positive);
    } else if (formula instanceof Formula.Equal equal) {
      return comparison(false, equal.left(), equal.right(), positive);
    } else if (formula instanceof Formula.Done done) {
      return new Claim.Done(new Word(variable(done.run()), tracks.size()), positive);
    } else if (formula instanceof Formula.Determinism builtIn) {
      return determinism(builtIn, positive);
    }
    return new Claim.Constant(((Formula.Truth) formula).value() == positive);
  }

  private Claim determinism(Formula.Determinism builtIn, boolean positive) {
    Formula.Word p = new Formula.Word(builtIn.track(), "p");
    Formula.Word q = new Formula.Word(builtIn.track(), "q");
    Formula comparable = new Formula.Or(new Formula.Prefix(p, q), new Formula.Prefix(q, p));
    Formula body =
        switch (builtIn.form()) {
          case OD -> comparable;
          case STRICT -> new Formula.Equal(p, q);
          case DONE_IS_LONGEST, NONINTERFERENCE ->
              new Formula.And(
                  comparable,
                  new Formula.Or(new Formula.Not(new Formula.Done("q")), new Formula.Prefix(p, q)));
        };
    Supplier<Claim> pairs =
        () -> claim(new Formula.Forall("p", new Formula.Forall("q", body)), positive);
    if (builtIn.form() != Formula.Form.NONINTERFERENCE) {
      return pairs.get();
    }
    Formula neverExtended =
        new Formula.Forall(
            "q",
            new Formula.Or(new Formula.Not(new Formula.Prefix(p, q)), new Formula.Equal(p, q)));
    return junction(
        positive,
        pairs,
        () ->
            quantified(
                positive,
                "p",
                tracks.indexOf(builtIn.track()),
                () -> claim(neverExtended, positive)));
  }

  /** A finding shows the runs of one conjunct only, so conjuncts may use the same names. */
  private Claim junction(boolean all, Supplier<Claim> left, Supplier<Claim> right) {
    Set<String> before = new HashSet<>(taken);
    Claim first = left.get();
    Set<String> byFirst = taken;
    taken = all ? before : byFirst;
    Claim second = right.get();
    taken.addAll(byFirst);
    return Claim.junction(all, List.of(first, second));
  }

  private Claim quantified(boolean universal, String written, int stalledOn, Supplier<Claim> body) {
    if (hereditary && !universal) {
      return stalledOn == RunVariable.ANY_SEGMENT
          ? withKnownWitness(written, body)
          : new Claim.Constant(false);
    }
    existentialsAround += universal ? 0 : 1;
    boolean outermost = existentialsAround == 0;
    Set<String> inUse =
        outermost
            ? taken
            : scope.stream()
                .map(entry -> entry.getValue().name())
                .collect(Collectors.toCollection(HashSet::new));
    String name = written;
    while (!inUse.add(name)) {
      name += "'";
    }
    RunVariable run = new RunVariable(variables++, name, outermost, stalledOn);
    Claim claim = Claim.quantified(universal, run, binding(written, run, body));
    existentialsAround -= universal ? 0 : 1;
    return claim;
  }

  private Claim withKnownWitness(String written, Supplier<Claim> body) {
    List<Claim> choices = new ArrayList<>();
    for (RunVariable outer : scope.stream().map(Map.Entry::getValue).distinct().toList()) {
      choices.add(binding(written, outer, body));
    }
    choices.add(quantified(true, written, RunVariable.ANY_SEGMENT, body));
    return Claim.junction(false, choices);
  }

  private Claim binding(String written, RunVariable run, Supplier<Claim> body) {
    scope.push(Map.entry(written, run));
    Claim claim = body.get();
    scope.pop();
    return claim;
  }

  private Claim comparison(
      boolean prefix, Formula.Word left, Formula.Word right, boolean positive) {
    return word(left).equals(word(right))
        ? new Claim.Constant(positive)
        : new Claim.Comparison(prefix, word(left), word(right), positive);
  }

  private Word word(Formula.Word word) {
    return new Word(variable(word.run()), tracks.indexOf(word.track()));
  }

  private RunVariable variable(String written) {
    return scope.stream()
        .filter(entry -> entry.getKey().equals(written))
        .findFirst()
        .orElseThrow()
        .getValue();
  }
}

package dev.hyna.check.logic;

import dev.hyna.automata.Alphabet;
import dev.hyna.automata.Automaton;
import dev.hyna.automata.Condition;
import dev.hyna.check.logic.Claim.Quantifier;
import dev.hyna.check.logic.Claim.RunVariable;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides a closed {@code forall} with automata, from the inside out: {@code exists} is a
 * projection, and {@code forall} the negation of one. Each variable has its own copy of the tracks.
 *
 * <p>Where tracks drift apart, there are two readings. The strict one lets {@code forall} range
 * over the larger set and {@code exists} over the smaller, so what it finds true is true. The
 * lenient one does the opposite, so what it finds false is false.
 */
final class AutomataMethod {
  /** The shortest suspect is often one whose partner only needs a little more lag. */
  private static final int SUSPECTS = 3;

  private final RunDomains domains;
  private final Alphabet alphabet;
  private final SliceAutomata languages;
  private final long minimizing;
  private final Budget budget;
  private final Quantifier root;
  private final List<RunVariable> runs;

  /** An automaton that takes more work to minimize than is given stays lazy. */
  AutomataMethod(Quantifier root, RunDomains domains, int lag, long minimizing, Budget budget) {
    this.root = root;
    this.runs = root.quantifiers().stream().map(Quantifier::run).toList();
    this.domains = domains;
    int letters =
        root.quantifiers().stream()
            .mapToInt(quantifier -> domains.of(quantifier.run()).letterBound())
            .max()
            .orElseThrow();
    this.alphabet = new Alphabet(letters, budget);
    this.languages = new SliceAutomata(domains, alphabet, lag, minimizing, budget);
    this.minimizing = minimizing;
    this.budget = budget;
  }

  /**
   * The lenient reading. It is exact if no tracks drift apart; otherwise only a refutation is a
   * proof.
   */
  Decision refute() {
    Reading lenient = new Reading(false);
    return lenient.isFalse(root) ? Decision.fails(Refutation.of(root, lenient)) : Decision.HOLDS;
  }

  /**
   * The strict reading: null if it proves the claim, or else the words of some that may be
   * counterexamples.
   */
  @Nullable List<IntList> suspects() {
    Reading strict = new Reading(true);
    Automaton suspects = strict.counterexamples(root);
    List<IntList> words = new ArrayList<>();
    for (int count = 0; count < SUSPECTS; count++) {
      Map<Integer, IntList> suspect = suspects.witness();
      if (suspect == null) {
        return count == 0 ? null : words;
      }
      strict.bound.clear();
      strict.bound.putAll(suspect);
      strict.bindAll(root.body());
      words.addAll(strict.bound.values());
      suspects = suspects.minus(Automaton.of(alphabet, suspect));
    }
    return words;
  }

  private int offset(RunVariable run) {
    return runs.indexOf(run) * domains.slice().width();
  }

  private int track(Claim.Word word) {
    return offset(word.run()) + word.track();
  }

  private final class Reading implements Refutation.Guide {
    private final boolean strict;
    private final IdentityHashMap<Claim, Condition> conditions = new IdentityHashMap<>();
    private final Map<Integer, IntList> bound = new TreeMap<>();

    Reading(boolean strict) {
      this.strict = strict;
    }

    @Override
    public boolean isFalse(Claim claim) {
      return (claim instanceof Quantifier forall && forall.universal())
          ? counterexample(forall) != null
          : Automaton.of(alphabet, bound).where(condition(claim)).witness() == null;
    }

    @Override
    public Segment bindCounterexample(Quantifier forall) {
      bound.putAll(Objects.requireNonNull(counterexample(forall)));
      Map<Integer, IntList> words = new TreeMap<>();
      forall
          .tracks()
          .forEach(
              track ->
                  words.put(
                      track, Objects.requireNonNull(bound.get(offset(forall.run()) + track))));
      return WordTuples.spelling(domains.of(forall.run()), words, budget);
    }

    /** As a refutation would, but no segment need spell the words. */
    void bindAll(Claim falseClaim) {
      if (falseClaim instanceof Quantifier forall && forall.universal()) {
        bound.putAll(Objects.requireNonNull(counterexample(forall)));
        bindAll(forall.body());
      } else if (falseClaim instanceof Claim.Junction junction) {
        junction.members().stream()
            .filter(this::isFalse)
            .limit(junction.all() ? 1 : Long.MAX_VALUE)
            .toList()
            .forEach(this::bindAll);
      }
    }

    private @Nullable Map<Integer, IntList> counterexample(Quantifier forall) {
      return counterexamples(forall).witness();
    }

    Automaton counterexamples(Quantifier forall) {
      Map<Integer, IntList> others = new TreeMap<>(bound);
      forall.tracks().forEach(track -> others.remove(offset(forall.run()) + track));
      return Automaton.of(alphabet, others)
          .intersection(range(forall))
          .where(condition(forall.body()).not());
    }

    private Automaton range(Quantifier quantifier) {
      Automaton range =
          quantifier.universal() == strict
              ? languages.larger(quantifier.run(), quantifier.tracks())
              : languages.smaller(quantifier.run(), quantifier.tracks());
      return range.shifted(offset(quantifier.run()));
    }

    private Condition condition(Claim claim) {
      Condition known = conditions.get(claim);
      if (known == null) {
        known = translate(claim);
        conditions.put(claim, known);
      }
      return known;
    }

    private Condition translate(Claim claim) {
      if (claim instanceof Claim.Comparison atom) {
        int left = track(atom.left());
        int right = track(atom.right());
        return signed(
            atom.prefix()
                ? Condition.prefix(alphabet, left, right)
                : Condition.equal(alphabet, left, right),
            atom.positive());
      } else if (claim instanceof Claim.Done done) {
        return signed(Condition.nonEmpty(alphabet, track(done.word())), done.positive());
      } else if (claim instanceof Claim.Junction junction) {
        return junction.members().stream()
            .map(this::condition)
            .reduce(junction.all() ? Condition::and : Condition::or)
            .orElseThrow();
      } else if (claim instanceof Quantifier quantifier) {
        boolean exists = !quantifier.universal();
        Condition some = range(quantifier).exists(signed(condition(quantifier.body()), exists));
        return signed(some.minimizedWithin(minimizing), exists);
      }
      return Condition.constant(alphabet, ((Claim.Decided) claim).refutation() == null);
    }

    private static Condition signed(Condition condition, boolean positive) {
      return positive ? condition : condition.not();
    }
  }
}

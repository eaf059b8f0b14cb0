package dev.hyna.check.logic;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates claims by trying each quantifier on every tuple of words in turn.
 *
 * <p>Only known words are told apart: those up to some length, and the prefixes of those that were
 * {@link #pin}ned. Any other word is cut where it leaves them, so even an infinite slice has
 * finitely many tuples. That loses nothing but the comparison of two words that are cut at the same
 * place, which is unknown. So the answers are always right, and they are complete on a finite slice
 * with no limit on length.
 */
final class ListingMethod implements Refutation.Guide {
  enum Answer {
    FALSE,
    UNKNOWN,
    TRUE;

    static Answer of(boolean value) {
      return value ? TRUE : FALSE;
    }
  }

  /** The last letter of a word that was cut. */
  private static final int CUT = Integer.MAX_VALUE;

  private record Domain(Slice slice, IntList tracks) {}

  private final @Nullable RunDomains domains;
  private final int longest;
  private final Budget budget;
  private final WordTrie words;
  private final Map<Domain, WordTuples> listings = new HashMap<>();
  private final IdentityHashMap<Claim.Quantifier, WordTuples> byQuantifier =
      new IdentityHashMap<>();
  private final Int2ObjectOpenHashMap<int[]> tuples = new Int2ObjectOpenHashMap<>();
  private final BitSet fixed = new BitSet();

  /** Without domains, a quantifier that is not {@link #fix}ed is unknown. */
  ListingMethod(@Nullable RunDomains domains, int longest, Budget budget) {
    this.domains = domains;
    this.longest = longest;
    this.budget = budget;
    this.words = new WordTrie(budget);
  }

  /** Call before evaluating anything. */
  int pin(IntList word) {
    return words.of(word);
  }

  /** The quantifier is to try one run alone, which has these words by track. */
  void fix(Claim.Quantifier quantifier, IntFunction<IntList> run) {
    int[] tuple = new int[quantifier.tracks().intStream().max().orElse(0) + 1];
    quantifier.tracks().forEach((int track) -> tuple[track] = pin(run.apply(track)));
    tuples.put(quantifier.run().id(), tuple);
    fixed.set(quantifier.run().id());
  }

  /** How many tuples of runs there are to try at worst. */
  double cost(Claim claim) {
    if (claim instanceof Claim.Junction junction) {
      return junction.members().stream().mapToDouble(this::cost).max().orElseThrow();
    }
    return claim instanceof Claim.Quantifier quantifier
        ? listing(quantifier).size() * cost(quantifier.body())
        : 1;
  }

  /** Null where the answer is unknown. */
  @Nullable Decision decide(Claim closed) {
    return switch (answer(closed)) {
      case TRUE -> Decision.HOLDS;
      case FALSE -> Decision.fails(Refutation.of(closed, this));
      case UNKNOWN -> null;
    };
  }

  Answer answer(Claim claim) {
    budget.spend(1);
    if (claim instanceof Claim.Comparison atom) {
      int left = word(atom.left());
      int right = word(atom.right());
      return left == right && words.last(left) == CUT
          ? Answer.UNKNOWN
          : Answer.of(
              (atom.prefix() ? words.isPrefix(left, right) : left == right) == atom.positive());
    } else if (claim instanceof Claim.Junction junction) {
      return combine(
          junction.all(),
          junction.members().size(),
          member -> answer(junction.members().get(member)));
    } else if (claim instanceof Claim.Quantifier quantifier) {
      if (fixed.get(quantifier.run().id())) {
        return answer(quantifier.body());
      }
      if (domains == null) {
        return Answer.UNKNOWN;
      }
      WordTuples listing = listing(quantifier);
      return combine(
          quantifier.universal(),
          listing.size(),
          position -> answerWith(quantifier, listing.tuple(position)));
    } else if (claim instanceof Claim.Done done) {
      return Answer.of((word(done.word()) != WordTrie.EMPTY) == done.positive());
    }
    return Answer.of(
        claim instanceof Claim.Decided decided
            ? decided.refutation() == null
            : ((Claim.Constant) claim).value());
  }

  @Override
  public boolean isFalse(Claim claim) {
    return answer(claim) == Answer.FALSE;
  }

  @Override
  public Segment bindCounterexample(Claim.Quantifier forall) {
    WordTuples listing = listing(forall);
    int position = 0;
    while (answerWith(forall, listing.tuple(position)) != Answer.FALSE) {
      position++;
    }
    return listing.segment(position);
  }

  private Answer answerWith(Claim.Quantifier quantifier, int[] tuple) {
    tuples.put(quantifier.run().id(), tuple);
    return answer(quantifier.body());
  }

  private static Answer combine(boolean all, int count, IntFunction<Answer> members) {
    Answer result = Answer.of(all);
    for (int member = 0; member < count; member++) {
      Answer answer = members.apply(member);
      if (answer == Answer.of(!all)) {
        return answer;
      }
      result = answer == Answer.UNKNOWN ? answer : result;
    }
    return result;
  }

  private int word(Claim.Word word) {
    return tuples.get(word.run().id())[word.track()];
  }

  private WordTuples listing(Claim.Quantifier quantifier) {
    return byQuantifier.computeIfAbsent(
        quantifier,
        unlisted ->
            listings.computeIfAbsent(
                new Domain(Objects.requireNonNull(domains).of(unlisted.run()), unlisted.tracks()),
                domain ->
                    new WordTuples(
                        domain.slice(),
                        domain.tracks(),
                        (track, word, letter) -> extended(word, letter),
                        budget)));
  }

  private int extended(int word, int letter) {
    if (words.last(word) == CUT) {
      return word;
    }
    boolean known = words.length(word) < longest || words.find(word, letter) != WordTrie.UNKNOWN;
    return words.append(word, known ? letter : CUT);
  }
}

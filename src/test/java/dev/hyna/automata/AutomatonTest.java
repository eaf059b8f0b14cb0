package dev.hyna.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Holds each operation against explicit sets of pairs of words, on tracks 0 and 1. */
class AutomatonTest {
  private static final int END = Alphabet.END;
  private static final String SEED = "7";
  private static final List<IntList> WORDS = stutterFreeWords(3, 3);

  private final Alphabet alphabet = new Alphabet(3, Budget.unlimited());

  record Pair(IntList x, IntList y) {
    Map<Integer, IntList> onTracks() {
      return Map.of(0, x, 1, y);
    }

    int length() {
      return Math.max(x.size(), y.size());
    }
  }

  @Provide
  Arbitrary<Set<Pair>> sets() {
    return Arbitraries.of(pairs(stutterFreeWords(3, 2), WORDS)).set().ofMaxSize(25);
  }

  @Property(tries = 40, seed = SEED)
  void determinizationKeepsTheWords(@ForAll("sets") Set<Pair> set) {
    assertEquals(set, members(automaton(set)));
  }

  @Property(tries = 40, seed = SEED)
  void unionAndIntersection(@ForAll("sets") Set<Pair> left, @ForAll("sets") Set<Pair> right) {
    assertEquals(
        all(pair -> left.contains(pair) || right.contains(pair)),
        members(union(automaton(left), automaton(right))));
    assertEquals(
        all(pair -> left.contains(pair) && right.contains(pair)),
        members(automaton(left).intersection(automaton(right))));
  }

  @Property(tries = 15, seed = SEED)
  void complementIsRelativeToStutterFreeWords(@ForAll("sets") Set<Pair> set) {
    Automaton complement = complement(automaton(set));
    assertEquals(all(pair -> !set.contains(pair)), members(complement));
    assertFalse(accepts(complement, Map.of(0, IntList.of(1, 1), 1, IntList.of(0))));
    assertTrue(accepts(complement, Map.of(0, IntList.of(1, 0, 1, 0, 2), 1, IntList.of(0))));
    assertEquals(
        stateCount(automaton(set).minimizedWithin(Long.MAX_VALUE)),
        stateCount(complement(complement).minimizedWithin(Long.MAX_VALUE)));
  }

  @Property(tries = 60, seed = SEED)
  void projectionKeepsTheOtherTrack(@ForAll("sets") Set<Pair> set) {
    Automaton xs = projectedAway(automaton(set), 1);
    Automaton ys = projectedAway(automaton(set), 0).shifted(4);
    for (IntList word : WORDS) {
      assertEquals(
          set.stream().anyMatch(pair -> pair.x().equals(word)), accepts(xs, Map.of(0, word)));
      assertEquals(
          set.stream().anyMatch(pair -> pair.y().equals(word)), accepts(ys, Map.of(5, word)));
    }
  }

  @Property(tries = 60, seed = SEED)
  void existsRangesOverTheAutomaton(@ForAll("sets") Set<Pair> set) {
    Condition between =
        Condition.prefix(alphabet, 0, 2)
            .and(
                Condition.prefix(alphabet, 2, 1)
                    .or(Condition.equal(alphabet, 0, 1).not())
                    .not()
                    .not());
    Automaton found = universal(alphabet, 2).where(automaton(set).exists(between));
    for (IntList word : WORDS) {
      assertEquals(
          set.stream()
              .anyMatch(
                  pair ->
                      isPrefix(pair.x(), word)
                          && (isPrefix(word, pair.y()) || !pair.x().equals(pair.y()))),
          accepts(found, Map.of(2, word)));
    }
  }

  @Property(tries = 40, seed = SEED)
  void minimizationLeavesOneStateForEachResidual(@ForAll("sets") Set<Pair> set) {
    Automaton minimal = automaton(set).minimizedWithin(Long.MAX_VALUE);
    assertEquals(set, members(minimal));
    Map<List<IntList>, Set<List<IntList>>> residuals = new HashMap<>();
    for (Pair pair : set) {
      List<IntList> columns =
          IntStream.range(0, pair.length()).mapToObj(at -> IntList.of(column(pair, at))).toList();
      for (int cut = 0; cut <= columns.size(); cut++) {
        residuals
            .computeIfAbsent(columns.subList(0, cut), read -> new HashSet<>())
            .add(columns.subList(cut, columns.size()));
      }
    }
    Set<Set<List<IntList>>> distinct = new HashSet<>(residuals.values());
    assertEquals(distinct.size(), stateCount(minimal));
  }

  @Property(tries = 5, seed = SEED)
  void minimizationThatRunsOutOfWorkKeepsTheWords(@ForAll("sets") Set<Pair> set) {
    for (long work = 0; work < 20_000; work = work * 3 / 2 + 50) {
      Automaton tried = automaton(set).minimizedWithin(work);
      assertEquals(null, union(tried.minus(automaton(set)), automaton(set).minus(tried)).witness());
    }
  }

  @Test
  void projectingOneFactorAwayLeavesTheOther() {
    Automaton x = Automaton.of(alphabet, Map.of(0, IntList.of(1, 2)));
    Automaton y = Automaton.of(alphabet, Map.of(1, IntList.of(0)));
    for (Automaton both : List.of(x.intersection(y), y.intersection(x))) {
      assertEquals(Map.of(0, IntList.of(1, 2)), projectedAway(both, 1).witness());
    }
  }

  @Property(tries = 100, seed = SEED)
  void aWitnessIsAShortestMember(@ForAll("sets") Set<Pair> set) {
    Map<Integer, IntList> witness = automaton(set).witness();
    assertEquals(set.isEmpty(), witness == null);
    if (witness != null) {
      Pair found =
          new Pair(Objects.requireNonNull(witness.get(0)), Objects.requireNonNull(witness.get(1)));
      assertTrue(set.contains(found));
      assertTrue(set.stream().allMatch(pair -> pair.length() >= found.length()));
    }
  }

  @Test
  void comparisons() {
    Automaton universal = universal(alphabet, 0, 1);
    assertEquals(
        all(pair -> isPrefix(pair.x(), pair.y())),
        members(universal.where(Condition.prefix(alphabet, 0, 1))));
    assertEquals(
        all(pair -> isPrefix(pair.y(), pair.x())),
        members(universal.where(Condition.prefix(alphabet, 1, 0))));
    assertEquals(
        all(pair -> pair.x().equals(pair.y())),
        members(universal.where(Condition.equal(alphabet, 1, 0))));
    assertEquals(
        all(pair -> !pair.y().isEmpty()),
        members(universal.where(Condition.nonEmpty(alphabet, 1))));
    assertEquals(all(pair -> true), members(universal.where(Condition.prefix(alphabet, 1, 1))));
    assertNull(universal.where(Condition.constant(alphabet, false)).witness());
  }

  /** The paper's example: x spells (01)*0 and y spells (01)*01. */
  @Test
  void oddAndEvenLengths() {
    int[][] edges = {
      {0, 0, 0, 1},
      {1, 1, 1, 2},
      {2, 0, 0, 1},
      {1, END, 1, 3},
      {3, END, 0, 4},
      {4, END, 1, 3},
      {2, 0, END, 5},
      {5, 1, END, 6},
      {6, 0, END, 5}
    };
    Alphabet bits = new Alphabet(2, Budget.unlimited());
    Automaton automaton =
        Automaton.determinized(
            bits,
            (state, moves) -> {
              if (state == 3 || state == 5) {
                moves.accept();
              }
              Arrays.stream(edges)
                  .filter(edge -> edge[0] == state)
                  .forEach(edge -> moves.read(new int[] {edge[1], edge[2]}, edge[3]));
            },
            0,
            1);
    for (Pair pair : pairs(stutterFreeWords(2, 7), stutterFreeWords(2, 7))) {
      boolean expected =
          pair.x().size() % 2 == 1
              && pair.y().size() % 2 == 0
              && pair.x().indexOf(0) == 0
              && pair.y().indexOf(0) == 0;
      assertEquals(
          expected,
          automaton.intersection(Automaton.of(bits, pair.onTracks())).witness() != null,
          pair.toString());
    }
    assertNull(automaton.where(Condition.equal(bits, 0, 1)).witness());
    assertEquals(
        Map.of(0, IntList.of(0, 1, 0), 1, IntList.of(0, 1)),
        automaton.where(Condition.prefix(bits, 1, 0)).witness());
  }

  /**
   * The paper draws eight states, all of them initial. Here a start and a state for padding come on
   * top.
   */
  @Test
  void theUniversalAutomatonOfTwoBooleans() {
    Alphabet bits = new Alphabet(2, Budget.unlimited());
    Automaton universal = universal(bits, 0, 1);
    assertEquals(8 + 2, stateCount(universal.minimizedWithin(Long.MAX_VALUE)));
    assertNull(complement(universal).witness());
    for (Pair pair : pairs(stutterFreeWords(2, 4), stutterFreeWords(2, 4))) {
      assertEquals(
          pair.onTracks(), universal.intersection(Automaton.of(bits, pair.onTracks())).witness());
    }
    assertNull(
        universal.intersection(Automaton.of(bits, Map.of(1, IntList.of(0, 1, 1)))).witness());
  }

  @Test
  void theAlphabetIsNeverListed() {
    Alphabet huge = new Alphabet(1 << 30, Budget.unlimited().limitedTo(100_000));
    Map<Integer, IntList> words =
        Map.of(0, IntList.of(999_999_999), 1, IntList.of(999_999_999, 5), 2, IntList.of(7, 7));
    Condition test = Condition.prefix(huge, 0, 1).and(Condition.equal(huge, 1, 2).not());
    assertEquals(words, Automaton.of(huge, words).where(test).witness());
  }

  @Test
  void productsAreLazyAndMinimizationStopsAtItsLimit() {
    Alphabet limited = new Alphabet(3, Budget.unlimited().limitedTo(100_000));
    Automaton endless =
        Automaton.determinized(
            limited,
            (state, moves) -> {
              if (state == 2) {
                moves.accept();
              }
              moves.read(new int[] {state % 3}, state + 1);
            },
            0);
    assertEquals(
        Map.of(0, IntList.of(0, 1), 1, IntList.of(0, 1)),
        endless.minimizedWithin(1000).intersection(endless.shifted(1)).witness());
    assertThrows(GaveUp.class, () -> endless.minimizedWithin(Long.MAX_VALUE));
  }

  @Test
  void aTestMayAcceptWhateverFollows() {
    Automaton startingWithTwo =
        universal(alphabet, 0, 1)
            .where(
                (state, moves) -> {
                  if (state == 0) {
                    moves.read(new int[] {2, 2}, 1);
                  } else {
                    moves.acceptAnything();
                  }
                });
    assertEquals(
        all(pair -> pair.x().indexOf(2) == 0 && pair.y().indexOf(2) == 0),
        members(startingWithTwo));
  }

  @Test
  void tracksMustFit() {
    assertThrows(GaveUp.class, () -> Condition.nonEmpty(alphabet, 1 << 24));
    Automaton one = universal(alphabet, 0);
    assertThrows(IllegalArgumentException.class, () -> one.where(Condition.equal(alphabet, 0, 1)));
    assertEquals(Map.of(), Automaton.of(alphabet, Map.of()).witness());
  }

  /** One chain of states for each pair, all reached by skips. */
  private Automaton automaton(Set<Pair> set) {
    List<Pair> list = List.copyOf(set);
    return Automaton.determinized(
        alphabet,
        (state, moves) -> {
          if (state == 0) {
            IntStream.rangeClosed(1, list.size()).forEach(chain -> moves.skip(10 * chain));
          } else if (state % 10 == list.get(state / 10 - 1).length()) {
            moves.accept();
          } else {
            moves.read(column(list.get(state / 10 - 1), state % 10), state + 1);
          }
        },
        0,
        1);
  }

  private static int[] column(Pair pair, int at) {
    return Stream.of(pair.x(), pair.y())
        .mapToInt(word -> at < word.size() ? word.getInt(at) : END)
        .toArray();
  }

  private boolean accepts(Automaton automaton, Map<Integer, IntList> words) {
    return automaton.intersection(Automaton.of(alphabet, words)).witness() != null;
  }

  private Set<Pair> members(Automaton automaton) {
    return all(pair -> accepts(automaton, pair.onTracks()));
  }

  private static Set<Pair> all(Predicate<Pair> test) {
    return pairs(WORDS, WORDS).stream().filter(test).collect(Collectors.toSet());
  }

  private static boolean isPrefix(IntList shorter, IntList longer) {
    return shorter.size() <= longer.size() && longer.subList(0, shorter.size()).equals(shorter);
  }

  private static List<Pair> pairs(List<IntList> xs, List<IntList> ys) {
    return xs.stream().flatMap(x -> ys.stream().map(y -> new Pair(x, y))).toList();
  }

  private static List<IntList> stutterFreeWords(int letters, int longest) {
    List<IntList> words = new ArrayList<>(List.of(IntList.of()));
    for (int i = 0; i < words.size() && words.get(i).size() < longest; i++) {
      for (int letter = 0; letter < letters; letter++) {
        IntList word = new IntArrayList(words.get(i));
        if (word.isEmpty() || word.getInt(word.size() - 1) != letter) {
          word.add(letter);
          words.add(word);
        }
      }
    }
    return words;
  }

  private static Automaton projectedAway(Automaton automaton, int track) {
    return new Automaton(new Projection(automaton.members, Condition.setOf(track)));
  }

  /** How many states can be reached, without the one that rejects everything. */
  private static long stateCount(Automaton automaton) {
    Condition members = automaton.members;
    IntList states = IntArrayList.of(members.start());
    IntOpenHashSet seen = IntOpenHashSet.of(Diagrams.leaf(members.start()));
    for (int i = 0; i < states.size(); i++) {
      members.alphabet.diagrams.forEachState(
          members.row(states.getInt(i)), level -> true, seen, states::add);
    }
    return states.intStream().filter(state -> state != Condition.REJECT).count();
  }

  /** Accepts all stutter-free words, the empty one included. A state remembers the last column. */
  private static Automaton universal(Alphabet alphabet, int... tracks) {
    Nondeterministic neverRepeating =
        (state, moves) -> {
          moves.accept();
          for (int letter = 0; letter < alphabet.letters; letter++) {
            if (letter + 1 != state) {
              moves.read(new int[] {letter}, letter + 1);
            }
          }
        };
    Automaton all = Automaton.unit(alphabet);
    for (int track : tracks) {
      all = all.intersection(Automaton.determinized(alphabet, neverRepeating, track));
    }
    return all;
  }

  private static Automaton union(Automaton one, Automaton other) {
    return new Automaton(one.members.or(other.members));
  }

  private static Automaton complement(Automaton automaton) {
    return universal(automaton.members.alphabet, automaton.members.tracks.stream().toArray())
        .minus(automaton);
  }
}

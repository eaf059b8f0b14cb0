package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.PathCondition;
import dev.hyna.check.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins states that stand at the same locations into one that holds just their worlds. The arms of
 * a branch are told apart by its condition, and schedules by a new symbol.
 */
final class StateMerger {
  /** Among more states than this, looking for exclusive pairs costs more than it saves. */
  private static final int MOST_COMPARED = 12;

  /** Past so many values of the indexes, one symbolic state is cheaper after all. */
  private static final int MOST_INDEXES = 64;

  /** A merged state, and the positions of the given states that it holds. */
  record Group(SymbolicState state, List<Integer> members) {}

  private final SymbolicMachine machine;
  private final Terms terms;
  private final WatchedTracks tracks;

  StateMerger(SymbolicMachine machine, WatchedTracks tracks) {
    this.machine = machine;
    this.terms = machine.terms;
    this.tracks = tracks;
  }

  SymbolicState all(List<SymbolicState> states) {
    return merge(groups(states), state -> true).get(0).state();
  }

  /**
   * Joins the arms of branches, unless that would make an index symbolic. If asked, it also joins
   * schedules that agree on all constants. Locks, flags and counters then stay concrete, so the
   * solver never has to reason about interleavings.
   */
  List<Group> some(List<SymbolicState> states, boolean alsoSchedules) {
    List<Group> groups = groups(states);
    if (groups.size() == 1) {
      return groups;
    }
    Map<Object, List<Group>> byIndexes = new LinkedHashMap<>();
    for (Group group : groups) {
      byIndexes
          .computeIfAbsent(machine.shapes.indexes(group.state), unused -> new ArrayList<>())
          .add(group);
    }
    List<Group> merged = new ArrayList<>();
    for (List<Group> alike :
        byIndexes.size() > MOST_INDEXES ? List.of(groups) : byIndexes.values()) {
      merged.addAll(merge(alike, alsoSchedules ? StateMerger::constants : SymbolicState::contents));
    }
    return merged;
  }

  private static Object constants(SymbolicState state) {
    Stream<IntTerm> inWords = state.words.values().stream().flatMap(word -> word.parts().stream());
    return Stream.concat(Arrays.stream(state.values), inWords)
        .map(term -> term.isKnown() ? term : null)
        .toList();
  }

  private static List<Group> groups(List<SymbolicState> states) {
    List<Group> groups = new ArrayList<>();
    states.forEach(state -> groups.add(new Group(state, List.of(groups.size()))));
    return groups;
  }

  private List<Group> merge(List<Group> groups, Function<SymbolicState, Object> key) {
    return groups.size() == 1
        ? groups
        : joinBy(joinBy(exclusive(groups, 0), SymbolicState::contents), key);
  }

  /** Joins from the latest branch back to the earliest, so that complements meet and cancel. */
  private List<Group> exclusive(List<Group> groups, int agreed) {
    int position = agreed;
    Map<Optional<IntTerm>, List<Group>> arms = byConjunct(groups, position);
    while (groups.size() > 1 && arms.size() == 1 && !arms.containsKey(Optional.<IntTerm>empty())) {
      arms = byConjunct(groups, ++position);
    }
    if (arms.size() == 1) {
      return groups;
    }
    List<Group> result = new ArrayList<>();
    for (List<Group> arm : arms.values()) {
      result.addAll(exclusive(arm, position + 1));
    }
    for (int later = 1; later < result.size() && result.size() <= MOST_COMPARED; later++) {
      for (int earlier = later - 1; earlier >= 0; earlier--) {
        IntTerm condition = separator(result.get(earlier).state.path, result.get(later).state.path);
        if (condition != null) {
          result.set(earlier, join(result.get(earlier), result.remove(later--), condition));
          break;
        }
      }
    }
    return result;
  }

  private Map<Optional<IntTerm>, List<Group>> byConjunct(List<Group> groups, int position) {
    machine.budget().spend(groups.size());
    Map<Optional<IntTerm>, List<Group>> arms = new LinkedHashMap<>();
    for (Group group : groups) {
      List<IntTerm> all = group.state.path.conjuncts();
      arms.computeIfAbsent(
              position < all.size() ? Optional.of(all.get(position)) : Optional.empty(),
              unused -> new ArrayList<>())
          .add(group);
    }
    return arms;
  }

  /** A condition that holds on one path and fails on the other; a shared one if possible. */
  private @Nullable IntTerm separator(PathCondition one, PathCondition other) {
    List<IntTerm> found = new ArrayList<>();
    for (IntTerm conjunct : one.without(other).conjuncts()) {
      if (other.simplify(conjunct).isFalse()) {
        found.add(conjunct);
      }
    }
    for (IntTerm conjunct : other.without(one).conjuncts()) {
      if (one.simplify(conjunct).isFalse()) {
        found.add(terms.not(conjunct));
      }
    }
    return found.stream()
        .filter(IntTerm::isShared)
        .findFirst()
        .orElse(found.isEmpty() ? null : found.get(0));
  }

  private List<Group> joinBy(Collection<Group> groups, Function<SymbolicState, Object> key) {
    Map<Object, Group> joined = new LinkedHashMap<>();
    for (Group group : groups) {
      machine.budget().spend(5 + group.state.values.length / 2);
      joined.merge(
          key.apply(group.state),
          group,
          (one, other) -> join(one, other, separator(one.state.path, other.state.path)));
    }
    return List.copyOf(joined.values());
  }

  private Group join(Group one, Group other, @Nullable IntTerm separator) {
    List<Integer> members = new ArrayList<>(one.members);
    members.addAll(other.members);
    return new Group(join(one.state, other.state, separator), members);
  }

  private SymbolicState join(SymbolicState one, SymbolicState other, @Nullable IntTerm separator) {
    machine.budget().spend(20 + one.values.length / 2);
    IntTerm first = one.path.without(other.path).asTerm();
    IntTerm second = other.path.without(one.path).asTerm();
    boolean needsChoice = separator == null && !one.contents().equals(other.contents());
    IntTerm condition =
        needsChoice
            ? machine.symbol("", Interval.BIT, false)
            : separator == null ? first : separator;
    IntTerm either = needsChoice ? terms.choice(condition, first, second) : terms.or(first, second);
    IntTerm[] values = new IntTerm[one.values.length];
    Arrays.setAll(values, i -> machine.arrays.choice(condition, one.values[i], other.values[i]));
    Map<Integer, SymbolicWord> words = new TreeMap<>(one.words);
    words.putAll(other.words);
    words.replaceAll(
        (track, word) ->
            tracks.word(one, track).orElse(terms, condition, tracks.word(other, track)));
    int[] reads = new int[one.reads.length];
    Arrays.setAll(reads, thread -> Math.max(one.reads[thread], other.reads[thread]));
    return new SymbolicState(
        one.locations,
        one.rounds,
        reads,
        values,
        words,
        one.path.sharedWith(other.path).and(either),
        one.run.orElse(condition, other.run));
  }
}

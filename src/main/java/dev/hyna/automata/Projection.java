package dev.hyna.automata;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Holds where some words on the dropped tracks make the inner condition hold, which must accept
 * only real words there. A state is a set of inner states.
 */
final class Projection extends Condition {
  private final Condition inner;
  private final BitSet dropped;
  private final ArrayNumbering sets = stateNumbering();
  private final Int2IntOpenHashMap singletons = new Int2IntOpenHashMap();
  private final BitSet canFinish = new BitSet();
  private final BitSet cannotFinish = new BitSet();
  private final Diagrams.Combination union;
  private final Diagrams.Rewriting dropping;

  Projection(Condition inner, BitSet dropped) {
    super(inner.alphabet, (BitSet) inner.tracks.clone());
    tracks.andNot(dropped);
    this.inner = inner;
    this.dropped = dropped;
    this.union = alphabet.diagrams.new Combination(ACCEPT, this::unite);
    this.dropping =
        alphabet.diagrams.new Rewriting() {
          @Override
          int newState(int state) {
            return singleton(state);
          }

          @Override
          int newNode(int level, int low, int high) {
            return isDropped(level) ? union.apply(low, high) : super.newNode(level, low, high);
          }
        };
  }

  @Override
  int start() {
    return singleton(inner.start());
  }

  @Override
  boolean acceptsAtOwn(int state) {
    return Arrays.stream(sets.get(state)).anyMatch(this::finishes);
  }

  @Override
  int makeRow(int state) {
    int[] members = sets.get(state);
    return rowOf(members, 0, members.length);
  }

  /** Halving keeps the sets that are made on the way at n log n members in all. */
  private int rowOf(int[] members, int from, int to) {
    int middle = (from + to) >>> 1;
    return middle == from
        ? dropping.apply(inner.row(members[from]))
        : union.apply(rowOf(members, from, middle), rowOf(members, middle, to));
  }

  private boolean isDropped(int level) {
    return dropped.get(Alphabet.trackAt(level));
  }

  private int singleton(int member) {
    if (!singletons.containsKey(member)) {
      singletons.put(
          member,
          !inner.readsOnly(member, dropped)
              ? sets.number(member)
              : finishes(member) ? ACCEPT : REJECT);
    }
    return singletons.get(member);
  }

  private int unite(int left, int right) {
    if (left == REJECT || right == REJECT || left == right) {
      return Math.max(left, right);
    }
    IntArrayList members = IntArrayList.wrap(sets.get(left));
    members.addElements(members.size(), sets.get(right));
    return sets.number(ArrayNumbering.asSet(members));
  }

  /**
   * Whether an inner state leads to acceptance once the kept words are over: the dropped ones may
   * be longer.
   */
  private boolean finishes(int member) {
    Int2IntOpenHashMap parents = new Int2IntOpenHashMap();
    parents.put(member, -1);
    IntArrayList open = IntArrayList.of(member);
    IntOpenHashSet seen = new IntOpenHashSet();
    while (!open.isEmpty()) {
      int state = open.popInt();
      if (cannotFinish.get(state)) {
        continue;
      }
      if (canFinish.get(state) || inner.acceptsAt(state)) {
        for (int before = state; before >= 0; before = parents.get(before)) {
          canFinish.set(before);
        }
        return true;
      }
      alphabet.diagrams.forEachState(
          inner.row(state),
          this::isDropped,
          seen,
          next -> {
            if (!parents.containsKey(next)) {
              parents.put(next, state);
              open.add(next);
            }
          });
    }
    parents.keySet().forEach((int state) -> cannotFinish.set(state));
    return false;
  }
}

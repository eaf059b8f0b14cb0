package dev.hyna.check.symbolic;

import dev.hyna.flow.Footprint;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives every bit its level. From the top: the tags of labels; each thread's location with the
 * fields that it owns; then the shared fields. Saturation can then move a thread without looking at
 * those above it. In each of these stretches the chains follow one another, narrow ones first.
 */
final class VariableOrder {
  private static final int NOBODY = 0;
  private static final int SHARED = -1;
  private static final int SHORTEST_RING = 6;
  private static final int AFFORDABLE_DISTANCE = 8;

  private record Bit(Field field, int index) {}

  private final Affinity affinity;

  /** By cluster: the one thread other than main that writes it, or else reads it. */
  private final Map<OrderItem, Integer> writers = new HashMap<>();

  private final Map<OrderItem, Integer> readers = new HashMap<>();
  private int bits;

  VariableOrder(
      Affinity affinity, List<Footprint> footprints, Program program, @Nullable Field[] fields) {
    this.affinity = affinity;
    for (Step step : program.steps()) {
      if (step.thread() != 0) {
        claim(writers, footprints.get(step.id()).writes, fields, step.thread());
        claim(readers, footprints.get(step.id()).reads, fields, step.thread());
      }
    }
  }

  private void claim(
      Map<OrderItem, Integer> owners, BitSet cells, @Nullable Field[] fields, int thread) {
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      Field field = fields[cell];
      if (field != null) {
        OrderItem cluster = affinity.item(field).cluster();
        owners.put(cluster, owners.getOrDefault(cluster, thread) == thread ? thread : SHARED);
      }
    }
  }

  /**
   * Places the tags, the locations and those other fields that are in use; gives the number of
   * bits.
   */
  int place(List<Field> tags, List<Field> locations, Set<Field> used) {
    List<List<List<OrderItem>>> stretches = new ArrayList<>();
    for (int i = 0; i <= locations.size(); i++) {
      stretches.add(new ArrayList<>());
    }
    for (List<OrderItem> chain : chains(used)) {
      Map<Integer, List<OrderItem>> parts = new TreeMap<>();
      for (OrderItem item : chain) {
        int owner =
            writers.getOrDefault(item.cluster(), readers.getOrDefault(item.cluster(), NOBODY));
        int stretch = owner == NOBODY || owner == SHARED ? locations.size() : owner;
        if (parts.putIfAbsent(stretch, new ArrayList<>()) == null) {
          stretches.get(stretch).add(parts.get(stretch));
        }
        Objects.requireNonNull(parts.get(stretch)).add(item);
      }
    }
    for (Field tag : tags) {
      placeWhole(tag);
    }
    for (int i = 0; i < stretches.size(); i++) {
      if (i < locations.size()) {
        placeWhole(locations.get(i));
      }
      for (List<OrderItem> chain : stretches.get(i)) {
        placeChain(chain);
      }
    }
    return bits;
  }

  /** Arrays that are indexed by variables come last in a chain, element by element. */
  private List<List<OrderItem>> chains(Set<Field> used) {
    List<List<OrderItem>> narrow = new ArrayList<>();
    List<List<OrderItem>> wide = new ArrayList<>();
    for (OrderItem item : affinity.items()) {
      if (item.chain().equals(item)) {
        List<OrderItem> chain = new ArrayList<>();
        boolean isWide = false;
        for (OrderItem member : item.members()) {
          if (used.contains(member.field)) {
            chain.add(member);
            isWide |= member.isWide;
          }
        }
        chain.sort(Comparator.comparingInt(member -> member.element));
        (isWide ? wide : narrow).add(chain);
      }
    }
    narrow.addAll(wide);
    return narrow;
  }

  /**
   * The selectors, then each cluster where its last member stands. A narrow item is its own
   * cluster.
   */
  private void placeChain(List<OrderItem> chain) {
    Map<OrderItem, List<OrderItem>> clusters = new LinkedHashMap<>();
    for (OrderItem item : chain) {
      if (item.element >= 0) {
        item.selectors.clear();
      }
      for (int bit = item.selectors.length() - 1;
          bit >= 0;
          bit = item.selectors.previousSetBit(bit - 1)) {
        place(item.field, bit);
      }
      List<OrderItem> cluster =
          Objects.requireNonNullElse(clusters.remove(item.cluster()), new ArrayList<>());
      cluster.add(item);
      clusters.put(item.cluster(), cluster);
    }
    for (List<OrderItem> cluster : clusters.values()) {
      interleave(cluster);
    }
  }

  /** The most significant bits go on top, where carry chains share their nodes. */
  private void interleave(List<OrderItem> cluster) {
    int ring = ring(cluster);
    TreeMap<Integer, List<Bit>> byPosition = new TreeMap<>();
    for (OrderItem item : cluster) {
      for (int bit = item.selectors.nextClearBit(0);
          bit < item.field.width();
          bit = item.selectors.nextClearBit(bit + 1)) {
        int position = ring == 0 ? item.offset() + bit : Math.floorMod(item.offset() + bit, ring);
        byPosition.putIfAbsent(position, new ArrayList<>());
        Objects.requireNonNull(byPosition.get(position)).add(new Bit(item.field, bit));
      }
    }
    for (List<Bit> beside : byPosition.descendingMap().values()) {
      for (Bit bit : beside) {
        place(bit.field(), bit.index());
      }
    }
  }

  /**
   * Bits that must meet across a distance cost two to that distance. Folding the cluster at a
   * common divisor of the long distances brings them together, as in a rotation or a byte swap, and
   * costs only one more carry for each fold. Gives 0 where it is better left straight.
   */
  private static int ring(List<OrderItem> cluster) {
    BigInteger period = BigInteger.ZERO;
    int longest = 0;
    for (OrderItem item : cluster) {
      for (int distance : item.misfits) {
        period = distance < SHORTEST_RING ? period : period.gcd(BigInteger.valueOf(distance));
        longest = Math.max(longest, distance);
      }
    }
    return longest > AFFORDABLE_DISTANCE && period.intValue() >= SHORTEST_RING
        ? period.intValue()
        : 0;
  }

  private void placeWhole(Field field) {
    for (int bit = field.width() - 1; bit >= 0; bit--) {
      place(field, bit);
    }
  }

  private void place(Field field, int bit) {
    field.place(bit, bits++ * Field.LEVELS_PER_BIT);
  }
}

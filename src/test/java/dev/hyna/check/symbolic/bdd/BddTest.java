package dev.hyna.check.symbolic.bdd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every operation against truth tables over six levels, each of which fits a long. */
class BddTest {
  private static final int LEVELS = 6;
  private static final int ROWS = 1 << LEVELS;

  private final Bdd bdd = new Bdd(Budget.unlimited(), 0);
  private final Random random = new Random(1);

  private int diagram(long table) {
    return diagram(table, 0, 0);
  }

  private int diagram(long table, int level, int row) {
    return level == LEVELS
        ? (int) (table >>> row & 1)
        : bdd.node(
            level, diagram(table, level + 1, row), diagram(table, level + 1, row | 1 << level));
  }

  private static long table(IntPredicate row) {
    return IntStream.range(0, ROWS).filter(row).mapToLong(r -> 1L << r).sum();
  }

  private static boolean at(long table, int row) {
    return (table >>> row & 1) != 0;
  }

  private static BitSet bits(int mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  /** Sparse, dense or even, and often independent of some levels. */
  private long anyTable() {
    long first = random.nextLong();
    long full =
        switch (random.nextInt(3)) {
          case 0 -> first & random.nextLong() & random.nextLong();
          case 1 -> first | random.nextLong();
          default -> first;
        };
    int used = random.nextBoolean() ? ROWS - 1 : random.nextInt(ROWS);
    return table(row -> at(full, row & used));
  }

  private static long exists(long f, int mask) {
    return table(
        row ->
            IntStream.range(0, ROWS)
                .anyMatch(other -> (other & ~mask) == (row & ~mask) && at(f, other)));
  }

  @Test
  void connectivesAndQuantifiersMatchTruthTables() {
    for (int round = 0; round < 400; round++) {
      long a = anyTable();
      long b = anyTable();
      long c = anyTable();
      int f = diagram(a);
      int g = diagram(b);
      int mask = random.nextInt(ROWS);
      int cube = bdd.cube(bits(mask));
      assertEquals(diagram(~a), Bdd.not(f));
      assertEquals(diagram(a & b), bdd.and(f, g));
      assertEquals(diagram(a | b), bdd.or(f, g));
      assertEquals(diagram(a ^ b), bdd.xor(f, g));
      assertEquals(diagram((a & b) | (~a & c)), bdd.choose(f, g, diagram(c)));
      assertEquals((a & b) != 0, bdd.meets(f, g));
      assertEquals((a & ~b) == 0, bdd.implies(f, g));
      assertEquals(diagram(exists(a & b, mask)), bdd.andExists(f, g, cube));
      assertEquals(diagram(exists(a, ~mask)), bdd.project(f, cube));
      assertEquals(bits(mask), bdd.levels(cube));
      assertEquals(at(a, mask), bdd.holds(f, bits(mask)));
      assertEquals(BigInteger.valueOf(2L * Long.bitCount(a)), bdd.count(f, bits(2 * ROWS - 1)));
      assertEquals(at(a, mask), bdd.holds(bdd.shift(f, 3), bits(mask << 3)));
      if (b != 0) {
        assertEquals(diagram(a & b), bdd.and(bdd.constrain(f, g), g));
      }
    }
  }

  @Test
  void imagesMatchTruthTables() {
    int even = 0b010101;
    for (int round = 0; round < 400; round++) {
      int written = random.nextInt(ROWS) & even;
      long set = exists(anyTable(), ~even);
      long anyRelation = anyTable();
      long relation = table(row -> at(anyRelation, row & (even | written << 1)));
      long after = 0;
      long before = 0;
      for (int row = 0; row < ROWS; row++) {
        int next = (row & even & ~written) | (row >> 1 & written);
        after |= at(relation, row) && at(set, row) ? 1L << next : 0;
        before |= at(relation, row) && at(set, next) ? 1L << row : 0;
      }
      int cube = bdd.cube(bits(written));
      assertEquals(diagram(exists(after, ~even)), bdd.image(diagram(set), diagram(relation), cube));
      assertEquals(
          diagram(exists(before, ~even)), bdd.preimage(diagram(set), diagram(relation), cube));
    }
  }

  @Test
  void aCollectionSparesOlderDiagramsRootsAndThoseNamed() {
    for (int round = 0; round < 100; round++) {
      long[] tables = {anyTable(), anyTable(), anyTable()};
      int older = diagram(tables[0]);
      Arena arena = bdd.arena();
      int rooted = bdd.keep(diagram(tables[1]));
      int named = diagram(tables[2]);
      int size = bdd.table.size();
      bdd.xor(bdd.and(older, named), diagram(anyTable()));
      arena.keepOnly(named);
      assertEquals(size, bdd.table.size());
      diagram(anyTable());
      assertEquals(
          List.of(diagram(tables[0]), diagram(tables[1]), diagram(tables[2])),
          List.of(older, rooted, named));
      assertEquals(diagram(tables[0] & tables[2]), bdd.and(older, named));
    }
  }

  /** Equality of two words that lie one above the other: exponential in the width. */
  private static int blowUp(Bdd store, int width) {
    int equal = Bdd.TRUE;
    for (int bit = 0; bit < width; bit++) {
      equal = store.and(equal, store.same(store.variable(bit), store.variable(width + bit)));
    }
    return equal;
  }

  @Test
  void anOperationStopsWhenItsBudgetEnds() {
    Budget limited = Budget.unlimited().limitedTo(50_000);
    assertEquals(
        GaveUp.Why.WORK, assertThrows(GaveUp.class, () -> blowUp(new Bdd(limited, 0), 40)).why());
    assertTrue(limited.spent() < 60_000);
    Budget small = Budget.unlimited().withMemory(4 << 20);
    assertEquals(
        GaveUp.Why.MEMORY, assertThrows(GaveUp.class, () -> blowUp(new Bdd(small, 0), 40)).why());
    Budget cancelled = Budget.unlimited();
    cancelled.cancel();
    assertEquals(
        GaveUp.Why.CANCELLED,
        assertThrows(GaveUp.class, () -> blowUp(new Bdd(cancelled, 0), 40)).why());
  }

  @Test
  void anAttemptThatIsCutShortLeavesTheStoreSound() {
    assertEquals(
        Bdd.NONE, bdd.attempt(10_000, () -> bdd.attempt(1_000_000_000, () -> blowUp(bdd, 40)) + 5));
    BitSet levels = new BitSet();
    levels.set(0, 28);
    assertEquals(
        BigInteger.ONE.shiftLeft(14),
        bdd.count(bdd.attempt(1_000_000, () -> blowUp(bdd, 14)), levels));
  }
}

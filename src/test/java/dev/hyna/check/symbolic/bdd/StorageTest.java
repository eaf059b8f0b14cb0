package dev.hyna.check.symbolic.bdd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What would make two different functions pass for equal, or one for two. */
class StorageTest {
  @Test
  void aNodeKeepsItsNumberWhenTheTableGrows() {
    Bdd bdd = new Bdd(Budget.unlimited(), 0);
    int[] before = IntStream.range(0, 100_000).map(bdd::variable).toArray();
    for (int level = 0; level < before.length; level++) {
      assertEquals(before[level], bdd.variable(level));
    }
  }

  @Test
  void aTableThatIsExactlyFullCanBeCollected() {
    for (int nodes = 1 << 14; nodes <= 1 << 16; nodes *= 2) {
      NodeTable table = new NodeTable(Budget.unlimited(), new OperationCache());
      int kept = table.node(0, Bdd.FALSE, Bdd.TRUE);
      while (table.size() < nodes) {
        table.node(table.size(), Bdd.FALSE, Bdd.TRUE);
      }
      table.collect(0, new int[] {kept});
      assertEquals(2, table.size());
    }
  }

  @Test
  void anOldNodeOutlivesTheLastEpoch() {
    NodeTable table = new NodeTable(Budget.unlimited(), new OperationCache());
    int old = table.node(7, Bdd.FALSE, Bdd.TRUE);
    for (int spent = 0; spent < Integer.MAX_VALUE; spent++) {
      table.newEpoch();
    }
    table.collect(table.newEpoch(), new int[0]);
    assertEquals(7, table.level(old));
  }

  @Test
  void theCacheForgetsJustTheResultsThatMentionAFreedNode() {
    int[] edges = {20, 31, 40, 51};
    for (int node = 0; node < 110; node++) {
      OperationCache cache = new OperationCache();
      cache.put(OperationCache.IMAGE | edges[0], edges[1], edges[2], edges[3]);
      cache.grow(2 * cache.capacity());
      BitSet freed = new BitSet();
      freed.set(node);
      cache.forget(freed);
      assertEquals(
          IntStream.of(edges).anyMatch(edge -> freed.get(edge >> 1))
              ? OperationCache.MISS
              : edges[3],
          cache.get(OperationCache.IMAGE | edges[0], edges[1], edges[2]),
          "node " + node);
    }
  }
}

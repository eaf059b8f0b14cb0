package dev.hyna.automata;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Conditions that are decided before any letter is read, and the form of a set of states. */
class SettledStatesTest {
  private final Alphabet alphabet = new Alphabet(2, Budget.unlimited());

  @Test
  void aConstantSettlesAConnectiveOrLeavesItToTheOtherSide() {
    Condition yes = Condition.constant(alphabet, true);
    Condition no = Condition.constant(alphabet, false);
    Condition open = Condition.nonEmpty(alphabet, 0);
    for (IntList word : List.of(IntList.of(), IntList.of(1))) {
      Automaton only = Automaton.of(alphabet, Map.of(0, word));
      assertEquals(
          List.of(true, true, false, false, !word.isEmpty(), !word.isEmpty()),
          Stream.of(
                  yes.or(open),
                  open.or(yes),
                  no.and(open),
                  open.and(no),
                  no.or(open),
                  open.and(yes))
              .map(test -> only.where(test).witness() != null)
              .toList());
    }
  }

  @Test
  void aSetOfStatesHasOneForm() {
    assertArrayEquals(new int[] {-1, 2, 5}, ArrayNumbering.asSet(IntArrayList.of(5, 2, 5, -1, 2)));
  }
}

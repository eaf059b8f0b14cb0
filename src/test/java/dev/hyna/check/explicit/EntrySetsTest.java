package dev.hyna.check.explicit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A set that is wrongly taken for known hides every slice after it. */
class EntrySetsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSetIsNewUnlessAnEarlierOneStandsForIt(boolean subsume) {
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      EntrySets sets = new EntrySets(subsume);
      List<IntList> earlier = new ArrayList<>();
      for (int count = 0; count < 12; count++) {
        IntList entries =
            IntArrayList.toList(random.ints(1 + random.nextInt(5), 0, 7).distinct().sorted());
        assertEquals(
            earlier.stream()
                .noneMatch(known -> subsume ? known.containsAll(entries) : known.equals(entries)),
            sets.add(entries, Budget.unlimited()),
            () -> entries + " after " + earlier);
        earlier.add(entries);
      }
    }
  }
}

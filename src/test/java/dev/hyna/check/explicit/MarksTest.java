package dev.hyna.check.explicit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class MarksTest {
  @Test
  void aMarkDoesNotComeBackWhenTheStampsRunOut() {
    Marks marks = new Marks(2);
    assertTrue(marks.add(0));
    for (int round = 0; round < 3 * Character.MAX_VALUE; round++) {
      marks.clear();
      assertFalse(marks.has(0) || marks.has(1));
    }
  }
}

package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordTrieTest {
  private final WordTrie words = new WordTrie(Budget.unlimited());

  private int word(IntStream letters) {
    return words.of(IntArrayList.toList(letters));
  }

  @Test
  void prefixesOfLongWords() {
    int branch = word(IntStream.range(0, 70).map(at -> at == 37 ? 999 : at));
    for (int shorter = 0; shorter <= 70; shorter++) {
      assertEquals(shorter <= 37, words.isPrefix(word(IntStream.range(0, shorter)), branch));
      for (int longer = 0; longer <= 70; longer++) {
        assertEquals(
            shorter <= longer,
            words.isPrefix(word(IntStream.range(0, shorter)), word(IntStream.range(0, longer))));
      }
    }
  }

  @Test
  void aWordIsAQueue() {
    int queue = word(IntStream.range(0, 9));
    for (int first = 0; first < 9; first++) {
      assertEquals(
          List.of(first, 8, 9 - first),
          List.of(words.first(queue), words.last(queue), words.length(queue)));
      queue = words.withoutFirst(queue);
      assertEquals(word(IntStream.range(first + 1, 9)), queue);
    }
    assertEquals(WordTrie.UNKNOWN, words.find(WordTrie.EMPTY, 9));
  }
}

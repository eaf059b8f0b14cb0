package dev.hyna.kripke;

import dev.hyna.program.Cell;
import dev.hyna.program.Effects;
import dev.hyna.program.Program;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Numbers worlds in the order in which they are first added. Each slot takes as few bits as its
 * type allows, and a cell that never varies takes none.
 */
final class WorldTable {
  private static final int CONSTANT = -1;

  /** The current world, which steps change in place. */
  final Slots slots;

  private final WordTree tree;
  private final int[] wordOf;
  private final int[] shift;
  private final long[] mask;
  private final long[] lowest;

  /** The slots that vary, in order, and for each word the position there of its first. */
  private final int[] varying;

  private final int[] firstOfWord;
  private final IntConsumer unpack = this::unpack;

  WorldTable(Program program, Budget budget) {
    slots = new Slots(World.initial(program, program.starts().get(0), Map.of()).slots());
    int count = slots.values.length;
    int[] bits = new int[count];
    lowest = new long[count];
    varyingCells(program).stream()
        .forEach(
            index -> {
              Type type = program.cell(index).type();
              bits[index] = type.bits();
              lowest[index] = type.min().longValue();
            });
    for (ThreadGraph thread : program.threads()) {
      bits[program.cellCount() + thread.id()] =
          Integer.SIZE - Integer.numberOfLeadingZeros(thread.locations() - 1);
    }
    bits[count - 1] = 1;
    varying = IntStream.range(0, count).filter(slot -> bits[slot] > 0).toArray();
    wordOf = new int[count];
    shift = new int[count];
    mask = new long[count];
    Arrays.fill(wordOf, CONSTANT);
    IntArrayList firsts = new IntArrayList();
    int used = Long.SIZE;
    for (int position = 0; position < varying.length; position++) {
      int slot = varying[position];
      if (used + bits[slot] > Long.SIZE) {
        firsts.add(position);
        used = 0;
      }
      wordOf[slot] = firsts.size() - 1;
      shift[slot] = used;
      mask[slot] = -1L >>> (Long.SIZE - bits[slot]);
      used += bits[slot];
    }
    tree = new WordTree(firsts.size(), budget);
    firsts.add(varying.length);
    firstOfWord = firsts.toIntArray();
    Arrays.stream(varying).forEach(this::pack);
  }

  private static BitSet varyingCells(Program program) {
    BitSet cells = program.cellsVaryingAtStart();
    program
        .steps()
        .forEach(step -> Effects.forEachTarget(step.effects(), place -> place.addTo(cells)));
    return cells;
  }

  int size() {
    return tree.size();
  }

  long bytes() {
    return tree.bytes();
  }

  /** About how many times the work of a small world one of these takes to add. */
  int cost() {
    return 2 * tree.levels() - 1;
  }

  /** The number of the current world, which then stays, or becomes again what it was. */
  int add(boolean stays) {
    int changes = slots.changes();
    packChanged(changes);
    int number = tree.add();
    if (stays) {
      slots.keep();
    } else {
      slots.undo();
      packChanged(changes);
    }
    return number;
  }

  /** Lets the changes to the current world stay, without adding it. */
  void keep() {
    packChanged(slots.changes());
    slots.keep();
  }

  /** Makes a world that was added the current one. */
  void load(int number) {
    tree.load(number, unpack);
  }

  long word(int number, int word) {
    return tree.word(number, word);
  }

  /** For each word that holds some of these cells, the bits that do. */
  Map<Integer, Long> bitsOf(List<Cell> cells) {
    Map<Integer, Long> bits = new TreeMap<>();
    for (Cell cell : cells) {
      int slot = cell.index();
      if (wordOf[slot] != CONSTANT) {
        bits.merge(wordOf[slot], mask[slot] << shift[slot], (a, b) -> a | b);
      }
    }
    return bits;
  }

  private void packChanged(int changes) {
    for (int position = 0; position < changes; position++) {
      pack(slots.changed(position));
    }
  }

  private void pack(int slot) {
    int word = wordOf[slot];
    if (word != CONSTANT) {
      long others = tree.get(word) & ~(mask[slot] << shift[slot]);
      tree.set(word, others | (slots.values[slot] - lowest[slot]) << shift[slot]);
    }
  }

  private void unpack(int word) {
    long bits = tree.get(word);
    for (int position = firstOfWord[word]; position < firstOfWord[word + 1]; position++) {
      int slot = varying[position];
      slots.values[slot] = ((bits >>> shift[slot]) & mask[slot]) + lowest[slot];
    }
  }
}

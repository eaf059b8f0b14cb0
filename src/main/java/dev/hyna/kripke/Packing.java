package dev.hyna.kripke;

import dev.hyna.program.Cell;
import dev.hyna.program.Effects;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ThreadGraph;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Packs a world's slots into as few words as their types allow. A cell that never varies takes no
 * bits.
 */
final class Packing {
  private final long[] template;
  private final int[] slot;
  private final int[] word;
  private final int[] shift;
  private final long[] mask;
  private final long[] offset;
  private final int words;

  Packing(Program program) {
    template = World.initial(program, program.starts().get(0), Map.of()).slots();
    int[] bits = new int[template.length];
    long[] lowest = new long[template.length];
    for (Cell cell : varyingCells(program)) {
      bits[cell.index()] = cell.type().bits();
      lowest[cell.index()] = cell.type().min().longValue();
    }
    for (ThreadGraph thread : program.threads()) {
      bits[program.cellCount() + thread.id()] =
          Integer.SIZE - Integer.numberOfLeadingZeros(thread.locations() - 1);
    }
    bits[bits.length - 1] = 1;
    slot = IntStream.range(0, bits.length).filter(i -> bits[i] > 0).toArray();
    word = new int[slot.length];
    shift = new int[slot.length];
    mask = new long[slot.length];
    offset = new long[slot.length];
    int current = 0;
    int used = 0;
    for (int field = 0; field < slot.length; field++) {
      int width = bits[slot[field]];
      if (used + width > Long.SIZE) {
        current++;
        used = 0;
      }
      word[field] = current;
      shift[field] = used;
      mask[field] = -1L >>> (Long.SIZE - width);
      offset[field] = lowest[slot[field]];
      used += width;
    }
    words = current + 1;
  }

  private static Set<Cell> varyingCells(Program program) {
    Set<Cell> cells = new HashSet<>();
    program.arbitrary().forEach(variable -> cells.addAll(variable.cells()));
    program.starts().forEach(start -> cells.addAll(start.values().keySet()));
    Set<Place> targets = new HashSet<>();
    program.steps().forEach(step -> Effects.forEachTarget(step.effects(), targets::add));
    targets.forEach(target -> cells.addAll(target.possibleCells()));
    return cells;
  }

  int words() {
    return words;
  }

  /** Slots to unpack into: the cells that take no bits are filled in. */
  long[] newSlots() {
    return template.clone();
  }

  void pack(long[] slots, long[] packed) {
    Arrays.fill(packed, 0);
    for (int field = 0; field < slot.length; field++) {
      packed[word[field]] |= (slots[slot[field]] - offset[field]) << shift[field];
    }
  }

  void unpack(long[] packed, long[] slots) {
    for (int field = 0; field < slot.length; field++) {
      slots[slot[field]] = ((packed[word[field]] >>> shift[field]) & mask[field]) + offset[field];
    }
  }

  /** For each word, the bits that hold these cells. */
  long[] bitsOf(List<Cell> cells) {
    long[] bits = new long[words];
    for (Cell cell : cells) {
      int field = Arrays.binarySearch(slot, cell.index());
      if (field >= 0) {
        bits[word[field]] |= mask[field] << shift[field];
      }
    }
    return bits;
  }
}

package dev.hyna.kripke;

import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of all variables and the positions of all threads.
 *
 * <p>As an array of slots: the low 64 bits of each cell, then each thread's location, then 1 if a
 * run error has stopped the run and 0 if not. The slots are kept in pages, and a world shares the
 * unchanged ones with the world before it, so a long run over large arrays stays small.
 */
public final class World {
  private static final int PAGE = 128;

  private final Program program;
  private final int size;
  private final long[][] pages;

  public World(Program program, long[] slots) {
    this(program, slots.length, new long[(slots.length + PAGE - 1) / PAGE][]);
    for (int page = 0; page < pages.length; page++) {
      pages[page] = page(slots, page);
    }
  }

  private World(Program program, int size, long[][] pages) {
    this.program = program;
    this.size = size;
    this.pages = pages;
  }

  private static long[] page(long[] slots, int page) {
    return Arrays.copyOfRange(slots, page * PAGE, Math.min((page + 1) * PAGE, slots.length));
  }

  public World with(Cell cell, Value value) {
    long[][] next = pages.clone();
    int page = cell.index() / PAGE;
    next[page] = pages[page].clone();
    next[page][cell.index() % PAGE] = value.number().longValue();
    return new World(program, size, next);
  }

  /** This world with the logged changes of slots that held it. */
  World after(Slots changed) {
    long[][] next = pages.clone();
    for (int position = 0; position < changed.changes(); position++) {
      int page = changed.changed(position) / PAGE;
      if (next[page] == pages[page]) {
        next[page] = page(changed.values, page);
      }
    }
    return new World(program, size, next);
  }

  public static int slotCount(Program program) {
    return program.cellCount() + program.threads().size() + 1;
  }

  /**
   * An initial world.
   *
   * @param chosen values for cells of arbitrary variables; the others take their usual initial
   *     value
   */
  public static World initial(Program program, Program.Start start, Map<Cell, Value> chosen) {
    long[] slots = new long[slotCount(program)];
    for (Variable variable : program.variables()) {
      for (int element = 0; element < variable.length(); element++) {
        slots[variable.firstCell() + element] = variable.initial(element).number().longValue();
      }
    }
    program.example().forEach((cell, value) -> slots[cell.index()] = value.number().longValue());
    start.values().forEach((cell, value) -> slots[cell.index()] = value.number().longValue());
    chosen.forEach((cell, value) -> slots[cell.index()] = value.number().longValue());
    slots[program.cellCount()] = start.location();
    return new World(program, slots);
  }

  public Program program() {
    return program;
  }

  public long[] slots() {
    return copyTo(new long[size], null);
  }

  /** Copies only the pages that it does not share with the world which the slots hold. */
  long[] copyTo(long[] slots, @Nullable World held) {
    for (int page = 0; page < pages.length; page++) {
      if (held == null || held.pages[page] != pages[page]) {
        System.arraycopy(pages[page], 0, slots, page * PAGE, pages[page].length);
      }
    }
    return slots;
  }

  private long slot(int index) {
    return pages[index / PAGE][index % PAGE];
  }

  public Value value(Cell cell) {
    return cell.type().valueOf(cell.type().decode(slot(cell.index())));
  }

  public Letter letter(Track.Cells track) {
    return new Letter(track.cells().stream().map(this::value).toList());
  }

  boolean agreesOn(List<Cell> cells, World other) {
    for (Cell cell : cells) {
      if (slot(cell.index()) != other.slot(cell.index())) {
        return false;
      }
    }
    return true;
  }

  public int location(int thread) {
    return (int) slot(program.cellCount() + thread);
  }

  /** Where a model or a recording states this initial world. */
  public @Nullable Span startSpan() {
    return program.starts().stream()
        .filter(start -> start.location() == location(0))
        .findFirst()
        .map(Program.Start::span)
        .orElse(null);
  }

  public boolean crashed() {
    return slot(size - 1) != 0;
  }

  /** Whether the program has finished normally. */
  public boolean finished() {
    for (int index = program.cellCount(); index < size; index++) {
      if (slot(index) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The cells whose value differs in the other world. */
  public List<Cell> differences(World other) {
    List<Cell> cells = new ArrayList<>();
    int cellCount = program.cellCount();
    for (int from = 0; from < cellCount; from += PAGE) {
      if (Arrays.equals(pages[from / PAGE], other.pages[from / PAGE])) {
        continue;
      }
      for (int index = from; index < Math.min(from + PAGE, cellCount); index++) {
        if (slot(index) != other.slot(index)) {
          cells.add(program.cell(index));
        }
      }
    }
    return cells;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof World that && Arrays.deepEquals(pages, that.pages);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(pages);
  }

  @Override
  public String toString() {
    return Arrays.toString(slots());
  }
}

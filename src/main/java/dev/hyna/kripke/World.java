package dev.hyna.kripke;

import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of all variables and the positions of all threads.
 *
 * <p>As an array of slots: the low 64 bits of each cell, then each thread's location, then 1 if a
 * run error has stopped the run and 0 if not.
 */
public final class World {
  private final Program program;
  private final long[] slots;

  public World(Program program, long[] slots) {
    this.program = program;
    this.slots = slots.clone();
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
      Arrays.fill(
          slots,
          variable.firstCell(),
          variable.firstCell() + variable.length(),
          variable.initial().number().longValue());
    }
    start.values().forEach((cell, value) -> slots[cell.index()] = value.number().longValue());
    chosen.forEach((cell, value) -> slots[cell.index()] = value.number().longValue());
    slots[program.cellCount()] = start.location();
    return new World(program, slots);
  }

  public Program program() {
    return program;
  }

  public long[] slots() {
    return slots.clone();
  }

  public Value value(Cell cell) {
    return cell.type().valueOf(cell.type().decode(slots[cell.index()]));
  }

  public Letter letter(Track.Cells track) {
    return new Letter(track.cells().stream().map(this::value).toList());
  }

  public int location(int thread) {
    return (int) slots[program.cellCount() + thread];
  }

  public boolean crashed() {
    return slots[slots.length - 1] != 0;
  }

  /** Whether the program has finished normally. */
  public boolean finished() {
    for (int slot = program.cellCount(); slot < slots.length; slot++) {
      if (slots[slot] != 0) {
        return false;
      }
    }
    return true;
  }

  /** The cells whose value differs in the other world. */
  public List<Cell> differences(World other) {
    List<Cell> cells = new ArrayList<>();
    for (Variable variable : program.variables()) {
      for (int element = 0; element < variable.length(); element++) {
        if (slots[variable.firstCell() + element] != other.slots[variable.firstCell() + element]) {
          cells.add(new Cell(variable, element));
        }
      }
    }
    return cells;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof World that && Arrays.equals(slots, that.slots);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(slots);
  }

  @Override
  public String toString() {
    return Arrays.toString(slots);
  }
}

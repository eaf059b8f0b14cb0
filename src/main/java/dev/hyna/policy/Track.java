package dev.hyna.policy;

import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** Something that spells a word in each segment. {@code toString} is its spelling in reports. */
public sealed interface Track {
  static Track of(Cell cell) {
    return new Cells(cell.toString(), List.of(cell));
  }

  /** The {@link Cell#index} of every cell that these tracks show. */
  static BitSet cellsOf(Collection<Track> tracks) {
    BitSet shown = new BitSet();
    for (Track track : tracks) {
      if (track instanceof Cells cells) {
        cells.cells().forEach(cell -> shown.set(cell.index()));
      }
    }
    return shown;
  }

  /**
   * A variable, an element, an array or a tuple. It spells its value in the first world, then one
   * letter for each change.
   */
  record Cells(String name, List<Cell> cells) implements Track {
    public Cells {
      cells = List.copyOf(cells);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** Spells every value that is output, repeats included. */
  record Outputs(Channel channel) implements Track {
    @Override
    public String toString() {
      return channel.name();
    }
  }
}

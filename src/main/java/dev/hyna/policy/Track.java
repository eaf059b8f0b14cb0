package dev.hyna.policy;

import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Notation;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** Something that spells a word in each segment. {@code toString} is its spelling in reports. */
public sealed interface Track {
  /** A word as reports show it: its letters, or for a channel of Java the lines that they print. */
  List<String> spell(List<Letter> word, Notation notation);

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
    public List<String> spell(List<Letter> word, Notation notation) {
      return word.stream()
          .map(
              letter ->
                  cells.size() == 1
                      ? notation.spell(cells.get(0), letter.values().get(0))
                      : letter.toString())
          .toList();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** Spells every value that is output, repeats included. */
  record Outputs(Channel channel) implements Track {
    @Override
    public List<String> spell(List<Letter> word, Notation notation) {
      return notation.lines(channel, word.stream().map(letter -> letter.values().get(0)).toList());
    }

    @Override
    public String toString() {
      return channel.name();
    }
  }
}

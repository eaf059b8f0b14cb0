package dev.hyna.kripke;

import java.util.List;

/** A claim that these moves can be made from this world. {@link Interpreter#replay} tests it. */
public record Run(World initial, List<Move> moves) {
  public Run {
    moves = List.copyOf(moves);
  }
}

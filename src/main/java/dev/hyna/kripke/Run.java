package dev.hyna.kripke;

import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A claim that these moves can be made from this world. {@link Interpreter#replay} tests it. */
public record Run(World initial, List<Move> moves) {
  public Run {
    moves = List.copyOf(moves);
  }

  /** This run in the source or another variant of a {@link ProgramEdit}, less the added steps. */
  public Execution replayIn(Program variant) {
    Map<Cell, Value> chosen = new HashMap<>();
    variant.arbitrary().stream()
        .filter(initial.program().arbitrary()::contains)
        .flatMap(variable -> variable.cells().stream())
        .forEach(cell -> chosen.put(cell, initial.value(cell)));
    List<Move> kept =
        moves.stream()
            .filter(move -> move.step().id() < variant.steps().size())
            .map(move -> new Move(variant.steps().get(move.step().id()), move.input()))
            .toList();
    Run run = new Run(World.initial(variant, variant.starts().get(0), chosen), kept);
    return Objects.requireNonNull(new Interpreter(variant).replay(run), "the replay in a variant");
  }
}

package dev.hyna.explain.cause;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.Pair;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The values that come into two runs from outside, and which of them differ. */
public final class PairInputs {
  private final Program program;
  private final Set<Cell> differingStarts;
  private final List<BitSet> differingReads = List.of(new BitSet(), new BitSet());

  /** A read differs unless the other run reads the same value in the same row. */
  PairInputs(Pair pair, List<Alignment.Row> rows) {
    this.program = pair.p().initial().program();
    this.differingStarts = new HashSet<>(pair.p().initial().differences(pair.q().initial()));
    for (Alignment.Row row : rows) {
      if (!row.isShared()
          || !Objects.equals(
              pair.p().transitions().get(row.left()).move().input(),
              pair.q().transitions().get(row.right()).move().input())) {
        for (int side = 0; side < 2; side++) {
          if (row.of(side) != Explanation.NONE) {
            differingReads.get(side).set(row.of(side));
          }
        }
      }
    }
  }

  public static boolean hasSecrets(Program program) {
    return has(program, Variable.Level.SECRET);
  }

  static boolean hasUnlabelled(Program program) {
    return has(program, Variable.Level.NEITHER);
  }

  private static boolean has(Program program, Variable.Level level) {
    return program.arbitrary().stream().anyMatch(variable -> variable.level() == level)
        || program.steps().stream()
            .map(Step::input)
            .anyMatch(input -> input != null && input.variable().level() == level);
  }

  public boolean isSecret(Event event) {
    return isInput(event) && event.writesSecret();
  }

  boolean isUnlabelled(Event event) {
    return isInput(event)
        && Objects.requireNonNull(event.cell).variable().level() == Variable.Level.NEITHER;
  }

  boolean differs(int side, Event event) {
    return event.kind == Event.Kind.START
        ? differingStarts.contains(event.cell)
        : differingReads.get(side).get(event.position);
  }

  private boolean isInput(Event event) {
    return event.kind == Event.Kind.READ
        || (event.kind == Event.Kind.START
            && program.arbitrary().contains(Objects.requireNonNull(event.cell).variable()));
  }
}

package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.TermProgram;
import dev.hyna.check.term.Unknowns;
import dev.hyna.program.Operator;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Names the variables and the operation in the condition that was too hard for the solver. */
final class SolverBlame {
  private SolverBlame() {}

  /** Whether the operator's circuit grows with the square of the width. */
  private static boolean isCostly(Operator operator) {
    return operator == Operator.MULTIPLY
        || operator == Operator.DIVIDE
        || operator == Operator.REMAINDER;
  }

  static Optional<String> ofSolver(SymbolicMachine machine) {
    List<IntTerm> hardest = machine.solver.hardest();
    if (hardest.isEmpty()) {
      return Optional.empty();
    }
    List<String> names =
        Unknowns.of(hardest).stream()
            .sorted(Comparator.comparing((IntTerm unknown) -> unknown.bounds().size()).reversed())
            .map(IntTerm::name)
            .filter(name -> !name.isEmpty())
            .map(name -> "`" + name + "`")
            .toList();
    Map<TermProgram.Source, Long> costs = new LinkedHashMap<>();
    for (IntTerm term : Unknowns.subterms(hardest)) {
      TermProgram.Source source = machine.sources.get(term);
      if (source != null) {
        long bits = term.bounds().size().bitLength();
        costs.merge(source, isCostly(source.operator()) ? bits * bits : bits, Long::sum);
      }
    }
    return Optional.of(
        "the solver could not settle a condition on "
            + (names.isEmpty() ? "the schedule" : InvariantText.list(names))
            + costs.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .map(
                    source ->
                        ", most of it from the "
                            + noun(source.operator())
                            + " on line "
                            + source.line())
                .orElse("")
            + "; try narrower types");
  }

  private static String noun(Operator operator) {
    return switch (operator) {
      case MULTIPLY -> "multiplication";
      case DIVIDE, REMAINDER -> "division";
      default -> "arithmetic";
    };
  }
}

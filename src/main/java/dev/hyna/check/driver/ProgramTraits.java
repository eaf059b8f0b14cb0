package dev.hyna.check.driver;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Program;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Guesses from a program's text what will make it costly. They steer the races, and never a
 * verdict.
 */
final class ProgramTraits {
  /** A sequential program with no more initial worlds, and no reads, has only so many runs. */
  private static final int FEW_RUNS = 16;

  private ProgramTraits() {}

  /** Whether it multiplies or divides wide values, or picks one out of an array. */
  static boolean isHardForBdds(Program program) {
    List<Expr> parts = new ArrayList<>();
    program.steps().forEach(step -> step.forEachExpr(expr -> expr.walk(parts::add)));
    Set<Operator> costly = EnumSet.of(Operator.MULTIPLY, Operator.DIVIDE, Operator.REMAINDER);
    return parts.stream()
        .anyMatch(
            part ->
                part instanceof Expr.Binary binary
                    ? costly.contains(binary.operator())
                        && binary.left().type().bits() + binary.right().type().bits() > Short.SIZE
                    : part instanceof Expr.Load load
                        && !load.place().isFixed()
                        && load.type().bits() >= Byte.SIZE);
  }

  /** A released sum is one shared term, but ties all of its operands together in a BDD. */
  static boolean releasesSum(Program program) {
    return program.steps().stream()
        .flatMap(step -> step.effects().stream())
        .anyMatch(
            effect ->
                effect instanceof Effect.Emit emit
                    && emit.value() != null
                    && emit.value().loadedCells().cardinality() > 2);
  }

  static long inputBits(Program program) {
    return program.inputs().stream()
        .mapToLong(input -> (long) input.type().bits() * input.length())
        .sum();
  }

  static boolean hasFewRuns(Program program) {
    double starts =
        program.arbitrary().stream()
            .mapToDouble(secret -> Math.pow(secret.type().size().doubleValue(), secret.length()))
            .reduce(1, (a, b) -> a * b);
    return starts <= FEW_RUNS
        && program.threads().size() == 1
        && program.steps().stream().allMatch(step -> step.input() == null);
  }
}

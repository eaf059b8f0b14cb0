package dev.hyna.check.warn;

import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.Program;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the implications whose premise is never true. For {@code forall p, q. A -> B} that is so if
 * the node also keeps {@code forall p, q. !A}, which the usual engines decide.
 */
final class VacuousPremises {
  private VacuousPremises() {}

  /** The test tells whether some run enters a node. */
  static List<SourceDiagnostic> find(
      Program program, PolicyAutomaton policy, Predicate<Hypernode> isEntered, Effort effort) {
    List<SourceDiagnostic> warnings = new ArrayList<>();
    for (Hypernode node : policy.nodes().stream().filter(isEntered).toList()) {
      for (Part part : node.parts()) {
        List<Formula> denials = new ArrayList<>();
        Span span = part.span();
        // `!A || B` and `<->` are spelled like an implication, but have no premise.
        if (span != null && span.text().replace("<->", "").matches("(?s).*(->|→).*")) {
          collectDenials(part.formula(), UnaryOperator.identity(), denials);
        }
        if (denials.stream().anyMatch(denial -> keeps(program, policy, node, denial, effort))) {
          warnings.add(
              SourceDiagnostic.warning(
                      Vacuity.VACUOUS,
                      "the premise of an implication is never true in node `"
                          + node
                          + "`, so its conclusion was never checked",
                      span)
                  .withHelp(
                      "see whether the premise compares what you mean; a word begins with the value at the start"));
        }
      }
    }
    return warnings;
  }

  /**
   * For each implication, the formula that its premise is false for all runs that are bound there.
   *
   * @param close binds those runs
   */
  private static void collectDenials(
      Formula formula, UnaryOperator<Formula> close, List<Formula> denials) {
    if (formula instanceof Formula.Or implication && isDenial(implication.left())) {
      if (!Boolean.FALSE.equals(onOneRun(implication.left()))) {
        denials.add(close.apply(implication.left()));
      }
      // A conclusion such as `x(p) != x(q) || …` only looks like a further implication.
      if (!(implication.right() instanceof Formula.Or)) {
        collectDenials(implication.right(), close, denials);
      }
    } else if (formula instanceof Formula.Forall forall) {
      collectDenials(
          forall.body(), body -> close.apply(new Formula.Forall(forall.run(), body)), denials);
    } else if (formula instanceof Formula.Exists exists) {
      collectDenials(
          exists.body(), body -> close.apply(new Formula.Forall(exists.run(), body)), denials);
    } else if (formula instanceof Formula.And and) {
      Stream.of(and.left(), and.right()).forEach(side -> collectDenials(side, close, denials));
    } else if (formula instanceof Formula.Or or) {
      Stream.of(or.left(), or.right()).forEach(side -> collectDenials(side, close, denials));
    }
  }

  /** {@code A -> B -> C} is spelled {@code (!A || !B) || C}. */
  private static boolean isDenial(Formula formula) {
    return formula instanceof Formula.Not
        || (formula instanceof Formula.Or or && isDenial(or.left()) && isDenial(or.right()));
  }

  /**
   * The value where all variables name the same run, if the text alone tells; else null. That
   * spares the usual premise, {@code x(p) == x(q)}, a search.
   */
  private static @Nullable Boolean onOneRun(Formula formula) {
    if (formula instanceof Formula.Not not) {
      Boolean operand = onOneRun(not.operand());
      return operand == null ? null : !operand;
    } else if (formula instanceof Formula.And and) {
      Boolean left = onOneRun(and.left());
      return Objects.equals(left, onOneRun(and.right())) ? left : null;
    } else if (formula instanceof Formula.Or or) {
      Boolean left = onOneRun(or.left());
      return Objects.equals(left, onOneRun(or.right())) ? left : null;
    }
    boolean compares = formula instanceof Formula.Equal || formula instanceof Formula.Prefix;
    return (compares && formula.tracks().size() == 1) ? true : null;
  }

  private static boolean keeps(
      Program program, PolicyAutomaton policy, Hypernode node, Formula denial, Effort effort) {
    Part part = Part.of(denial, "the denial of a premise", null);
    PolicyAutomaton asked =
        policy.demanding(other -> other.index() == node.index() ? List.of(part) : List.of());
    return effort.suspicious().holds(program, List.of(asked));
  }
}

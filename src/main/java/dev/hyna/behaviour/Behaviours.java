package dev.hyna.behaviour;

import dev.hyna.flow.Footprint;
import dev.hyna.program.Cell;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Program;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Compares a candidate with a reference, for all secrets and inputs. Variables go by name, and the
 * reads of each labelled variable draw from a stream of its own. A reference that never finishes,
 * such as a server, is compared at the moment when an input runs out.
 *
 * <p>Neither question throws {@link GaveUp}. Both need a deep stack.
 */
public final class Behaviours {
  static final Answer NO_RESULT =
      Answer.unknown("there is no result to compare with, since the model program never finishes");

  /** Each method gets this much work in turn, so that a cheap answer never waits for a dear one. */
  private static final List<Long> ROUNDS = List.of(100_000L, 1_500_000L, 10_000_000L);

  private static final int DEEPEST = 1 << 10;

  /** The two programs, and the cells that are seen in each, in one order. */
  record Pair(
      Program reference, Program candidate, List<Cell> inReference, List<Cell> inCandidate) {}

  /**
   * One way to decide, which gives null if more work would not help it.
   *
   * @param share how many times a round's work it may spend
   */
  private record Method(int share, Function<Budget, @Nullable Answer> attempt) {}

  private final Pair pair;
  private final boolean views;
  private final boolean endless;

  private Behaviours(Pair pair, boolean views) {
    this.pair = pair;
    this.views = views;
    this.endless = isEndless(pair.reference());
  }

  /**
   * Whether the candidate can finish wherever the reference can, and gives only results that the
   * reference can give. A result is what each channel got, and the last values of the globals of
   * the reference that {@code compared} accepts.
   */
  public static Answer refines(
      Program reference, Program candidate, Predicate<Variable> compared, Budget budget) {
    return compare(reference, candidate, compared, false, budget);
  }

  /**
   * Whether, under the same inputs, two secrets that allow the same views in the reference do so in
   * the candidate. A view is what the observer of {@code possibilistic(public)} sees, released
   * values included. Both programs must have the same public variables.
   */
  public static Answer revealsNoMore(Program reference, Program candidate, Budget budget) {
    return compare(
        reference, candidate, variable -> variable.level() == Variable.Level.PUBLIC, true, budget);
  }

  /** Whether the graphs alone show that no run finishes. */
  public static boolean isEndless(Program program) {
    return program.threads().get(0).entry() != ThreadGraph.IDLE
        && ConstantGuards.switchedOn(program).stream()
            .noneMatch(
                step ->
                    (step.thread() == 0 && step.to() == ThreadGraph.IDLE)
                        || new Footprint(program, step).exits());
  }

  private static Answer compare(
      Program reference,
      Program candidate,
      Predicate<Variable> seen,
      boolean views,
      Budget budget) {
    List<Cell> inReference = new ArrayList<>();
    List<Cell> inCandidate = new ArrayList<>();
    for (Variable variable : reference.globals().stream().filter(seen).toList()) {
      Variable own =
          candidate.globals().stream()
              .filter(
                  one -> one.name().equals(variable.name()) && one.length() == variable.length())
              .findFirst()
              .orElse(null);
      if (own == null) {
        return Answer.no("`" + variable + "` is missing");
      }
      inReference.addAll(variable.cells());
      inCandidate.addAll(own.cells());
    }
    if (reference.starts().size() > 1 || candidate.starts().size() > 1) {
      return Answer.unknown("a program with several ways to start cannot be compared");
    }
    return new Behaviours(new Pair(reference, candidate, inReference, inCandidate), views)
        .decide(budget);
  }

  private Answer decide(Budget budget) {
    List<Method> methods = new ArrayList<>();
    for (BddDomain.Layout layout : BddDomain.Layout.values()) {
      methods.add(
          new Method(
              1, part -> symbolically(new BddDomain(layout, part), layout.isComplete(), part)));
    }
    // Symbolic execution proves nothing of runs without a bound, so these come early.
    methods.add(endless ? 0 : 1, new Method(4, this::byListing));
    if (InputInduction.applies(pair.reference(), views)
        && InputInduction.applies(pair.candidate(), views)
        && pair.reference().steps().stream().anyMatch(step -> step.input() != null)) {
      methods.add(endless ? 0 : 1, new Method(3, this::byInduction));
    }
    for (long work : ROUNDS) {
      if (work == ROUNDS.get(1) && !endless) {
        // Loading the solver is dear, so it waits until the diagrams have had a try.
        methods.add(
            Math.min(3, methods.size()),
            new Method(6, part -> symbolically(new TermDomain(part), true, part)));
      }
      for (Iterator<Method> each = methods.iterator(); each.hasNext(); ) {
        Method method = each.next();
        try {
          Answer answer = method.attempt().apply(budget.limitedTo(work * method.share()));
          if (answer != null) {
            return answer;
          }
          each.remove();
        } catch (GaveUp e) {
          if (e.isFinal()) {
            return Answer.unknown(e.reason());
          }
          if (e.why() != GaveUp.Why.WORK) {
            each.remove();
          }
        }
      }
    }
    return Answer.unknown(
        "no difference was found, but the data is too wide or the runs too long for a proof");
  }

  private @Nullable Answer byInduction(Budget budget) {
    InputInduction induction = new InputInduction(pair, endless, budget);
    if (!views) {
      return induction.results();
    }
    return induction.agree(true) ? Answer.YES : new InputInduction(pair, endless, budget).views();
  }

  private @Nullable Answer byListing(Budget budget) {
    ListedComparison comparison = new ListedComparison(pair, endless, budget);
    return views ? comparison.views() : comparison.results();
  }

  /** Tries ever longer inputs. An algebra that is not complete can only refute. */
  private <V> @Nullable Answer symbolically(
      ValueDomain<V> algebra, boolean complete, Budget budget) {
    for (int depth = 1; depth <= DEEPEST; depth *= 2) {
      SymbolicComparison<V> comparison =
          new SymbolicComparison<>(new Setting<>(algebra, depth, endless, budget), pair);
      Answer answer = views ? comparison.views() : comparison.results();
      if (answer != null) {
        return complete || answer.kind() == Answer.Kind.NO ? answer : null;
      }
    }
    return null;
  }
}

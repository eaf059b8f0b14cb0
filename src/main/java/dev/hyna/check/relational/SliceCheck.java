package dev.hyna.check.relational;

import dev.hyna.check.Property;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.relational.EndConfirmation.Status;
import dev.hyna.check.relational.SegmentEnd.Kind;
import dev.hyna.check.relational.SymbolicSlices.Breaking;
import dev.hyna.check.term.Solver;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Part;
import dev.hyna.program.Action;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Checks one property on the slices of one exact stage. Runs that come to an action or stop are
 * compared first, since a model for them is a finding. A model for runs that seem to hang, or that
 * were cut off, is one only if {@link EndConfirmation} confirms it.
 */
final class SliceCheck {
  private static final int LONGEST_WORD = 12;

  /** A certain failure. */
  @Nullable Violation violation;

  /** A failure, provided that the program can never finish. */
  @Nullable Violation stalling;

  /**
   * Whether something was neither proved nor refuted. The second counts only if the program never
   * finishes.
   */
  boolean doubt;

  boolean doubtOfStalling;

  /** Whether a proof for a slice that an action closes may not outlast later actions. */
  boolean dependsOnLaterActions;

  private final SymbolicMachine machine;
  private final SymbolicSlices slices;
  private final Property property;
  private final int depth;

  /**
   * @param depth the length of the stage's histories
   * @param isExact whether the stage and its search have every run with such a history
   */
  SliceCheck(
      SymbolicMachine machine,
      SymbolicSlices slices,
      Property property,
      Scope scope,
      int depth,
      boolean isExact) {
    this.machine = machine;
    this.slices = slices;
    this.property = property;
    this.depth = depth;
    Part part = property.part();
    if (part == null) {
      checkActions();
      return;
    }
    for (List<SegmentEnd> slice : slices.byCloser(scope)) {
      Formula.Determinism rule = part.determinism();
      if (violation == null && rule != null) {
        checkDeterminism(rule, slice);
      } else if (violation == null) {
        checkFormula(part.formula(), slice, isExact);
      }
    }
  }

  private static boolean isCertain(SegmentEnd end) {
    return end.kind() == Kind.ACTION || end.isTerminal();
  }

  private boolean isUseful(SegmentEnd end) {
    return end.kind() != Kind.CUT_OFF || slices.isSilent(end);
  }

  private void checkActions() {
    List<List<SegmentEnd>> names =
        slices.byName(end -> end.acting() != null || slices.isSilent(end));
    for (int i = 0; i < names.size(); i++) {
      for (List<SegmentEnd> others : names.subList(0, i)) {
        List<Execution> runs =
            violation == null ? solve(slices.meeting(others, names.get(i))) : null;
        if (runs != null) {
          violation = paired(Violation.Difference.CLOSERS, runs.get(0), runs.get(1));
        }
      }
    }
    List<SegmentEnd> hanging =
        slices.of(Kind.HANGS).stream().filter(end -> !slices.isSilent(end)).toList();
    if (violation == null && !hanging.isEmpty() && !slices.of(Kind.ACTION).isEmpty()) {
      List<Execution> runs = solve(slices.meeting(slices.of(Kind.ACTION), hanging));
      if (runs != null) {
        EndConfirmation.Result silent = EndConfirmation.of(machine, runs.get(1), List.of(), false);
        doubt = true;
        violation =
            silent.status() == Status.UNKNOWN
                ? null
                : paired(Violation.Difference.CLOSERS, runs.get(0), silent.run());
      }
    }
  }

  private void checkDeterminism(Formula.Determinism rule, List<SegmentEnd> slice) {
    Predicate<SegmentEnd> longest = end -> SymbolicSlices.mustBeLongest(rule.form(), end);
    List<SegmentEnd> certain = slice.stream().filter(SliceCheck::isCertain).toList();
    List<Execution> runs = solve(slices.disagreement(certain, rule, longest));
    if (runs != null) {
      violation = paired(Violation.Difference.WORDS, runs.get(0), runs.get(1));
      return;
    }
    List<SegmentEnd> useful = slice.stream().filter(this::isUseful).toList();
    runs =
        useful.size() == certain.size() ? null : solve(slices.disagreement(useful, rule, longest));
    if (runs != null) {
      violation = confirm(rule, runs, false);
      doubt = true;
    }
    Predicate<SegmentEnd> stalls =
        end ->
            end.kind() == Kind.STOPPED
                || end.kind() == Kind.HANGS
                || (end.kind() == Kind.CUT_OFF
                    && machine.program.threads().size() == 1
                    && machine.program.steps().stream().anyMatch(Step::readsSecret));
    if (rule.form() == Formula.Form.NONINTERFERENCE
        && !machine.finishes
        && violation == null
        && useful.stream().anyMatch(stalls)) {
      boolean before = doubt;
      doubt = false;
      runs = solve(slices.disagreement(useful, rule, stalls));
      stalling = runs == null ? null : confirm(rule, runs, true);
      doubtOfStalling = doubt || runs != null;
      doubt = before;
    }
  }

  /**
   * Follows two runs that seem to hang to their ends, and gives a violation if they still disagree
   * there. Words only grow on the way, so two that have parted stay apart.
   */
  private @Nullable Violation confirm(
      Formula.Determinism rule, List<Execution> runs, boolean asStalling) {
    boolean usesDone = rule.form().usesDone();
    EndConfirmation.Result p =
        EndConfirmation.of(machine, runs.get(0), List.of(rule.track()), usesDone);
    EndConfirmation.Result q =
        EndConfirmation.of(machine, runs.get(1), List.of(rule.track()), usesDone);
    if (p.status() == Status.UNKNOWN || q.status() == Status.UNKNOWN) {
      return null;
    }
    List<Letter> ofP = p.run().word(rule.track(), depth);
    List<Letter> ofQ = q.run().word(rule.track(), depth);
    int common = Arrays.mismatch(ofP.toArray(), ofQ.toArray());
    boolean stopsShort = common == ofP.size() && p.status() != Status.SILENT;
    if ((common >= 0 && common < Math.min(ofP.size(), ofQ.size()))
        || (stopsShort && rule.form().forbidsStoppingShort(p.run().last().finished()))) {
      return paired(Violation.Difference.WORDS, p.run(), q.run());
    }
    return asStalling
            && common == ofP.size()
            && (p.status() == Status.SETTLED
                || EndConfirmation.canStall(machine, p.run(), rule.track()))
        ? paired(Violation.Difference.STALLING, p.run(), q.run())
        : null;
  }

  private void checkFormula(Formula formula, List<SegmentEnd> slice, boolean isExact) {
    List<SegmentEnd> possible = slice.stream().filter(end -> end.kind() != Kind.CUT_OFF).toList();
    if (possible.isEmpty()
        || new FormulaQuery(machine, slices, formula, possible).holdsOnEveryPart()) {
      return;
    }
    List<SegmentEnd> certain = slice.stream().filter(SliceCheck::isCertain).toList();
    boolean isWhole = certain.size() == slice.size();
    FormulaQuery.Result result =
        certain.isEmpty()
            ? new FormulaQuery.Result(false, null)
            : new FormulaQuery(machine, slices, formula, certain).decide(isExact && isWhole);
    doubt |= !result.holds() || !isWhole;
    dependsOnLaterActions |= slice.get(0).acting() != null;
    List<Execution> runs = result.runs();
    if (runs != null) {
      QuantifierPrefix prefix = Objects.requireNonNull(QuantifierPrefix.of(formula));
      List<Violation.Witness> witnesses = new ArrayList<>();
      for (String name : prefix.universal()) {
        witnesses.add(new Violation.Witness(name, runs.get(witnesses.size()).run()));
      }
      violation =
          found(
              new Violation.FalseFormula(sentence(formula, prefix, runs), List.of()),
              runs.get(0),
              witnesses);
    }
  }

  private String sentence(Formula formula, QuantifierPrefix prefix, List<Execution> runs) {
    Set<Formula.Word> words = new LinkedHashSet<>();
    Set<String> facts = new LinkedHashSet<>();
    formula.walk(
        part -> {
          if (part instanceof Formula.Prefix atom) {
            words.addAll(List.of(atom.left(), atom.right()));
          } else if (part instanceof Formula.Equal atom) {
            words.addAll(List.of(atom.left(), atom.right()));
          } else if (part instanceof Formula.Done done && prefix.universal().contains(done.run())) {
            Execution run = runs.get(prefix.universal().indexOf(done.run()));
            facts.add(
                done.run()
                    + (run.actions().size() > depth || run.last().finished()
                        ? " is done"
                        : " is not done"));
          }
        });
    for (Formula.Word word : words) {
      int run = prefix.universal().indexOf(word.run());
      if (run >= 0) {
        facts.add(word + " = " + spelled(runs.get(run).word(word.track(), depth)));
      }
    }
    return (prefix.existential().isEmpty()
            ? "it is false"
            : "no run " + prefix.existential().get(0) + " satisfies it")
        + (facts.isEmpty() ? "" : " where " + String.join(", ", facts));
  }

  private static String spelled(List<Letter> word) {
    return word.isEmpty()
        ? "(empty)"
        : word.stream().limit(LONGEST_WORD).map(Letter::toString).collect(Collectors.joining(" "))
            + (word.size() > LONGEST_WORD ? " ... (" + word.size() + " letters)" : "");
  }

  /**
   * The runs that break a rule. Null if there are none, or if the solver cannot tell, which sets
   * {@link #doubt}.
   */
  private @Nullable List<Execution> solve(@Nullable Breaking breaking) {
    if (breaking == null) {
      return null;
    }
    Solver.Verdict verdict = breaking.query().solve(breaking.goal());
    doubt |= !verdict.decided();
    return verdict.model() == null ? null : breaking.query().runs(verdict.model());
  }

  private Violation paired(Violation.Difference difference, Execution p, Execution q) {
    return found(difference, p, Violation.pair(p.run(), q.run()));
  }

  private Violation found(Violation.Reason reason, Execution first, List<Violation.Witness> runs) {
    List<Action> actions = first.actions();
    return new Violation(
        property,
        actions.subList(0, depth),
        actions.size() > depth ? actions.get(depth).asCloser() : Action.END,
        runs,
        reason);
  }
}

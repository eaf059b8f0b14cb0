package dev.hyna.repair;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.behaviour.Answer;
import dev.hyna.check.CheckOptions;
import dev.hyna.explain.Explanation;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Vacuity;
import dev.hyna.source.Code;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.source.VerbatimText;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks edited programs, and holds them against the original. Its methods throw {@link GaveUp}
 * once the whole budget has ended.
 */
final class EditChecker {
  /** An edited program may cost so many times the work of the original, plus the next figure. */
  private static final long WORK_FACTOR = 20;

  private static final long LEAST_WORK = 20_000_000;

  final Candidate original;
  private final Repairs.Loader loader;
  private final Budget budget;
  private final long workOfOne;

  /** By text, so that two ways to one program cost one check. */
  private final Map<String, Candidate> checked = new HashMap<>();

  private @Nullable List<Code> hiddenWarnings;

  EditChecker(VerbatimText source, Repairs.Loader loader, Budget budget) {
    this.loader = loader;
    this.budget = budget;
    original = new Candidate(source, check(source, budget), List.of(), 0, 0);
    workOfOne = LEAST_WORK + WORK_FACTOR * budget.spent();
  }

  int count() {
    return checked.size();
  }

  Candidate apply(Candidate from, Edit edit) {
    Candidate known = checked.get(edit.text());
    VerbatimText source = known != null ? known.source() : source(edit);
    Report report = known != null ? known.report() : check(source, budget.limitedTo(workOfOne));
    budget.poll();
    // Padding evens out one choice for good, even where the finding still blames the one around it.
    boolean progresses =
        edit.technique() == Edit.Technique.PAD || !gist(report).equals(gist(from.report()));
    Candidate candidate =
        new Candidate(
            source, report, with(from, edit), from.progress() + (progresses ? 1 : 0), size(edit));
    checked.put(edit.text(), candidate);
    return candidate;
  }

  int size(Edit edit) {
    budget.poll();
    return Repair.size(original.source().text(), edit.text());
  }

  ResultComparison job(Candidate candidate) {
    return new ResultComparison(
        original.problem(), candidate.problem(), candidate.edits(), budget.limitedTo(workOfOne));
  }

  /**
   * Whether the edit changes the results. Most moves do, and that is cheaper to see than a leak.
   */
  boolean spoilsTheJob(Candidate from, Edit edit) {
    if (edit.keeps() != Edit.Keeps.NOTHING) {
      return false;
    }
    try {
      Problem edited = loader.load(source(edit).file(), budget).get(0);
      return new ResultComparison(original.problem(), edited, with(from, edit), budget)
              .atAGlance()
              .kind()
          == Answer.Kind.NO;
    } catch (InputException nonsense) {
      return true;
    }
  }

  /** A kind of warning of which the candidate has more than the original. */
  @Nullable Code newWarning(Candidate candidate) {
    List<Code> fresh = new ArrayList<>(codes(candidate.report()));
    codes(original.report()).forEach(fresh::remove);
    if (fresh.stream().anyMatch(Vacuity.class::isInstance)) {
      hiddenWarnings().forEach(fresh::remove);
    }
    return fresh.isEmpty() ? null : fresh.get(0);
  }

  /**
   * Some warnings, such as that of dead code, are looked for only beside a proof. The original
   * shows which of them it deserves when its policies demand nothing.
   */
  private List<Code> hiddenWarnings() {
    if (hiddenWarnings == null) {
      List<Problem> lenient =
          original.report().problems().stream().map(EditChecker::demandingNothing).toList();
      Report report =
          new Input(original.report().file(), own -> lenient)
              .check(CheckOptions.DEFAULT, null, budget.limitedTo(workOfOne));
      List<Code> hidden = new ArrayList<>(codes(report));
      codes(original.report()).forEach(hidden::remove);
      hiddenWarnings = hidden.stream().filter(Vacuity.class::isInstance).toList();
    }
    return hiddenWarnings;
  }

  private static Problem demandingNothing(Problem problem) {
    return problem.under(
        problem.policies().stream().map(policy -> policy.demanding(node -> List.of())).toList());
  }

  private static List<Code> codes(Report report) {
    return report.diagnostics().stream().map(SourceDiagnostic::code).toList();
  }

  private Report check(VerbatimText source, Budget part) {
    return new Input(source.file().name(), own -> loader.load(source.file(), own))
        .check(CheckOptions.DEFAULT, null, part);
  }

  private VerbatimText source(Edit edit) {
    try {
      return new VerbatimText(original.source().file().name(), edit.text());
    } catch (InputException tooLarge) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "an edited program is too large to read");
    }
  }

  private static List<Edit> with(Candidate from, Edit edit) {
    return Stream.concat(from.edits().stream(), Stream.of(edit)).toList();
  }

  /** What the findings say, without the positions that an edit moves. */
  private static List<String> gist(Report report) {
    List<String> gist = new ArrayList<>();
    for (Explanation finding : report.findings()) {
      var violation = finding.violation();
      gist.add(violation.node() + " " + violation.part() + violation.history() + finding.cause());
      for (Span span : new Span[] {finding.source(), finding.sink()}) {
        gist.add(span == null ? "" : span.text());
      }
    }
    return gist;
  }
}

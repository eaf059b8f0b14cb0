package dev.hyna.explain.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.explain.BlindSpot;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.explain.replay.RunTail;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Program;
import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the next stricter form of each determinism that holds, on a small budget of work. */
public final class BlindSpots {
  private static final long WORK = 150_000;
  private static final int MOST_EXPLAINED = 6;

  private BlindSpots() {}

  public static List<SourceDiagnostic> of(
      Problem problem, boolean alwaysFinishes, CheckOptions options, Budget budget) {
    Program program = problem.program();
    boolean excuses =
        program.hasStatements()
            && !alwaysFinishes
            && problem.policies().stream()
                .flatMap(PolicyAutomaton::parts)
                .map(Part::determinism)
                .anyMatch(held -> held != null && held.form().usesDone())
            && keepsSecret(problem, budget);
    List<PolicyAutomaton> stricter =
        problem.policies().stream()
            .map(policy -> stricter(policy, excuses))
            .filter(policy -> !policy.tracks().isEmpty())
            .toList();
    if (stricter.isEmpty() || budget.ended() != null) {
      return List.of();
    }
    Outcome outcome =
        Checker.check(
            program,
            stricter,
            new CheckOptions(options.engine(), options.reduce(), false, options.scope()),
            budget.limitedTo(WORK));
    Map<String, SourceDiagnostic> warnings = new LinkedHashMap<>();
    for (Violation violation : outcome.violations().stream().limit(MOST_EXPLAINED).toList()) {
      SourceDiagnostic warning = warning(program, violation, options, budget.limitedTo(WORK));
      // The default policy excuses a crash twice: on the channel of exceptions, and on all others.
      boolean isRepeat =
          isOfOd(violation) && !violation.policy().isWritten() && !warnings.isEmpty();
      if (warning != null && !isRepeat) {
        warnings.putIfAbsent(warning.message(), warning);
      }
    }
    return List.copyOf(warnings.values());
  }

  /** A stricter part keeps the text and the span of the part that it stands for. */
  private static PolicyAutomaton stricter(PolicyAutomaton policy, boolean excuses) {
    return policy.demanding(
        node -> node.parts().stream().flatMap(part -> stricter(part, excuses)).toList());
  }

  private static Stream<Part> stricter(Part part, boolean excuses) {
    Formula.Determinism held = part.determinism();
    if (held == null || (held.form() != Formula.Form.OD && !(excuses && held.form().usesDone()))) {
      return Stream.empty();
    }
    Formula.Form form =
        held.form() == Formula.Form.OD ? Formula.Form.NONINTERFERENCE : Formula.Form.STRICT;
    return Stream.of(
        Part.of(new Formula.Determinism(form, held.track()), part.text(), part.span()));
  }

  private static @Nullable SourceDiagnostic warning(
      Program program, Violation violation, CheckOptions options, Budget budget) {
    if (!program.hasStatements()) {
      return warning(Explainer.explain(program, violation, options, budget));
    }
    Explainer.Diagnosed found = new Explainer(program, violation, options, budget).diagnose();
    return isOfOd(violation) || isKeptFromFinishing(found) ? warning(found.finding()) : null;
  }

  private static SourceDiagnostic warning(Explanation finding) {
    Part part = Objects.requireNonNull(finding.violation().part());
    boolean ofOd = isOfOd(finding.violation());
    List<Label> labels = new ArrayList<>(finding.flow());
    if (part.span() != null) {
      labels.add(new Label(part.span(), "this holds"));
    }
    String stricter = (ofOd ? "noninterference(" : "od_strict(") + finding.track() + ")";
    return new SourceDiagnostic(
        SourceDiagnostic.Severity.WARNING,
        ofOd ? BlindSpot.OD_BLIND_SPOT : BlindSpot.TERMINATION_BLIND_SPOT,
        (part.span() == null ? "the policy" : Wording.code(part.text()))
            + (ofOd && part.span() != null
                ? " holds only because it lets a run stop early: "
                : " holds only by excusing a run that never finishes: ")
            + finding.message(),
        finding.location(),
        labels,
        part.span() == null
            ? "if that matters, check with `--require termination_sensitive`"
            : "if that matters, demand "
                + Wording.code(stricter)
                + " in the policy's node, as in "
                + Wording.code("policy { node main : " + stricter + "; }"));
  }

  private static boolean isOfOd(Violation stricter) {
    return Objects.requireNonNull(Objects.requireNonNull(stricter.part()).determinism()).form()
        != Formula.Form.STRICT;
  }

  /**
   * Whether a secret stops the short run for good; an endless run that is merely cut early hides
   * nothing.
   */
  private static boolean isKeptFromFinishing(Explainer.Diagnosed found) {
    int side = found.example().difference.shortSide();
    return found.diagnosis().hasSource()
        && side != Explanation.NONE
        && found.example().tails.get(side).fate() != RunTail.Fate.SHOWS_MORE;
  }

  /** Only a secret can be to blame for a run that never finishes. */
  private static boolean keepsSecret(Problem problem, Budget budget) {
    List<Track> tracks =
        problem.policies().stream().flatMap(policy -> policy.tracks().stream()).toList();
    try {
      return Reduction.of(problem.program(), tracks, budget.limitedTo(WORK)).keepsSecret();
    } catch (GaveUp e) {
      return false;
    }
  }
}

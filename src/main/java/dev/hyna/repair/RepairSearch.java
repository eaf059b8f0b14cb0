package dev.hyna.repair;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.behaviour.Answer;
import dev.hyna.check.CheckOptions;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.policy.Hollow;
import dev.hyna.policy.Problem;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Code;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.source.VerbatimText;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A best-first search over edited programs, in which the findings of each suggest the next edits.
 *
 * <p>All single edits are tried first. If none is a repair, the search goes on from the program
 * with the fewest findings, and among those from the one whose edits most often changed the
 * findings. Its limits count checks and work, not time, so the same input gives the same repairs.
 */
final class RepairSearch {
  private static final int MOST_OFFERED = 3;
  private static final int MOST_EDITS = 8;
  private static final int MOST_CHECKS = 250;
  private static final int MOST_CHECKS_OF_RELEASES = 40;

  /** An edited program may cost so many times the work of the original, plus the next figure. */
  private static final long WORK_FACTOR = 20;

  private static final long LEAST_WORK = 20_000_000;

  /**
   * An edited program and its check.
   *
   * @param progress how many of the edits changed the findings
   */
  private record Candidate(
      VerbatimText source, Report report, List<Edit> edits, int progress, int size) {
    boolean is(Report.Status verdict) {
      return report.verdict() == verdict;
    }

    /** The problems of several observers differ only in their labels. */
    Problem problem() {
      return report.problems().get(0);
    }

    Suspects suspects() {
      return new Suspects(source, problem().program(), report.findings());
    }
  }

  private static final Comparator<Candidate> SMALLEST =
      Comparator.comparingInt(Candidate::size)
          .thenComparingInt(it -> it.edits().size())
          .thenComparing(it -> it.edits().get(0).technique());

  private final Repairs.Loader loader;
  private final Budget budget;
  private final Candidate original;
  private final long workOfOne;

  /** By text, so that two ways to one program cost one check. */
  private final Map<String, Candidate> checked = new HashMap<>();

  private final List<Candidate> found = new ArrayList<>();
  private final Set<String> judged = new HashSet<>();
  private Candidate closest;
  private @Nullable String nearMiss;
  private @Nullable String reason;

  RepairSearch(VerbatimText source, Repairs.Loader loader, Budget budget) {
    this.loader = loader;
    this.budget = budget;
    original = new Candidate(source, check(source, budget), List.of(), 0, 0);
    closest = original;
    workOfOne = LEAST_WORK + WORK_FACTOR * budget.spent();
  }

  Repairs run() {
    Candidate release = null;
    if (original.is(Report.Status.VIOLATED) && original.problem().program().hasStatements()) {
      try {
        search();
        release = found.isEmpty() ? release() : null;
      } catch (GaveUp end) {
        reason = "the search ended early: " + end.reason();
      }
    }
    return new Repairs(
        original.report(),
        found.stream().sorted(SMALLEST).limit(MOST_OFFERED).map(this::repair).toList(),
        release == null ? null : repair(release),
        checked.size(),
        !found.isEmpty() ? null : nearMiss != null ? nearMiss : reason);
  }

  private void search() {
    Queue<Candidate> open =
        new PriorityQueue<>(
            Comparator.<Candidate>comparingInt(it -> it.report().findings().size())
                .thenComparingInt(it -> -it.progress())
                .thenComparing(SMALLEST));
    Set<String> seen = new HashSet<>(Set.of(original.source().text()));
    for (Candidate from = original; from != null && found.isEmpty(); from = open.poll()) {
      if (!from.edits().isEmpty() && job(from).atAGlance().kind() == Answer.Kind.NO) {
        continue;
      }
      if (from.report().findings().size() < closest.report().findings().size()) {
        closest = from;
      }
      for (Edit edit : edits(from)) {
        if (checked.size() >= MOST_CHECKS) {
          reason = "the search ended after " + MOST_CHECKS + " edited programs";
          return;
        }
        // A larger edit cannot displace the repairs that are known.
        int size = Repair.size(original.source().text(), edit.text());
        if (found.stream().filter(it -> it.size() <= size).count() >= MOST_OFFERED
            || !seen.add(edit.text())) {
          continue;
        }
        Candidate next = apply(from, edit);
        if (next.is(Report.Status.HOLDS)) {
          consider(next);
        } else if (next.is(Report.Status.VIOLATED) && isWorthExtending(next)) {
          open.add(next);
        } else if (next.is(Report.Status.UNKNOWN)) {
          reason = "an edited program was neither proved nor refuted: " + next.report().reason();
        }
      }
    }
  }

  /** Two edits may do together what neither does alone, but only one may leave no trace. */
  private static boolean isWorthExtending(Candidate candidate) {
    return candidate.edits().size() < MOST_EDITS
        && candidate.edits().size() - candidate.progress() < 2;
  }

  private static List<Edit> edits(Candidate from) {
    Suspects suspects = from.suspects();
    return Stream.of(
            WipeEdits.of(suspects),
            ExclusionEdits.of(suspects),
            TimingEdits.of(suspects),
            MoveEdits.of(suspects),
            OrderEdits.of(suspects))
        .flatMap(List::stream)
        .toList();
  }

  private void consider(Candidate holding) {
    Candidate least = withoutNeedlessEdits(holding);
    if (!judged.add(least.source().text())) {
      return;
    }
    Code warning = newWarning(least);
    Answer job = warning == null ? job(least).decide() : job(least).atAGlance();
    budget.poll();
    if (job.isYes() && warning == null) {
      found.add(least);
    } else if (nearMiss == null && job.kind() != Answer.Kind.NO) {
      nearMiss =
          "the policy holds if you "
              + clauses(least)
              + (warning == null
                  ? ", but it is not proved that this keeps the results: " + job.detail()
                  : ", but that brings the warning " + Wording.code(warning.id()));
    }
  }

  /**
   * Leaves out each edit that the policy does not need. This also keeps a wipe from serving only to
   * excuse what another edit does to the wiped variable.
   */
  private Candidate withoutNeedlessEdits(Candidate holding) {
    for (int skipped = 0; skipped < holding.edits().size() - 1; skipped++) {
      List<Edit> others = new ArrayList<>(holding.edits());
      others.remove(skipped);
      Candidate fewer = original;
      for (Edit wanted : others) {
        Candidate from = fewer;
        if (from.is(Report.Status.VIOLATED)) {
          fewer =
              Stream.concat(edits(from).stream(), releases(from).stream())
                  .filter(edit -> edit.clause().equals(wanted.clause()))
                  .findFirst()
                  .map(edit -> apply(from, edit))
                  .orElse(from);
        }
      }
      if (fewer.is(Report.Status.HOLDS) && fewer.edits().size() < holding.edits().size()) {
        return withoutNeedlessEdits(fewer);
      }
    }
    return holding;
  }

  private @Nullable Code newWarning(Candidate candidate) {
    List<Code> known = new ArrayList<>();
    original.report().diagnostics().forEach(warning -> known.add(warning.code()));
    // This one is given only beside a proof, and is just as true of an original that reads no
    // secret.
    List<Variable.Level> read = new ArrayList<>();
    for (Step step : original.problem().program().steps()) {
      step.forEachExpr(expr -> expr.forEachLoad(place -> read.add(place.variable().level())));
    }
    if (!read.contains(Variable.Level.SECRET)) {
      known.add(Hollow.NO_SECRET);
    }
    for (SourceDiagnostic warning : candidate.report().diagnostics()) {
      if (!known.remove(warning.code())) {
        return warning.code();
      }
    }
    return null;
  }

  private SameJob job(Candidate candidate) {
    return new SameJob(
        original.problem(), candidate.problem(), candidate.edits(), budget.limitedTo(workOfOne));
  }

  /** Releases only what is left once the other edits have done what they can. */
  private @Nullable Candidate release() {
    Candidate start =
        closest.edits().isEmpty() || job(closest).decide().isYes() ? closest : original;
    Candidate holding = release(start, checked.size() + MOST_CHECKS_OF_RELEASES);
    Candidate least = holding == null ? null : withoutNeedlessEdits(holding);
    return least != null
            && least.edits().stream().anyMatch(it -> it.technique() == Edit.Technique.RELEASE)
        ? least
        : null;
  }

  /** Depth first, so that several narrow releases are found before one wide one. */
  private @Nullable Candidate release(Candidate from, int lastCheck) {
    if (!from.is(Report.Status.VIOLATED)) {
      return from.is(Report.Status.HOLDS) ? from : null;
    }
    for (Edit edit : releases(from)) {
      Candidate holding = checked.size() < lastCheck ? release(apply(from, edit), lastCheck) : null;
      if (holding != null) {
        return holding;
      }
    }
    return null;
  }

  private static List<Edit> releases(Candidate from) {
    Suspects suspects = from.suspects();
    return from.report().findings().stream()
        .flatMap(finding -> ReleaseEdits.of(suspects, finding).stream())
        .toList();
  }

  private Candidate apply(Candidate from, Edit edit) {
    Candidate known = checked.get(edit.text());
    if (known != null) {
      return known;
    }
    VerbatimText source;
    try {
      source = new VerbatimText(original.source().file().name(), edit.text());
    } catch (InputException tooLarge) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "an edited program is too large to read");
    }
    Report report = check(source, budget.limitedTo(workOfOne));
    budget.poll();
    Candidate candidate =
        new Candidate(
            source,
            report,
            Stream.concat(from.edits().stream(), Stream.of(edit)).toList(),
            from.progress() + (gist(report).equals(gist(from.report())) ? 0 : 1),
            Repair.size(original.source().text(), edit.text()));
    checked.put(edit.text(), candidate);
    return candidate;
  }

  private Report check(VerbatimText source, Budget part) {
    return new Input(source.file().name(), own -> loader.load(source.file(), own))
        .check(CheckOptions.DEFAULT, null, part);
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

  private static String clauses(Candidate candidate) {
    List<String> clauses = candidate.edits().stream().map(Edit::clause).distinct().toList();
    return String.join(clauses.size() > 2 ? "; " : ", and ", clauses);
  }

  private Repair repair(Candidate candidate) {
    String text = clauses(candidate);
    return new Repair(
        Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".",
        original.source().text(),
        candidate.source().text());
  }
}

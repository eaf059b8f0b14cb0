package dev.hyna.repair;

import dev.hyna.analysis.Report;
import dev.hyna.behaviour.Answer;
import dev.hyna.explain.Wording;
import dev.hyna.source.Code;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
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

  /**
   * How long the search goes on without coming closer. A try counts once for each finding that it
   * starts from, since explaining the findings is most of its cost.
   */
  private static final int PATIENCE = 160;

  private static final int MOST_TRIES_OF_RELEASES = 40;

  private final EditChecker checker;
  private final Candidate original;
  private final List<Candidate> found = new ArrayList<>();
  private final Set<String> judged = new HashSet<>();

  /** The program with the fewest findings among those that seem to do the job. */
  private Candidate closest;

  private int releasesLeft = MOST_TRIES_OF_RELEASES;
  private @Nullable String nearMiss;
  private @Nullable String cutShort;

  RepairSearch(EditChecker checker) {
    this.checker = checker;
    original = checker.original;
    closest = original;
  }

  Repairs run() {
    Candidate release = null;
    if (original.is(Report.Status.VIOLATED) && original.problem().program().hasStatements()) {
      try {
        search();
        release = found.isEmpty() ? release() : null;
      } catch (GaveUp end) {
        cutShort = "the search ended early: " + end.reason();
      }
    }
    return new Repairs(
        original.report(),
        offered(),
        release == null ? null : repair(release),
        checker.count(),
        !found.isEmpty() ? null : nearMiss != null ? nearMiss : cutShort);
  }

  /** The smallest repairs, without one that does all that a smaller one does. */
  private List<Repair> offered() {
    List<Repair> offered = new ArrayList<>();
    for (Repair repair : found.stream().sorted(Candidate.SMALLEST).map(this::repair).toList()) {
      if (offered.size() < MOST_OFFERED
          && offered.stream().noneMatch(smaller -> repair.hunks().containsAll(smaller.hunks()))) {
        offered.add(repair);
      }
    }
    return offered;
  }

  private void search() {
    Queue<Candidate> open =
        new PriorityQueue<>(
            Comparator.comparingInt(Candidate::findings)
                .thenComparingInt(it -> -it.progress())
                .thenComparing(Candidate.SMALLEST));
    Set<String> seen = new HashSet<>(Set.of(original.source().text()));
    int patience = PATIENCE;
    for (Candidate from = original; from != null && found.isEmpty(); from = open.poll()) {
      if (from.findings() < closest.findings()
          && checker.job(from).atAGlance().kind() != Answer.Kind.NO) {
        closest = from;
        patience = PATIENCE;
      }
      for (Edit edit : edits(from)) {
        if (patience <= 0 && !from.edits().equals(closest.edits())) {
          cutShort = "the search ended after " + (seen.size() - 1) + " edited programs";
          return;
        }
        patience -= seen.contains(edit.text()) ? 0 : from.findings();
        if (!isTooLarge(edit) && seen.add(edit.text()) && !checker.spoilsTheJob(from, edit)) {
          Candidate next = checker.apply(from, edit);
          if (next.is(Report.Status.HOLDS)) {
            judge(withoutNeedlessEdits(next));
          } else if (next.is(Report.Status.VIOLATED) && isWorthExtending(next)) {
            open.add(next);
          } else if (next.is(Report.Status.UNKNOWN)) {
            cutShort =
                "an edited program was neither proved nor refuted: " + next.report().reason();
          }
        }
      }
    }
  }

  private boolean isTooLarge(Edit edit) {
    int size = checker.size(edit);
    return found.stream().filter(it -> it.size() <= size).count() >= MOST_OFFERED;
  }

  /** An edit that leaves the findings as they were may still help the next. One such is allowed. */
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

  private void judge(Candidate holding) {
    if (!judged.add(holding.source().text())) {
      return;
    }
    Code warning = checker.newWarning(holding);
    Answer job = warning == null ? checker.job(holding).decide() : checker.job(holding).atAGlance();
    String miss = "the policy holds if you " + holding.clauses() + ", but ";
    if (warning == null && job.isYes()) {
      found.add(holding);
    } else if (nearMiss == null && warning != null && job.isYes()) {
      nearMiss = miss + "that brings the warning " + Wording.code(warning.id());
    } else if (nearMiss == null && warning == null && job.kind() == Answer.Kind.UNKNOWN) {
      nearMiss = miss + "it is not proved that this keeps the results: " + job.detail();
    }
  }

  /**
   * Leaves out each edit that the policy does not need. This also keeps a wipe from serving only to
   * excuse what another edit does to the wiped variable.
   */
  private Candidate withoutNeedlessEdits(Candidate holding) {
    for (int skipped = 0; skipped < holding.edits().size() - 1; skipped++) {
      Candidate fewer = original;
      for (int i = 0; i < holding.edits().size(); i++) {
        fewer = i == skipped ? fewer : again(holding.edits().get(i), fewer);
      }
      if (fewer.is(Report.Status.HOLDS) && fewer.edits().size() < holding.edits().size()) {
        return withoutNeedlessEdits(fewer);
      }
    }
    return holding;
  }

  /** Makes an edit in another program, if that program's findings suggest it too. */
  private Candidate again(Edit wanted, Candidate from) {
    if (!from.is(Report.Status.VIOLATED)) {
      return from;
    }
    return (wanted.technique() == Edit.Technique.RELEASE ? releases(from) : edits(from))
        .stream()
            .filter(edit -> edit.clause().equals(wanted.clause()))
            .findFirst()
            .map(edit -> checker.apply(from, edit))
            .orElse(from);
  }

  /** Releases only what is left once the other edits have done what they can. */
  private @Nullable Candidate release() {
    boolean isProved = closest.edits().isEmpty() || checker.job(closest).decide().isYes();
    Candidate holding = release(isProved ? closest : original);
    Candidate least = holding == null ? null : withoutNeedlessEdits(holding);
    return least != null
            && least.edits().stream().anyMatch(it -> it.technique() == Edit.Technique.RELEASE)
        ? least
        : null;
  }

  /** Depth first, so that several narrow releases are found before one wide one. */
  private @Nullable Candidate release(Candidate from) {
    if (!from.is(Report.Status.VIOLATED)) {
      return from.is(Report.Status.HOLDS) ? from : null;
    }
    for (Edit edit : releases(from)) {
      Candidate holding = releasesLeft-- > 0 ? release(checker.apply(from, edit)) : null;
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

  private Repair repair(Candidate candidate) {
    String text = candidate.clauses();
    return new Repair(
        Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".",
        original.source().text(),
        candidate.source().text());
  }
}

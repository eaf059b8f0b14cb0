package dev.hyna.check.logic;

import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Scope;
import dev.hyna.check.Undecided;
import dev.hyna.check.Violation;
import dev.hyna.check.explicit.History;
import dev.hyna.check.explicit.Paths;
import dev.hyna.check.explicit.Region;
import dev.hyna.check.explicit.SegmentPath;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks one part on the slices that follow one history. What it cannot finish with the effort at
 * hand, it can take up again.
 */
final class Task {

  private final ListedStructure structure;
  private final PolicyAutomaton policy;
  private final Plan plan;
  private final Region region;
  private final List<Cut> wholeCuts;
  private final Tactics tactics;
  private final Set<Cut.Key> proved = new HashSet<>();

  /** The closers whose slices later actions may still spoil. */
  private final Set<Action> thinnable = new HashSet<>();

  private boolean thinning;
  private IntList drifting = IntList.of();

  Task(
      ListedStructure structure,
      PolicyAutomaton policy,
      Plan plan,
      Region region,
      Scope scope,
      Tactics tactics) {
    this.structure = structure;
    this.policy = policy;
    this.plan = plan;
    this.region = region;
    this.tactics = tactics;
    this.wholeCuts = Cut.whole(region, scope, plan.part(), structure.endings());
    wholeCuts.stream()
        .filter(cut -> plan.hasExists() && !cut.closer().isEnd() && cut.closing().size() > 1)
        .forEach(cut -> thinnable.add(cut.closer()));
  }

  /** Reports a violation if it finds one. */
  void advance(SqueezeBudget squeezeBudget, long continuationWork, Evidence evidence) {
    Set<Cut.Key> tried = new HashSet<>(proved);
    IntList before = drifting;
    drifting = IntList.of();
    try {
      if (findsViolation(wholeCuts, tried, squeezeBudget, evidence) || thinnable.isEmpty()) {
        return;
      }
      thinning = true;
      boolean complete = structure.continuations().explore(continuationWork);
      List<Cut> cuts = structure.continuations().thinnings(region, thinnable::contains);

      if (!findsViolation(cuts, tried, squeezeBudget, evidence) && complete && drifting.isEmpty()) {
        thinnable.clear();
      }
    } catch (GaveUp | OutOfMemoryError ended) {
      drifting = drifting.isEmpty() ? before : drifting;
      throw ended;
    }
  }

  boolean isSettled(Evidence evidence) {
    return evidence.isSettled(policy, region.history().node(), plan.part());
  }

  boolean isSqueezing() {
    return !drifting.isEmpty();
  }

  boolean isFinished() {
    return !isSqueezing() && thinnable.isEmpty();
  }

  /** Why it is not finished; null where it was stopped at something that needs no explanation. */
  @Nullable Undecided undecided() {
    if (!isSqueezing() && !thinning) {
      return null;
    }
    String subject = "at node " + region.history().node() + ", " + plan.part() + " is left open: ";
    return new Undecided(
        policy,
        subject
            + (isSqueezing()
                ? RefutationText.drift(
                    plan.tracks().get(drifting.getInt(0)),
                    plan.tracks().get(drifting.getInt(1)),
                    structure.budget().hasTimeout())
                : "it must hold for the runs of each sequence of later actions, and not all of those could be tried"));
  }

  private boolean findsViolation(
      List<Cut> cuts, Set<Cut.Key> tried, SqueezeBudget squeezeBudget, Evidence evidence) {
    for (Cut cut : cuts) {
      if (!tried.add(cut.key())) {
        continue;
      }
      Ranges ranges = new Ranges(structure, plan.tracks(), region, cut);
      Decision decision =
          new Decider(plan, ranges, tactics, squeezeBudget, structure.budget())
              .decide(plan.narrowed());
      if (decision.refutation() != null) {
        evidence.violated(violation(cut, ranges, decision.refutation()));
        return true;
      } else if (decision.holds()) {
        proved.add(cut.key());
      } else {
        drifting = decision.drifting();
        // The squeeze may have ended because the whole budget has.
        structure.budget().poll();
      }
    }
    return false;
  }

  private Violation violation(Cut cut, Ranges ranges, Refutation refutation) {
    WorldGraph graph = structure.graph();
    Paths paths = new Paths(graph, structure.budget());
    History history = region.history();
    List<Violation.Witness> runs = new ArrayList<>();
    for (Claim.RunVariable run : plan.shown(refutation)) {
      Segment segment = refutation.runs().get(run);
      SegmentPath path =
          Ranges.path(
              segment != null
                  ? segment
                  : WordTuples.spelling(ranges.slice(), Map.of(), structure.budget()));
      runs.add(new Violation.Witness(run.name(), paths.run(history, path, cut.closer())));
    }
    String sentence = new RefutationText(plan.tracks(), graph::letter, refutation).sentence(cut);
    return new Violation(
        Property.of(policy, history.node(), plan.part()),
        history.actions(graph),
        cut.closer(),
        runs,
        new Violation.FalseFormula(sentence, cut.later()));
  }
}

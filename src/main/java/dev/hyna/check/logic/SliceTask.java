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
final class SliceTask {

  private final ListedStructure structure;
  private final PolicyAutomaton policy;
  private final PreparedFormula prepared;
  private final Region region;
  private final List<SliceSelector> wholeSlices;
  private final Tactics tactics;
  private final Set<SliceSelector.Key> proved = new HashSet<>();

  /** The closers whose slices later actions may still spoil. */
  private final Set<Action> thinnable = new HashSet<>();

  private boolean thinning;
  private IntList drifting = IntList.of();

  SliceTask(
      ListedStructure structure,
      PolicyAutomaton policy,
      PreparedFormula prepared,
      Region region,
      Scope scope,
      Tactics tactics) {
    this.structure = structure;
    this.policy = policy;
    this.prepared = prepared;
    this.region = region;
    this.tactics = tactics;
    this.wholeSlices = SliceSelector.whole(region, scope, prepared.part(), structure.endings());
    wholeSlices.stream()
        .filter(
            selector ->
                prepared.hasExists() && !selector.closer().isEnd() && selector.closing().size() > 1)
        .forEach(selector -> thinnable.add(selector.closer()));
  }

  /** Reports a violation if it finds one. */
  void advance(SqueezeBudget squeezeBudget, long continuationWork, Evidence evidence) {
    Set<SliceSelector.Key> tried = new HashSet<>(proved);
    IntList before = drifting;
    drifting = IntList.of();
    try {
      if (findsViolation(wholeSlices, tried, squeezeBudget, evidence) || thinnable.isEmpty()) {
        return;
      }
      thinning = true;
      boolean complete = structure.continuations().explore(continuationWork);
      List<SliceSelector> selectors =
          structure.continuations().thinnings(region, thinnable::contains);

      if (!findsViolation(selectors, tried, squeezeBudget, evidence)
          && complete
          && drifting.isEmpty()) {
        thinnable.clear();
      }
    } catch (GaveUp | OutOfMemoryError ended) {
      drifting = drifting.isEmpty() ? before : drifting;
      throw ended;
    }
  }

  boolean isSettled(Evidence evidence) {
    return evidence.isSettled(policy, region.history().node(), prepared.part());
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
    String subject =
        "at node " + region.history().node() + ", " + prepared.part() + " is left open: ";
    return new Undecided(
        policy,
        subject
            + (isSqueezing()
                ? RefutationText.drift(
                    prepared.tracks().get(drifting.getInt(0)),
                    prepared.tracks().get(drifting.getInt(1)),
                    structure.budget().hasTimeout())
                : "it must hold for the runs of each sequence of later actions, and not all of those could be tried"));
  }

  private boolean findsViolation(
      List<SliceSelector> selectors,
      Set<SliceSelector.Key> tried,
      SqueezeBudget squeezeBudget,
      Evidence evidence) {
    for (SliceSelector selector : selectors) {
      if (!tried.add(selector.key())) {
        continue;
      }
      RunDomains domains = new RunDomains(structure, prepared.tracks(), region, selector);
      Decision decision =
          new Decider(prepared, domains, tactics, squeezeBudget, structure.budget())
              .decide(prepared.narrowed());
      if (decision.refutation() != null) {
        evidence.violated(violation(selector, domains, decision.refutation()));
        return true;
      } else if (decision.holds()) {
        proved.add(selector.key());
      } else {
        drifting = decision.drifting();
        // The squeeze may have ended because the whole budget has.
        structure.budget().poll();
      }
    }
    return false;
  }

  private Violation violation(SliceSelector selector, RunDomains domains, Refutation refutation) {
    WorldGraph graph = structure.graph();
    Paths paths = new Paths(graph, structure.budget());
    History history = region.history();
    List<Violation.Witness> runs = new ArrayList<>();
    for (Claim.RunVariable run : prepared.shown(refutation)) {
      Segment segment = refutation.runs().get(run);
      SegmentPath path =
          RunDomains.path(
              segment != null
                  ? segment
                  : WordTuples.spelling(domains.slice(), Map.of(), structure.budget()));
      runs.add(new Violation.Witness(run.name(), paths.run(history, path, selector.closer())));
    }
    String sentence =
        new RefutationText(prepared.tracks(), graph::letter, refutation).sentence(selector);
    return new Violation(
        Property.of(policy, history.node(), prepared.part()),
        history.actions(graph),
        selector.closer(),
        runs,
        new Violation.FalseFormula(sentence, selector.later()));
  }
}

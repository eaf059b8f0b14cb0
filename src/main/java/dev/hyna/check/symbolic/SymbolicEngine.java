package dev.hyna.check.symbolic;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Statistics;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import dev.hyna.work.DeepStack;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides determinisms and the actions rule on a BDD-encoded Kripke structure. */
public final class SymbolicEngine implements Engine {

  private final Tuning tuning;

  public SymbolicEngine() {
    this(Tuning.USUAL);
  }

  SymbolicEngine(Tuning tuning) {
    this.tuning = tuning;
  }

  /** Chained arithmetic on wider values makes one huge BDD out of several small ones. */
  @Override
  public int widestFusedValue() {
    return 12;
  }

  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {

    // Operations on diagrams recurse once for each level.
    DeepStack.call(
        () -> {
          search(question, budget, evidence);
          return true;
        });
  }

  private void search(Question question, Budget budget, Evidence evidence) {
    Set<Track> tracks = new LinkedHashSet<>();
    for (PolicyAutomaton policy : question.policies()) {
      tracks.addAll(policy.tracks());
    }

    Encoding encoding = new Encoding(question.program(), tracks, budget);
    evidence.explored(new Statistics("symbolic", BigInteger.ZERO, 0));
    try {
      check(
          new EncodedStructure(new StateSpace(encoding, tuning, budget), budget.progress()),
          question,
          tracks,
          budget,
          evidence);
    } catch (GaveUp ended) {
      throw encoding.blame(ended);
    } catch (OutOfMemoryError exhausted) {
      throw encoding.blame(budget.outOfMemory());
    }
  }

  private void check(
      EncodedStructure structure,
      Question question,
      Set<Track> tracks,
      Budget budget,
      Evidence evidence) {
    BigInteger worlds = structure.worldCount();
    WorldCounter.report(budget.progress(), worlds);
    evidence.explored(new Statistics("symbolic", worlds, 0));
    noteWarnings(structure, evidence);
    Map<Track, TrackMoves> observations = new HashMap<>();
    for (Track track : tracks) {
      TrackMoves observation = new TrackMoves(structure, track);
      observations.put(track, observation);
      if (observation.varies()) {
        evidence.changes(track);
      }
    }
    long slices = 0;
    for (PolicyAutomaton policy : question.policies()) {
      Obligations obligations =
          new Obligations(
              structure, observations, policy, question.scope(), evidence, budget.progress());
      try {
        decide(obligations, question.scope());
      } finally {
        slices += obligations.slices();
        evidence.explored(new Statistics("symbolic", worlds, slices));
      }
    }
  }

  /** Three methods, from the cheapest to the one that is always complete. */
  private void decide(Obligations obligations, Scope scope) {
    EncodedStructure structure = obligations.structure;
    int one = structure.space.world(structure.space.pick(structure.initial));
    if (!scope.sameStart() || one == structure.initial) {
      if (new HistoryListing(obligations).run(structure.initial)) {
        return;
      }
    } else if (scope.closer() != null) {
      // All histories in this scope are equally long, so a failure from any start is a shortest
      // one.
      new HistoryListing(obligations).run(one);
    }
    if (obligations.isEnough()) {
      return;
    }
    StageEntries entries = new StageEntries(structure, obligations.monitor);
    for (int stage : entries.stages()) {
      obligations.reach(stage, entries.of(stage));
    }
    if (tuning.induction() && obligations.hasOpenGoals()) {
      new HistoryInduction(obligations, entries).run(scope.sameStart());
    }
    if (obligations.hasOpenGoals()) {
      new HistoryProduct(obligations, scope.sameStart()).run();
    }
  }

  private static void noteWarnings(EncodedStructure structure, Evidence evidence) {
    for (EncodedStep step : structure.steps()) {
      RunError error = step.errorIn(structure.reachable);
      if (error != null) {
        evidence.runError(step.step(), error);
      }
    }
    int deadlocks = structure.space.bdd.without(structure.halted(), structure.finished);
    if (deadlocks != Bdd.FALSE) {
      BitSet world = structure.space.pick(deadlocks);
      List<Step> waiting = new ArrayList<>();
      for (ThreadGraph thread : structure.space.encoding.program.threads()) {
        waiting.addAll(
            thread.stepsFrom(
                structure.space.encoding.location(thread.id()).read(world).intValue()));
      }
      evidence.deadlock(waiting);
    }
  }
}

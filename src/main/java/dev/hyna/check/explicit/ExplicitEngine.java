package dev.hyna.check.explicit;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Statistics;
import dev.hyna.check.Violation;
import dev.hyna.check.reduce.PartialOrder;
import dev.hyna.check.reduce.ThreadSymmetry;
import dev.hyna.kripke.InputWidth;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Decides determinisms and the actions rule on the listed worlds of a program. */
public final class ExplicitEngine implements Engine {
  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {
    onAllWorlds(question, budget, graph -> check(question, graph, budget, evidence));
  }

  /** Lists the worlds for a search. If either gives up, the reason names the input to blame. */
  public static void onAllWorlds(Question question, Budget budget, Consumer<WorldGraph> search) {
    try {
      search.accept(
          WorldGraph.explore(
              question.program(),
              ThreadSymmetry.of(question),
              PartialOrder.of(question, budget),
              budget));
    } catch (GaveUp e) {
      throw InputWidth.blame(question.program(), e);
    } catch (OutOfMemoryError e) {
      throw InputWidth.blame(question.program(), budget.outOfMemory());
    }
  }

  /** On a sample, each violation is a real one, but their absence proves nothing. */
  static void check(Question question, WorldGraph graph, Budget budget, Evidence evidence) {
    graph.runErrors().forEach(evidence::runError);
    if (graph.deadlock() != WorldGraph.NONE) {
      evidence.deadlock(new Interpreter(question.program()).pending(graph.world(graph.deadlock())));
    }
    Search search = new Search(question.scope(), graph, budget, evidence);
    evidence.explored(search.statistics());
    try {
      for (PolicyAutomaton policy : question.policies()) {
        search.check(policy);
      }
    } finally {
      evidence.explored(search.statistics());
    }
  }

  private static final class Search {
    private final Scope scope;
    private final WorldGraph graph;
    private final Budget budget;
    private final Evidence evidence;
    private final Endings endings;
    private final Paths paths;
    private final DeterminismCheck determinisms;
    private long slices;

    Search(Scope scope, WorldGraph graph, Budget budget, Evidence evidence) {
      this.scope = scope;
      this.graph = graph;
      this.budget = budget;
      this.evidence = evidence;
      this.endings = new Endings(graph, budget);
      this.paths = new Paths(graph, budget);
      this.determinisms = new DeterminismCheck(graph, endings, budget);
    }

    Statistics statistics() {
      return new Statistics("explicit", BigInteger.valueOf(graph.size()), slices);
    }

    void check(PolicyAutomaton policy) {
      for (Track track : policy.tracks()) {
        budget.spend(graph.size() / 8);
        if (graph.spelling(track).varies()) {
          evidence.changes(track);
        }
      }
      SliceWalk walk =
          new SliceWalk(graph, endings, policy, scope, SliceWalk.Skip.SUBSUMED, budget);
      for (Region region = walk.next();
          region != null && !evidence.isEnough();
          region = walk.next()) {
        evidence.scopeMatched();
        slices += region.closers(scope).size();
        budget.progress().setSlices(slices);
        for (Part part : region.history().node().parts()) {
          checkPart(policy, part, region);
        }
        checkActions(policy, region);
      }
      policy.nodes().stream()
          .filter(walk::hasReached)
          .forEach(node -> evidence.reached(policy, node));
    }

    private void checkPart(PolicyAutomaton policy, Part part, Region region) {
      History history = region.history();
      Formula.Determinism determinism = part.determinism();
      if (determinism == null
          || !graph.spelling(determinism.track()).varies()
          || evidence.isEnough()
          || evidence.isSettled(policy, history.node(), part)) {
        return;
      }
      // All values of one public read close the same segments.
      Set<IntList> checked = new HashSet<>();
      for (Action closer : region.closers(scope)) {
        IntList closing = region.closingWorlds(closer, part, endings);
        DeterminismCheck.Failure failure =
            checked.add(closing)
                ? determinisms.check(determinism, region, closing, closer.isEnd())
                : null;
        if (failure != null) {
          evidence.violated(
              new Violation(
                  Property.of(policy, history.node(), part),
                  history.actions(graph),
                  closer,
                  Violation.pair(
                      paths.run(history, failure.p(), closer),
                      paths.run(history, failure.q(), closer)),
                  failure.difference()));
          return;
        }
      }
    }

    private void checkActions(PolicyAutomaton policy, Region region) {
      History history = region.history();
      List<Action> closers = region.closers(Scope.ALL);
      if (closers.isEmpty()) {
        return; // A sample can stop before any closer.
      }
      Action first = closers.get(0);
      Optional<Action> other =
          closers.stream()
              .filter(closer -> !closer.withoutValue().equals(first.withoutValue()))
              .findFirst();
      if (other.isPresent()
          && !evidence.isEnough()
          && !evidence.isSettled(policy, history.node(), null)) {
        evidence.violated(
            new Violation(
                new Property.Actions(policy, history.node()),
                history.actions(graph),
                first,
                Violation.pair(runClosedBy(first, region), runClosedBy(other.get(), region)),
                Violation.Difference.CLOSERS));
      }
    }

    private Run runClosedBy(Action closer, Region region) {
      IntList entries = region.history().entries();
      if (!closer.isEnd()) {
        return paths.run(
            region.history(),
            paths.to(
                entries,
                new IntOpenHashSet(region.exits().getOrDefault(closer, IntList.of()))::contains),
            closer);
      }
      // A run that has come to a halt shows more plainly that no action follows.
      SegmentPath halted = paths.find(entries, graph::isHalted);
      return paths.run(
          region.history(), halted != null ? halted : paths.to(entries, endings::isSilent), closer);
    }
  }
}

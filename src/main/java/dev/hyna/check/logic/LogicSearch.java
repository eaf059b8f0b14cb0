package dev.hyna.check.logic;

import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.check.explicit.Region;
import dev.hyna.check.explicit.SliceWalk;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * Decides the parts that are no determinism. It first visits every slice with a limited effort for
 * squeezes and for later actions, so that a hard slice hides no easy violation, and then returns to
 * the unfinished ones with more.
 */
final class LogicSearch {
  private static final long CONTINUATION_WORK = 200_000;
  private static final long CONTINUATION_WORK_PER_EDGE = 50;
  private static final long SHORTCUT_WORK = 500_000;
  private static final long SHORTCUT_WORK_PER_WORLD = 100;

  /** A part of a node. */
  private record Goal(Hypernode node, PreparedFormula prepared) {}

  private final Question question;
  private final ListedStructure structure;
  private final Tactics tactics;
  private final Evidence evidence;
  private final List<SliceTask> unfinished = new ArrayList<>();
  private SqueezeBudget squeezeBudget;
  private long effort = 1;

  private LogicSearch(
      Question question, ListedStructure structure, Tactics tactics, Evidence evidence) {
    this.question = question;
    this.structure = structure;
    this.tactics = tactics;
    this.evidence = evidence;
    this.squeezeBudget = new SqueezeBudget(tactics.squeezeWork());
  }

  static void decide(
      Question question, WorldGraph graph, Tactics tactics, Budget budget, Evidence evidence) {
    LogicSearch engine =
        new LogicSearch(question, ListedStructure.of(graph, budget), tactics, evidence);
    try {
      question.policies().forEach(engine::check);
      engine.persist();
    } finally {
      engine.reportUnfinished();
    }
  }

  private void check(PolicyAutomaton policy) {
    List<Goal> goals = new ArrayList<>();
    for (Hypernode node : policy.nodes()) {
      node.parts().stream()
          .filter(part -> part.needsLogic() && !evidence.isSettled(policy, node, part))
          .forEach(part -> goals.add(new Goal(node, PreparedFormula.of(part, structure.budget()))));
    }
    Map<Boolean, List<Goal>> byExists =
        goals.stream().collect(Collectors.groupingBy(goal -> goal.prepared().hasExists()));
    BiPredicate<Goal, Region> stands =
        (goal, region) -> {
          SliceTask task =
              new SliceTask(structure, policy, goal.prepared(), region, question.scope(), tactics);
          unfinished.add(task);
          if (advance(task)) {
            unfinished.remove(unfinished.size() - 1);
          }
          return !task.isSettled(evidence);
        };
    walk(policy, byExists.getOrDefault(false, List.of()), SliceWalk.Skip.SUBSUMED, stands);
    List<Goal> withExists = new ArrayList<>(byExists.getOrDefault(true, List.of()));
    if (structure.graph().actionCount() > 0) {
      withExists.removeAll(
          walk(policy, withExists, SliceWalk.Skip.SUBSUMED, this::holdsHereditarily));
    }
    walk(policy, withExists, SliceWalk.Skip.EQUAL, stands);
  }

  /** Visits histories for as long as some goal stands, and returns those that stand to the end. */
  private List<Goal> walk(
      PolicyAutomaton policy,
      List<Goal> goals,
      SliceWalk.Skip skip,
      BiPredicate<Goal, Region> stands) {
    List<Goal> standing = new ArrayList<>(goals);
    SliceWalk walk =
        new SliceWalk(
            structure.graph(),
            structure.endings(),
            policy,
            question.scope(),
            skip,
            structure.budget());
    boolean changed = true;
    while (!evidence.isEnough()) {
      if (changed) {
        walk.aimAt(standing.stream().map(Goal::node).toList());
      }
      Region region = walk.next();
      if (region == null) {
        break;
      }
      changed =
          standing.removeIf(
              goal ->
                  goal.node().index() == region.history().node().index()
                      && !stands.test(goal, region));
    }
    return standing;
  }

  /**
   * A shortcut, with little effort. Where it succeeds, neither the entry sets inside others nor the
   * later actions need a look, and there can be exponentially many of both.
   */
  private boolean holdsHereditarily(Goal goal, Region region) {
    Budget limited =
        structure
            .budget()
            .limitedTo(SHORTCUT_WORK + SHORTCUT_WORK_PER_WORLD * region.worlds().size());
    PreparedFormula prepared = goal.prepared();
    try {
      Claim hereditary = prepared.hereditary(limited);
      Set<SliceSelector.Key> seen = new HashSet<>();
      return SliceSelector.whole(region, question.scope(), prepared.part(), structure.endings())
          .stream()
          .filter(selector -> seen.add(selector.key()))
          .allMatch(
              selector ->
                  new Decider(
                          prepared,
                          new RunDomains(structure, prepared.tracks(), region, selector),
                          tactics,
                          new SqueezeBudget(0),
                          limited)
                      .decide(hereditary)
                      .holds());
    } catch (GaveUp tooCostly) {
      structure.budget().poll();
      return false;
    }
  }

  /**
   * Later actions are decidable, so they get all the effort they need. A squeeze may never end, and
   * gets more only within a timeout.
   */
  private void persist() {
    boolean squeezesAgain = structure.budget().hasTimeout();
    while (unfinished.stream().anyMatch(task -> squeezesAgain || !task.isSqueezing())) {
      effort = Math.min(effort * 4, 1 << 20);
      squeezeBudget =
          squeezesAgain ? new SqueezeBudget(tactics.squeezeWork() * effort) : squeezeBudget;
      unfinished.removeIf(task -> (squeezesAgain || !task.isSqueezing()) && advance(task));
    }
  }

  /** Returns whether the task needs no more attention. */
  private boolean advance(SliceTask task) {
    if (!isMoot(task)) {
      task.advance(
          squeezeBudget,
          effort * (CONTINUATION_WORK + CONTINUATION_WORK_PER_EDGE * structure.graph().edgeCount()),
          evidence);
    }
    return isMoot(task) || task.isFinished();
  }

  private boolean isMoot(SliceTask task) {
    return evidence.isEnough() || task.isSettled(evidence);
  }

  private void reportUnfinished() {
    unfinished.stream()
        .filter(task -> !isMoot(task) && !task.isFinished())
        .map(SliceTask::undecided)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(undecided -> evidence.undecided(undecided.policy(), undecided.reason()));
  }
}

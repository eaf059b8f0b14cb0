package dev.hyna.check.symbolic;

import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Root;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.work.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is still to be decided for one policy, and the one place where failures become violations.
 */
final class Obligations {
  /** One thing to decide at a stage: a part, or with null the actions rule. */
  static final class Goal {
    final Hypernode node;
    final @Nullable Part part;
    private boolean isClosed;

    private Goal(Hypernode node, @Nullable Part part) {
      this.node = node;
      this.part = part;
    }

    void close() {
      isClosed = true;
    }

    Formula.@Nullable Determinism determinism() {
      return part == null ? null : part.determinism();
    }
  }

  final EncodedStructure structure;
  final PolicyMonitor monitor;

  /** The closers that the scope admits. */
  final int closers;

  private final StateSpace space;
  private final Bdd bdd;
  private final Map<Track, TrackMoves> observations;
  private final Evidence evidence;
  private final Progress progress;
  private final Map<Integer, List<Goal>> goals = new LinkedHashMap<>();
  private final Map<Integer, Root> closerNames = new HashMap<>();
  private long slices;

  Obligations(
      EncodedStructure structure,
      Map<Track, TrackMoves> observations,
      PolicyAutomaton policy,
      Scope scope,
      Evidence evidence,
      Progress progress) {
    this.structure = structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    this.observations = observations;
    this.monitor = new PolicyMonitor(structure, policy, scope);
    this.evidence = evidence;
    this.progress = progress;
    this.closers =
        scope.closer() == null ? Bdd.TRUE : bdd.keep(space.labels.is(bdd, scope.closer()));
  }

  TrackMoves observe(Track track) {
    return Objects.requireNonNull(observations.get(track));
  }

  /** The pairs of a node and a closer's name that some slice in the scope has had. */
  long slices() {
    return slices;
  }

  /** Notes that some history leads to the stage and enters these worlds. */
  void reach(int stage, int entries) {
    Hypernode node = monitor.node(stage);
    evidence.reached(monitor.policy, node);
    if (!monitor.isChecked(stage)) {
      return;
    }
    evidence.scopeMatched();
    if (!goals.containsKey(stage)) {
      List<Goal> own = new ArrayList<>();
      for (Part part : node.parts()) {
        if (part.determinism() != null && observe(part.determinism().track()).varies()) {
          own.add(new Goal(node, part));
        }
      }
      if (!structure.actions.isEmpty()) {
        own.add(new Goal(node, null));
      }
      goals.put(stage, own);
      closerNames.put(stage, bdd.root());
    }
    Root known = Objects.requireNonNull(closerNames.get(stage));
    List<Field> name = List.of(space.labels.name);
    int fresh =
        bdd.without(
            bdd.project(bdd.and(closersOf(entries), closers), space.cube(name)), known.get());
    known.set(bdd.or(known.get(), fresh));
    long more = bdd.count(fresh, Field.levels(name)).longValue();
    slices += more;
    progress.setSlices(progress.slices() + more);
  }

  private int closersOf(int entries) {
    return bdd.andExists(entries, structure.closesLater(), space.worldCube);
  }

  /** Of a stage that has been reached. */
  List<Goal> goals(int stage) {
    return goals.getOrDefault(stage, List.of());
  }

  boolean isOpen(Goal goal) {
    return !goal.isClosed
        && !evidence.isEnough()
        && !evidence.isSettled(monitor.policy, goal.node, goal.part);
  }

  boolean hasOpenGoals() {
    for (List<Goal> own : goals.values()) {
      for (Goal goal : own) {
        if (isOpen(goal)) {
          return true;
        }
      }
    }
    return false;
  }

  boolean isEnough() {
    return evidence.isEnough();
  }

  /**
   * Checks the slices after one history, and reports a failure.
   *
   * @return false where that was inconclusive
   */
  boolean check(Goal goal, int starts, List<Action> history, int entries, long maxLetters) {
    Formula.Determinism determinism = goal.determinism();
    WordWalk walk = determinism == null ? null : walk(determinism);
    FailurePlan failure = walk == null ? twoNames(entries) : walk.search(entries, maxLetters);
    if (failure == null) {
      return walk == null || walk.wasConclusive();
    }
    RunFinder finder = new RunFinder(structure);
    List<Violation.Witness> runs;
    try {
      runs =
          Violation.pair(
              finder.find(starts, plan(history, failure.p())),
              finder.find(starts, plan(history, failure.q())));
    } catch (RunFinder.TooLong e) {
      evidence.undecided(
          monitor.policy,
          (goal.part == null ? "the actions rule" : goal.part.text())
              + " seems to fail in node "
              + goal.node.name()
              + ", but only in runs too long to replay; try a smaller bound for the loop");
      goal.close();
      return true;
    }
    evidence.violated(
        new Violation(
            Property.of(monitor.policy, goal.node, goal.part),
            history,
            failure.closer(),
            runs,
            failure.difference()));
    return true;
  }

  WordWalk walk(Formula.Determinism determinism) {
    return new WordWalk(structure, observe(determinism.track()), determinism.form(), closers);
  }

  private List<PathPiece> plan(List<Action> history, List<PathPiece> segment) {
    List<PathPiece> plan = new ArrayList<>();
    for (Action action : history) {
      plan.addAll(
          PathPiece.toAction(structure, structure.silentMoves, space.labels.is(bdd, action)));
    }
    plan.addAll(segment);
    return plan;
  }

  private @Nullable FailurePlan twoNames(int entries) {
    LabelFields labels = space.labels;
    int possible = closersOf(entries);
    int acting = bdd.without(possible, structure.end);
    if (acting == Bdd.FALSE) {
      return null;
    }
    Action first = labels.read(space.pick(acting));
    int others = bdd.without(possible, labels.named(bdd, first.name(), first.element()));
    return others == Bdd.FALSE
        ? null
        : new FailurePlan(
            Violation.Difference.CLOSERS,
            first,
            closedBy(first, entries),
            closedBy(labels.read(space.pick(others)), entries));
  }

  /** A run that has come to a halt shows most plainly that no action follows. */
  private List<PathPiece> closedBy(Action closer, int entries) {
    Moves moves = structure.silentMoves;
    if (!closer.isEnd()) {
      return PathPiece.toAction(structure, moves, space.labels.closingAs(bdd, closer));
    }
    boolean halts =
        bdd.meets(moves.closure(entries), bdd.or(structure.halted(), structure.crashes));
    return List.of(PathPiece.until(moves, halts ? structure.halted() : structure.silent(), true));
  }
}

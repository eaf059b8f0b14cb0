package dev.hyna.check.relational;

import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Scope;
import dev.hyna.check.relational.SegmentEnd.Kind;
import dev.hyna.check.relational.SymbolicSlices.Breaking;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves properties of one policy for all runs, however long, by induction over the points that any
 * two runs with one history pass together. At each it keeps a {@link Generalization} of all states
 * that come there, and it searches on from those until nothing new comes.
 *
 * <p>Every action is such a point. A loop that cannot be unrolled gets a <i>checkpoint</i> after
 * each round, on the guess that runs go round it in lock step; that guess is proved along with the
 * rest. Where it fails, the loop is widened instead, and its letters become the checkpoints.
 */
final class InvariantSearch {
  /** Unrolling further would only repeat the bounded search. */
  private static final long MOST_ROUNDS = 300;

  private record Point(int node, int matched, List<IntList> shapes) {}

  /** One of the ways from one point to another. */
  private record Way(@Nullable Point from, int number) {}

  private static final class Invariant {
    Generalization general;

    /** While all states have come by one way, the latest replace the earlier ones. */
    @Nullable Way onlyWay;

    Invariant(Generalization general, Way way) {
      this.general = general;
      this.onlyWay = way;
    }
  }

  private final SymbolicMachine machine;
  private final PolicyAutomaton policy;
  private final List<Property> properties;
  private final Scope scope;
  private final InvariantCandidates candidates;
  private final boolean splits;
  private final long bound;
  private final BitSet inLockStep = new BitSet();
  private final BitSet widened = new BitSet();
  private final Map<Integer, Plan> plans = new HashMap<>();
  private final Map<Point, Invariant> invariants = new LinkedHashMap<>();
  private final Set<Point> todo = new LinkedHashSet<>();

  /** Each is slower than the one before, and proves more. */
  enum Strength {
    /** Which values runs agree on. */
    PLAIN,
    /** Also the {@link InvariantCandidates}. */
    GUESSING,
    /** Also an invariant of its own for each value of the small variables, such as modes. */
    BY_CASES
  }

  InvariantSearch(
      SymbolicMachine machine,
      List<Property> properties,
      Scope scope,
      Strength strength,
      long bound) {
    this.machine = machine;
    this.policy = properties.get(0).policy();
    this.properties = properties;
    this.scope = scope;
    this.candidates =
        strength == Strength.PLAIN
            ? InvariantCandidates.NONE
            : InvariantCandidates.of(machine.program);
    this.splits = strength == Strength.BY_CASES;
    this.bound = bound;
  }

  /**
   * Returns the invariant in words.
   *
   * @throws NoProof where none is found
   */
  List<String> prove(Evidence evidence) {
    machine.beginSearch(false);
    while (true) {
      try {
        search();
        break;
      } catch (NoProof failure) {
        if (failure.loop < 0) {
          throw failure;
        }
      }
    }
    Set<String> sentences = new LinkedHashSet<>();
    invariants.forEach(
        (point, invariant) -> {
          evidence.reached(policy, policy.nodes().get(point.node));
          InvariantText.of(machine, invariant.general).ifPresent(sentences::add);
        });
    return List.copyOf(sentences);
  }

  private void search() {
    invariants.clear();
    todo.clear();
    plans.clear();
    arrive(null, List.of(new Stage(policy.initial(), 0, List.of(machine.initial))));
    while (!todo.isEmpty()) {
      Point point = todo.iterator().next();
      todo.remove(point);
      Hypernode node = policy.nodes().get(point.node);
      Stage stage =
          new Stage(
              node, point.matched, Objects.requireNonNull(invariants.get(point)).general.states());
      List<Property> asked =
          properties.stream()
              .filter(p -> stage.isChecked(scope) && p.node().index() == point.node)
              .toList();
      Plan plan =
          plans.computeIfAbsent(asked.isEmpty() ? -1 : point.node, unused -> new Plan(asked));
      List<SegmentEnd> ends = new SegmentSearch(machine, plan.tracks, plan, stage.entries()).ends;
      SymbolicSlices slices = new SymbolicSlices(machine, plan.tracks, ends);
      List<SegmentEnd> checkpoints = slices.of(Kind.CHECKPOINT);
      try {
        checkAligned(slices, ends, asked);
        asked.forEach(property -> check(property, slices, checkpoints));
      } catch (NoProof failure) {
        throw failure.loop >= 0 ? failure : blameHanging(failure, slices);
      }
      List<Stage> next = new ArrayList<>(stage.successors(machine, policy, scope, ends));
      if (!checkpoints.isEmpty()) {
        List<SymbolicState> passed =
            checkpoints.stream()
                .map(SegmentEnd::state)
                .map(state -> machine.begin(state.locations, state.values, state.path, state.run))
                .toList();
        next.add(new Stage(node, point.matched, passed));
      }
      arrive(point, next);
    }
  }

  /**
   * If a loop may hang, it is widened in the next attempt, since only a widened loop gets a proof
   * that it ends.
   */
  private NoProof blameHanging(NoProof failure, SymbolicSlices slices) {
    for (SegmentEnd end : slices.of(Kind.HANGS)) {
      if (end.loop() >= 0 && !widened.get(end.loop())) {
        inLockStep.clear(end.loop());
        widened.set(end.loop());
        return new NoProof(failure.subject, end.loop());
      }
    }
    return failure;
  }

  private void arrive(@Nullable Point from, List<Stage> stages) {
    StateMerger merger = new StateMerger(machine, new WatchedTracks(machine, List.of()));
    Map<Point, Integer> ways = new HashMap<>();
    for (Stage stage : stages.stream().flatMap(this::cases).toList()) {
      Map<IntList, List<SymbolicState>> byShape = new TreeMap<>();
      for (SymbolicState state : stage.entries()) {
        byShape
            .computeIfAbsent(machine.shapes.of(state, splits), unused -> new ArrayList<>())
            .add(state);
      }
      List<SymbolicState> states = byShape.values().stream().map(merger::all).toList();
      Point point = new Point(stage.node().index(), stage.matched(), List.copyOf(byShape.keySet()));
      Way way = new Way(from, ways.merge(point, 1, Integer::sum));
      Invariant known = invariants.get(point);
      if (known == null || way.equals(known.onlyWay)) {
        invariants.put(
            point, new Invariant(new Generalization(machine, candidates, true, states), way));
        todo.add(point);
      } else {
        known.onlyWay = null;
        if (known.general.absorb(states)) {
          todo.add(point);
        }
      }
    }
  }

  private Stream<Stage> cases(Stage stage) {
    return (splits ? machine.shapes.cases(stage.entries()) : List.of(stage.entries()))
        .stream().map(entries -> new Stage(stage.node(), stage.matched(), entries));
  }

  /** If one run comes to a checkpoint, the other must too, unless it may stop short there. */
  private void checkAligned(SymbolicSlices slices, List<SegmentEnd> ends, List<Property> asked) {
    Map<Integer, List<SegmentEnd>> byLoop = new LinkedHashMap<>();
    for (SegmentEnd end : slices.of(Kind.CHECKPOINT)) {
      byLoop.computeIfAbsent(end.loop(), unused -> new ArrayList<>()).add(end);
    }
    byLoop.forEach(
        (loop, checkpoints) -> {
          boolean mayAct = !checkpoints.stream().allMatch(slices::isSilent);
          Predicate<SegmentEnd> conflicts =
              end ->
                  end.kind() == Kind.CHECKPOINT
                      ? end.loop() != loop
                      : end.kind() == Kind.ACTION
                          || asked.stream()
                              .anyMatch(
                                  p -> p.part() == null ? mayAct : mustBeLongest(p.part(), end));
          List<SegmentEnd> others = ends.stream().filter(conflicts).toList();
          if (!others.isEmpty()) {
            require(slices.meeting(checkpoints, others), "how much they show", checkpoints);
          }
        });
  }

  /**
   * Whether no other run may show more than one with this end. Unless the program is known to
   * finish, that includes each run that stops, since it may be stalling.
   */
  private boolean mustBeLongest(Part part, SegmentEnd end) {
    Formula.Determinism rule = part.determinism();
    return rule == null
        || SymbolicSlices.mustBeLongest(rule.form(), end)
        || (rule.form() == Formula.Form.NONINTERFERENCE && !machine.finishes);
  }

  private void check(Property property, SymbolicSlices slices, List<SegmentEnd> checkpoints) {
    Part part = property.part();
    if (part == null) {
      List<List<SegmentEnd>> names = slices.byName(end -> end.kind() != Kind.CHECKPOINT);
      for (int i = 0; i < names.size(); i++) {
        for (List<SegmentEnd> others : names.subList(0, i)) {
          require(slices.meeting(names.get(i), others), "their next action", List.of());
        }
      }
      return;
    }
    Formula.Determinism rule = part.determinism();
    for (List<SegmentEnd> slice : slices.byCloser(scope)) {
      if (rule == null) {
        if (!new FormulaQuery(machine, slices, part.formula(), slice).holdsOnEveryPart()) {
          throw new NoProof("`" + part.text() + "`", -1);
        }
      } else {
        require(
            slices.disagreement(slice, rule, end -> mustBeLongest(part, end)),
            "`" + rule.track() + "`",
            slice.get(0).acting() == null ? checkpoints : List.of());
      }
    }
  }

  /**
   * Demands that no runs satisfy the query. If some may, the first loop among these checkpoints is
   * no longer taken to run in lock step, and the attempt fails.
   */
  private void require(@Nullable Breaking breaking, String subject, List<SegmentEnd> checkpoints) {
    if (breaking != null && !breaking.query().solve(breaking.goal()).isImpossible()) {
      int loop =
          checkpoints.stream()
              .mapToInt(SegmentEnd::loop)
              .filter(l -> l >= 0)
              .findFirst()
              .orElse(-1);
      if (loop >= 0) {
        inLockStep.clear(loop);
        widened.set(loop);
      }
      throw new NoProof(subject, loop);
    }
  }

  private final class Plan extends LoopPlan {
    /** Checkpoints cut words into pieces, which is sound only for comparing them up to prefixes. */
    private final boolean allowsCheckpoints;

    private final boolean atLetters;

    Plan(List<Property> asked) {
      super(
          InvariantSearch.this.machine,
          WatchedTracks.of(InvariantSearch.this.machine, asked),
          InvariantSearch.this.bound);
      allowsCheckpoints =
          asked.stream()
              .map(Property::part)
              .filter(Objects::nonNull)
              .map(Part::determinism)
              .allMatch(rule -> rule != null && rule.form() != Formula.Form.STRICT);
      atLetters = widened.stream().anyMatch(this::spells);
    }

    private boolean spells(int loop) {
      return machine.nest.loops.get(loop).steps().stream().anyMatch(this::hasLetters);
    }

    @Override
    boolean isInLockStep(int loop) {
      return allowsCheckpoints && inLockStep.get(loop);
    }

    @Override
    boolean isWidened(int loop) {
      boolean is = widened.get(loop) || inLockStep.get(loop);
      if (is && !allowsCheckpoints && spells(loop)) {
        throw new NoProof("what the loop on line " + machine.nest.line(loop) + " shows", -1);
      }
      return is;
    }

    @Override
    boolean widens() {
      return !widened.isEmpty();
    }

    @Override
    boolean checksAtLetters() {
      return allowsCheckpoints && atLetters;
    }

    @Override
    InvariantCandidates candidates() {
      return candidates;
    }

    @Override
    long mostRounds(SymbolicState state, int loop) {
      return isEndless(loop) ? 1 : Math.min(MOST_ROUNDS, super.mostRounds(state, loop));
    }

    @Override
    void reachedBound(SymbolicState state, int loop) {
      (machine.invisible.runsAlone(state) ? inLockStep : widened).set(loop);
      throw new NoProof("", loop);
    }
  }
}

package dev.hyna.explain.shorten;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.FutureSearch;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.SampleValues;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.flow.ControlFlow;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes two runs short and alike by hill climbing. It edits their common {@link Script}, and keeps
 * an edit only where it lowers the {@link ReadingCost} and the runs are still sure to show the
 * failure.
 */
public final class Minimiser {
  private static final int MOST_INPUTS_VARIED = 16;

  private final ViolationCheck check;
  private final ControlFlow flow;
  private final Predicate<RunPair> admissible;
  private final Budget budget;
  private final List<Action> closers = new ArrayList<>();
  private final boolean toTheEnd;
  private RunPair best;
  private List<Alignment.Row> rows;
  private Script script;
  private long lowestCost;

  private Minimiser(
      ViolationCheck check,
      ControlFlow flow,
      RunPair pair,
      Predicate<RunPair> admissible,
      Budget budget) {
    this.check = check;
    this.flow = flow;
    this.admissible = admissible;
    this.budget = budget;
    closers.add(RunPair.closerOf(pair.p(), check.slice()));
    closers.add(RunPair.closerOf(pair.q(), check.slice()));
    toTheEnd =
        check.interpreter().enabled(pair.p().last()).isEmpty()
            || check.interpreter().enabled(pair.q().last()).isEmpty();
    best = pair;
    rows = Alignment.of(pair.p(), pair.q());
    script = Script.of(pair, rows);
    lowestCost = ReadingCost.of(pair, rows, check);
  }

  /** The best admissible pair that is found before the budget ends; at worst the given one. */
  public static RunPair minimise(
      ViolationCheck check,
      ControlFlow flow,
      RunPair pair,
      Predicate<RunPair> admissible,
      Budget budget) {
    Minimiser minimiser = new Minimiser(check, flow, pair, admissible, budget);
    try {
      budget.poll();
      for (long before = Long.MAX_VALUE; minimiser.lowestCost < before; ) {
        before = minimiser.lowestCost;
        minimiser.pass();
      }
    } catch (GaveUp ended) {
      return minimiser.best;
    }
    return minimiser.best;
  }

  private void pass() {
    for (int leader = 0;
        leader < 2 && script.lines().stream().anyMatch(line -> !line.isShared());
        leader++) {

      varyOneInput(leader);
    }
    equaliseStarts();
    if (check.program().threads().size() > 1) {
      attempt(landmarks());
      recastEntry();
      joinTurns();
    }
    shorten();
    for (int index = 0; index < script.lines().size(); index++) {
      if (!script.lines().get(index).isShared()) {
        attempt(script.sharing(index));
      }
    }
    simplifyReads();
    simplifyStarts();
  }

  private boolean attempt(Script edited) {
    budget.spend(script.lines().size() + check.workPerStep());
    Execution p = play(edited, 0);
    Execution q = p == null ? null : play(edited, 1);
    if (p == null || q == null) {
      return false;
    }
    RunPair pair = new RunPair(p, q);
    List<Alignment.Row> aligned = Alignment.of(p, q);
    if (!check.breaksRule(pair)) {
      return false;
    }
    long cost = ReadingCost.of(pair, aligned, check);
    if (cost >= lowestCost || !check.isShownBy(pair, budget) || !admissible.test(pair)) {
      return false;
    }
    best = pair;
    rows = aligned;
    script = Script.of(pair, aligned);
    lowestCost = cost;
    return true;
  }

  private @Nullable Execution play(Script edited, int side) {
    if (!edited.start(side).equals(script.start(side))
        && !check.interpreter().isInitial(edited.start(side))) {
      return null;
    }
    return new ScriptPlayer(check, flow, closers.get(side), edited.start(side), budget)
        .play(edited.cues(side), toTheEnd && !check.isStalled(side));
  }

  /** Tries the clearest pair of all: the same run twice, with one input changed. */
  private void varyOneInput(int leader) {
    Script twins = script.twins(leader);
    for (Cell cell : openCells()) {
      for (Value value : candidates(cell.type(), script.start(1 - leader).value(cell))) {
        if (!value.equals(twins.leftStart().value(cell))
            && attempt(twins.starting(1 - leader, cell, value))) {
          return;
        }
      }
    }
    int varied = 0;
    for (int index = twins.lines().size() - 1; index >= 0 && varied < MOST_INPUTS_VARIED; index--) {
      Script.Line line = twins.lines().get(index);
      Type type = freeInput(line);
      varied += type == null ? 0 : 1;
      for (Value value : type == null ? List.<Value>of() : SampleValues.of(type)) {
        if (!value.equals(line.any().input())
            && attempt(twins.with(index, line.with(1 - leader, line.any().reading(value))))) {
          return;
        }
      }
    }
  }

  private void equaliseStarts() {
    List<Cell> cells = script.leftStart().differences(script.rightStart());
    for (int size = cells.size(); size > 0; size /= 2) {
      for (int from = 0; from < cells.size(); from += size) {
        List<Cell> some = cells.subList(from, Math.min(from + size, cells.size()));
        if (!attempt(script.startingAlike(1, some))) {
          attempt(script.startingAlike(0, some));
        }
      }
      cells = script.leftStart().differences(script.rightStart());
    }
  }

  /** Only the steps that show or choose something; each thread then runs just in time for them. */
  private Script landmarks() {
    List<Script.Line> kept = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      if (isLandmark(rows.get(index), 0) || isLandmark(rows.get(index), 1)) {
        kept.add(
            script
                .lines()
                .get(index)
                .map(cue -> new ScriptPlayer.Cue(cue.step(), cue.input(), true)));
      }
    }
    return script.with(kept);
  }

  private boolean isLandmark(Alignment.Row row, int side) {
    if (row.of(side) == Explanation.NONE) {
      return false;
    }
    Transition transition = best.get(side).transitions().get(row.of(side));
    Value input = transition.move().input();
    Step step = transition.step();
    return transition.action() != null
        || FutureSearch.addsLetter(transition, check.tracks())
        || (input != null && input.number().signum() != 0)
        || step.origin().kind() == Origin.Kind.CONTROL
        || step.to() == ThreadGraph.IDLE;
  }

  /** Lets another thread enter the node than the one that breaks its rule, which reads better. */
  private void recastEntry() {
    if (!ReadingCost.isSolo(best, check)) {
      return;
    }
    Script landmarks = landmarks();
    Step entering =
        best.p().transitions().get(NodeEntry.positionIn(best.p(), check.violation())).step();
    for (Step other : check.program().steps()) {
      if (other.thread() == entering.thread()
          || !other.origin().span().equals(entering.origin().span())) {
        continue;
      }
      for (int index = 0; index < landmarks.lines().size(); index++) {
        Script.Line line = landmarks.lines().get(index);
        if (line.any().step().equals(entering)
            && attempt(
                landmarks.with(
                    index, line.map(cue -> new ScriptPlayer.Cue(other, cue.input(), true))))) {
          return;
        }
      }
    }
  }

  /** Saves context switches by joining a thread's turn with its next one, at either's place. */
  private void joinTurns() {
    for (int start = 0; start < script.lines().size(); start = turnEnd(start)) {
      int thread = script.lines().get(start).thread();
      int end = turnEnd(start);
      int next = end;
      while (next < script.lines().size() && script.lines().get(next).thread() != thread) {
        next++;
      }
      if (next < script.lines().size() && !attempt(script.swapping(end, next, turnEnd(next)))) {
        attempt(script.swapping(start, end, next));
      }
    }
  }

  private int turnEnd(int start) {
    List<Script.Line> lines = script.lines();
    int end = start + 1;
    while (end < lines.size() && lines.get(end).thread() == lines.get(start).thread()) {
      end++;
    }
    return end;
  }

  private void shorten() {
    for (int size = Math.max(1, script.lines().size() / 2); size > 0; size /= 2) {
      for (int to = script.lines().size();
          to > 0;
          to = Math.min(to - size, script.lines().size())) {
        attempt(script.without(Math.max(0, to - size), to));
      }
    }
  }

  private void simplifyReads() {
    for (int index = 0; index < script.lines().size(); index++) {
      Script.Line line = script.lines().get(index);
      Type type = freeInput(line);
      if (type != null) {
        simplifyRead(index, line, type);
      }
    }
  }

  private void simplifyRead(int index, Script.Line line, Type type) {
    ScriptPlayer.Cue left = line.left() == null ? line.any() : line.left();
    ScriptPlayer.Cue right = line.right() == null ? line.any() : line.right();
    if (left.input() == null || right.input() == null) {
      return;
    }
    for (List<Value> values : plainer(type, left.input(), right.input())) {
      Script.Line edited =
          new Script.Line(
              line.left() == null ? null : left.reading(values.get(0)),
              line.right() == null ? null : right.reading(values.get(1)));
      if (!edited.equals(line) && attempt(script.with(index, edited))) {
        return;
      }
    }
  }

  private void simplifyStarts() {
    for (Cell cell : openCells()) {
      for (List<Value> values :
          plainer(cell.type(), script.leftStart().value(cell), script.rightStart().value(cell))) {
        if (attempt(script.starting(0, cell, values.get(0)).starting(1, cell, values.get(1)))) {
          break;
        }
      }
    }
  }

  /** Pairs of values that may read better than two given ones. */
  private static Set<List<Value>> plainer(Type type, Value left, Value right) {
    Set<List<Value>> pairs = new LinkedHashSet<>();
    Value plain = type.defaultValue();
    if (left.equals(plain) && right.equals(plain)) {
      return pairs;
    }
    pairs.addAll(List.of(List.of(plain, plain), List.of(left, left), List.of(right, right)));
    for (Value value : SampleValues.of(type).stream().limit(3).toList()) {
      pairs.addAll(
          left.equals(right)
              ? List.of(List.of(value, value))
              : List.of(List.of(plain, value), List.of(value, right), List.of(left, value)));
    }
    for (BigInteger power = BigInteger.valueOf(4);
        type.contains(power);
        power = power.shiftLeft(1)) {
      Value round = type.valueOf(power);
      if (power.bitLength() < left.number().abs().bitLength()) {
        pairs.add(List.of(round, left.equals(right) ? round : right));
      }
      if (power.bitLength() < right.number().abs().bitLength()) {
        pairs.add(List.of(left, round));
      }
    }
    pairs.remove(List.of(left, right));
    return pairs;
  }

  /** A few of the cells that may start with any value, those that differ first. */
  private List<Cell> openCells() {
    Set<Cell> cells = new LinkedHashSet<>(script.leftStart().differences(script.rightStart()));
    cells.addAll(check.program().arbitraryCells());
    return cells.stream().limit(MOST_INPUTS_VARIED).toList();
  }

  private static Set<Value> candidates(Type type, Value first) {
    Set<Value> values = new LinkedHashSet<>(List.of(first));
    values.addAll(SampleValues.of(type));
    return values;
  }

  /** The type that the line reads, unless the history dictates the value. */
  private static @Nullable Type freeInput(Script.Line line) {
    Step step = line.any().step();
    Place target = step.input();
    return target == null || step.acts() ? null : target.variable().type();
  }
}

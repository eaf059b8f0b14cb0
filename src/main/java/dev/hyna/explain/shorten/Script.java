package dev.hyna.explain.shorten;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One script for two runs, so that an edit changes both alike. Every edit gives a new script. */
record Script(World leftStart, World rightStart, List<Line> lines) {
  /** A cue for either run, or for both. */
  record Line(ScriptPlayer.@Nullable Cue left, ScriptPlayer.@Nullable Cue right) {
    ScriptPlayer.@Nullable Cue of(int side) {
      return side == 0 ? left : right;
    }

    Line with(int side, ScriptPlayer.@Nullable Cue cue) {
      return side == 0 ? new Line(cue, right) : new Line(left, cue);
    }

    ScriptPlayer.Cue any() {
      return Objects.requireNonNull(left != null ? left : right);
    }

    int thread() {
      return any().step().thread();
    }

    boolean isShared() {
      return left != null && right != null;
    }

    Line map(UnaryOperator<ScriptPlayer.Cue> change) {
      return new Line(
          left == null ? null : change.apply(left), right == null ? null : change.apply(right));
    }
  }

  static Script of(RunPair pair, List<Alignment.Row> rows) {
    List<Line> lines = new ArrayList<>();
    for (Alignment.Row row : rows) {
      lines.add(new Line(cue(pair.p(), row.of(0)), cue(pair.q(), row.of(1))));
    }
    return new Script(pair.p().initial(), pair.q().initial(), lines);
  }

  private static ScriptPlayer.@Nullable Cue cue(Execution run, int position) {
    if (position == Explanation.NONE) {
      return null;
    }
    Move move = run.transitions().get(position).move();
    return new ScriptPlayer.Cue(move.step(), move.input(), false);
  }

  World start(int side) {
    return side == 0 ? leftStart : rightStart;
  }

  List<ScriptPlayer.Cue> cues(int side) {
    List<ScriptPlayer.Cue> cues = new ArrayList<>();
    for (Line line : lines) {
      ScriptPlayer.Cue cue = line.of(side);
      if (cue != null) {
        cues.add(cue);
      }
    }
    return cues;
  }

  Script with(List<Line> other) {
    return new Script(leftStart, rightStart, other);
  }

  Script with(int index, Line line) {
    List<Line> edited = new ArrayList<>(lines);
    edited.set(index, line);
    return with(edited);
  }

  /** One run starts with the other's values in these cells. */
  Script startingAlike(int side, List<Cell> cells) {
    long[] slots = start(side).slots();
    long[] other = start(1 - side).slots();
    cells.forEach(cell -> slots[cell.index()] = other[cell.index()]);
    return starting(side, new World(leftStart.program(), slots));
  }

  Script starting(int side, Cell cell, Value value) {
    return starting(side, start(side).with(cell, value));
  }

  private Script starting(int side, World world) {
    return side == 0 ? new Script(world, rightStart, lines) : new Script(leftStart, world, lines);
  }

  Script without(int from, int to) {
    List<Line> edited = new ArrayList<>(lines);
    edited.subList(from, to).clear();
    return with(edited);
  }

  /** Exchanges two neighbouring stretches. */
  Script swapping(int from, int middle, int to) {
    List<Line> edited = new ArrayList<>(lines);
    Collections.rotate(edited.subList(from, to), to - middle);
    return with(edited);
  }

  /** Makes both runs copies of the leader's. */
  Script twins(int leader) {
    List<Line> edited = new ArrayList<>();
    for (ScriptPlayer.Cue cue : cues(leader)) {
      edited.add(new Line(cue, cue));
    }
    return new Script(start(leader), start(leader), edited);
  }

  /**
   * The run that lacks a line takes its step there, in place of the nearest time that it takes it
   * alone.
   */
  Script sharing(int index) {
    Line line = lines.get(index);
    int side = line.left() == null ? 0 : 1;
    Step step = line.any().step();
    for (int distance = 1; distance < lines.size(); distance++) {
      for (int other : new int[] {index - distance, index + distance}) {
        ScriptPlayer.Cue cue =
            other < 0 || other >= lines.size() || lines.get(other).isShared()
                ? null
                : lines.get(other).of(side);
        if (cue != null
            && cue.step().thread() == step.thread()
            && cue.step().from() == step.from()) {
          return with(index, line.with(side, cue)).without(other, other + 1);
        }
      }
    }
    return with(index, line.with(side, line.any()));
  }
}

package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes one step where control is concrete and each cell holds a {@linkplain #trimmed trimmed} word
 * of diagrams, a function of some unknown inputs. Unlike {@link StepTranslation} it builds no
 * relation: it is symbolic execution.
 */
public final class DiagramStep implements ExprTranslation.Store {
  private final Bdd bdd;
  private final Circuits circuits;
  private final Program program;
  private final Predicate<Effect> matters;
  private final ExprTranslation evaluation;
  private final List<IntList> cells;
  private final List<Integer> locations;
  private final IntList input;
  private final int enabled;
  private IntList shown = IntList.of(Bdd.FALSE);

  /**
   * @param path where the step is reached at all
   * @param input what it reads, if it reads
   * @param matters false for a store or an output whose value need not be computed
   */
  public DiagramStep(
      Bdd bdd,
      Program program,
      Step step,
      List<IntList> cells,
      List<Integer> locations,
      int path,
      IntList input,
      Predicate<Effect> matters) {
    this.bdd = bdd;
    this.circuits = new Circuits(bdd);
    this.program = program;
    this.matters = matters;
    this.evaluation = new ExprTranslation(bdd, this);
    this.cells = new ArrayList<>(cells);
    this.locations = new ArrayList<>(locations);
    this.input = input;
    this.enabled = bdd.and(path, evaluation.truth(step.guard(), path));
    this.locations.set(step.thread(), step.to());
    new Runner(Bdd.TRUE, enabled).run(step.effects());
  }

  /** A signed word without repeats of its sign bit, so that equal integers are equal lists. */
  public static IntList trimmed(int[] word) {
    int length = word.length;
    while (length > 1 && word[length - 1] == word[length - 2]) {
      length--;
    }
    return IntList.of(Arrays.copyOf(word, length));
  }

  /** Where the step is taken without a run error. */
  public int passes() {
    return bdd.without(enabled, evaluation.failed());
  }

  /** Where it causes each run error. */
  public Map<RunError, Integer> errors() {
    return evaluation.errors();
  }

  public List<IntList> cells() {
    return cells;
  }

  public List<Integer> locations() {
    return locations;
  }

  /** What it outputs or releases; for a read, the index, if there is one. */
  public IntList shown() {
    return shown;
  }

  @Override
  public int[] load(Cell cell) {
    return Circuits.resize(cells.get(cell.index()).toIntArray(), Field.width(cell.type()), true);
  }

  @Override
  public int isRunning(int thread) {
    return locations.get(thread) == ThreadGraph.IDLE ? Bdd.FALSE : Bdd.TRUE;
  }

  private final class Runner extends EffectTranslation {
    Runner(int taken, int path) {
      super(bdd, evaluation, taken, path);
    }

    @Override
    EffectTranslation arm(int armTaken, int armPath) {
      return new Runner(armTaken, armPath);
    }

    @Override
    public Void assign(Effect.Assign assign) {
      Type type = assign.target().variable().type();
      if (matters.test(assign)) {
        store(assign.target(), evaluation.wrapped(type, assign.value(), Field.width(type), path));
      } else {
        evaluation.low(new Expr.Load(assign.target()), 0, path);
        evaluation.low(assign.value(), 0, path);
      }
      return null;
    }

    private void store(Place target, int[] word) {
      List<Cell> possible = target.possibleCells();
      int[] selected = evaluation.select(target, possible, path);
      for (int i = 0; i < selected.length; i++) {
        if (selected[i] != Bdd.FALSE) {
          Cell cell = possible.get(i);
          int[] stored = circuits.choose(bdd.and(taken, selected[i]), word, load(cell));
          cells.set(
              cell.index(),
              trimmed(Circuits.resize(stored, stored.length + 1, Field.isSigned(cell.type()))));
        }
      }
    }

    @Override
    public Void read(Effect.Read read) {
      show(read.acts() ? read.target().index() : null);
      store(
          read.target(),
          Circuits.resize(input.toIntArray(), Field.width(read.target().variable().type()), true));
      return null;
    }

    @Override
    public Void output(Effect.Output output) {
      evaluation.low(output.value(), 0, path);
      return show(matters.test(output) ? output.value() : null);
    }

    @Override
    public Void emit(Effect.Emit emit) {
      return show(emit.value());
    }

    private Void show(@Nullable Expr value) {
      shown = value == null ? shown : trimmed(evaluation.exact(value, path));
      return null;
    }

    @Override
    public Void start(Effect.Start start) {
      requireUnconditional();
      locations.set(start.thread(), program.threads().get(start.thread()).entry());
      return null;
    }

    @Override
    public Void exit(Effect.Exit exit) {
      requireUnconditional();
      Collections.fill(locations, ThreadGraph.IDLE);
      return null;
    }

    private void requireUnconditional() {
      if (taken != Bdd.TRUE) {
        throw new GaveUp(GaveUp.Why.UNSUPPORTED, "a step starts or ends threads on a condition");
      }
    }
  }
}

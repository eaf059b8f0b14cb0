package dev.hyna.program;

import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A fixed set of variables and threads. Thread 0 is the main thread and the only one that runs at
 * first. The program has finished when all threads are idle.
 *
 * @param variables in the order of their cells
 * @param arbitrary the variables whose elements start with any value of their type
 * @param initially the condition that their initial values satisfy, without a run error
 * @param example initial values that satisfy it, for the cells that it reads
 * @param starts the ways to begin, which only a model or a set of recorded runs has several of
 */
public record Program(
    Form form,
    List<Variable> variables,
    Set<Variable> arbitrary,
    Expr initially,
    Map<Cell, Value> example,
    List<Start> starts,
    List<ThreadGraph> threads,
    List<Step> steps,
    Names names) {
  /** Where the steps came from. */
  public enum Form {
    /** Statements that somebody wrote. */
    CODE,
    /** A Kripke structure: one thread, with a location for each world. */
    MODEL,
    /** A model that has one path for each recorded run and a step for each row. */
    RECORDING
  }

  /**
   * A location of the main thread, and the cells that start there with another value than usual.
   */
  public record Start(int location, Map<Cell, Value> values, @Nullable Span span) {}

  /** False for a model and for recorded runs, whose steps are edges and rows. */
  public boolean hasStatements() {
    return form == Form.CODE;
  }

  public boolean isRecorded() {
    return form == Form.RECORDING;
  }

  public Notation notation() {
    return names.notation();
  }

  public int cellCount() {
    if (variables.isEmpty()) {
      return 0;
    }
    Variable last = variables.get(variables.size() - 1);
    return last.firstCell() + last.length();
  }

  /** The cell with this {@link Cell#index}, by binary search. */
  public Cell cell(int index) {
    int low = 0;
    int high = variables.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (variables.get(middle).firstCell() <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return new Cell(variables.get(low), index - variables.get(low).firstCell());
  }

  /** Every cell, at its {@link Cell#index}. */
  public List<Cell> cells() {
    return variables.stream().flatMap(variable -> variable.cells().stream()).toList();
  }

  public List<Cell> arbitraryCells() {
    return arbitrary.stream().flatMap(variable -> variable.cells().stream()).toList();
  }

  /** The cells that do not start with the same value in every run. */
  public BitSet cellsVaryingAtStart() {
    BitSet cells = Variable.cellsOf(arbitrary);
    starts.forEach(start -> start.values().keySet().forEach(cell -> cells.set(cell.index())));
    return cells;
  }

  /** The variables that start with any value, and those that are read into. */
  public Set<Variable> inputs() {
    Set<Variable> inputs = new LinkedHashSet<>(arbitrary);
    steps.stream()
        .map(Step::input)
        .filter(Objects::nonNull)
        .forEach(place -> inputs.add(place.variable()));
    return inputs;
  }

  public List<Variable> globals() {
    return variables.stream().filter(variable -> variable.role() == Variable.Role.GLOBAL).toList();
  }

  /** The steps that can follow this one in its thread, and the first of each thread it starts. */
  public List<Step> stepsAfter(Step step) {
    List<Step> next = new ArrayList<>(threads.get(step.thread()).stepsFrom(step.to()));
    Effects.walk(
        step.effects(),
        effect -> {
          if (effect instanceof Effect.Start start) {
            ThreadGraph started = threads.get(start.thread());
            next.addAll(started.stepsFrom(started.entry()));
          }
        });
    return next;
  }

  /** The channels that some step outputs to. */
  public List<Channel> usedChannels() {
    Set<Channel> used = new HashSet<>();
    for (Step step : steps) {
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Output output) {
          used.add(output.channel());
        }
      }
    }
    return names.channels().stream().filter(used::contains).toList();
  }

  @Override
  public String toString() {
    return "program of " + threads.size() + " threads and " + steps.size() + " steps";
  }
}

package dev.hyna.check.execution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The runs that satisfy a guard, with the state that they have come to and the trace that they have
 * shown. A step changes a copy, which {@link #where} makes.
 */
public final class SymbolicPath<V> {
  /** All of a path that is concrete. Paths that agree on it are merged. */
  record Control(List<Integer> locations, Map<Object, Integer> reads, List<TraceLabel> labels) {}

  public final V guard;
  public final List<Integer> locations;

  /** How many values have been read from each stream. */
  public final Map<Object, Integer> reads;

  public final List<V> cells;

  // The trace has a label, a value and a line of the program for each entry.
  public final List<TraceLabel> labels;
  public final List<V> values;
  private final List<V> lines;

  /** A path that has read and shown nothing. */
  public SymbolicPath(V guard, List<Integer> locations, List<V> cells) {
    this(
        new Control(locations, Map.of(), List.of()),
        cells,
        new GuardedTuples.Layer<>(guard, List.of(), List.of()));
  }

  SymbolicPath(Control control, List<V> cells, GuardedTuples.Layer<V> trace) {
    this.guard = trace.guard();
    this.locations = control.locations();
    this.reads = new HashMap<>(control.reads());
    this.cells = new ArrayList<>(cells);
    this.labels = new ArrayList<>(control.labels());
    this.values = new ArrayList<>(trace.values());
    this.lines = new ArrayList<>(trace.lines());
  }

  public SymbolicPath<V> where(V condition) {
    return movedTo(condition, locations, cells);
  }

  SymbolicPath<V> movedTo(V condition, List<Integer> newLocations, List<V> newCells) {
    return new SymbolicPath<>(
        new Control(newLocations, reads, labels), newCells, trace().where(condition));
  }

  public void insert(int position, TraceLabel label, V value, V line) {
    labels.add(position, label);
    values.add(position, value);
    lines.add(position, line);
  }

  public GuardedTuples.Layer<V> trace() {
    return new GuardedTuples.Layer<>(guard, values, lines);
  }

  Control control() {
    return new Control(locations, reads, labels);
  }

  /** The values of the cells, followed by those of the trace. */
  GuardedTuples.Layer<V> state() {
    List<V> all = new ArrayList<>(cells);
    all.addAll(values);
    return new GuardedTuples.Layer<>(guard, all, lines);
  }

  static <V> SymbolicPath<V> of(Control control, GuardedTuples.Layer<V> state) {
    List<V> all = state.values();
    int cells = all.size() - control.labels().size();
    return new SymbolicPath<>(
        control,
        all.subList(0, cells),
        new GuardedTuples.Layer<>(state.guard(), all.subList(cells, all.size()), state.lines()));
  }
}

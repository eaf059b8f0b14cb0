package dev.hyna.behaviour;

import dev.hyna.behaviour.Layers.Layer;
import dev.hyna.behaviour.Traces.Event;
import dev.hyna.behaviour.Traces.Label;
import dev.hyna.behaviour.Traces.Sort;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program under every schedule, for all secrets and inputs at once, and collects its traces.
 * A state's values are those of the cells followed by those of its trace so far.
 */
final class SymbolicExecution<V> {
  /** Reads of unlabelled variables share this name, which no variable has. */
  private static final String CHOICE = "?";

  private static final int CHOICES_FOR_EACH_INPUT = 4;
  private static final int EVENTS_FOR_EACH_INPUT = 64;

  /**
   * What the executions that are compared share.
   *
   * @param depth how many values each input has
   * @param endless whether a run ends where an input runs out; otherwise it is cut off there
   * @param literals the names of enum literals and of inputs, by their numbers
   */
  record Setting<V>(
      Algebra<V> algebra, int depth, boolean endless, List<String> literals, Budget budget) {}

  /**
   * What a program of one thread does until it next reads.
   *
   * @param waits where it gets to a read
   * @param reads a number for the variable that it then reads into, and 0 elsewhere
   * @param state its cells and its location there
   */
  record Stretch<V>(Traces<V> traces, V waits, V reads, List<V> state) {}

  /** All of a state that is concrete. States that agree on it are merged. */
  private record Control(List<Integer> locations, Map<String, Integer> reads, List<Label> labels) {}

  private final Setting<V> setting;
  private final Algebra<V> algebra;
  private final Program program;
  private final List<Cell> seen;
  private final boolean views;
  private final int secrets;
  private final int choices;
  private final ControlOrder order;
  private final Traces<V> traces;
  private final TreeMap<Integer, Map<Control, Layers<V>>> pending = new TreeMap<>();
  private final Map<Control, Layers<V>> atLoops = new HashMap<>();
  private final Map<Control, Integer> rounds = new HashMap<>();

  /** If runs stop at their next read, the states in which they do. */
  private @Nullable Layers<V> waiting;

  private SymbolicExecution(
      Setting<V> setting, Program program, List<Cell> seen, boolean views, int secrets, int side) {
    this.setting = setting;
    this.algebra = setting.algebra();
    this.program = program;
    this.seen = seen;
    this.views = views;
    this.secrets = secrets;
    this.choices = Traces.FIRST_CHOICE_COPY + side;
    this.order = new ControlOrder(program, setting.budget());
    this.traces = new Traces<>(algebra, choices, this::newLayers);
  }

  /**
   * The outputs and the last values of these cells, for each run that ends. Sides 0 and 1 have the
   * same secrets, and choices of their own.
   */
  static <V> Traces<V> results(Setting<V> setting, Program program, List<Cell> cells, int side) {
    return new SymbolicExecution<>(setting, program, cells, false, 0, side).run();
  }

  /** All that an observer of these cells can have seen at any time, under secrets 0 or 1. */
  static <V> Traces<V> views(
      Setting<V> setting, Program program, List<Cell> cells, int secrets, int side) {
    return new SymbolicExecution<>(setting, program, cells, true, secrets, side).run();
  }

  /** The stretch from a state that stands before a read, or from the start if that is null. */
  static <V> Stretch<V> stretch(
      Setting<V> setting,
      Program program,
      List<Cell> cells,
      boolean views,
      int secrets,
      @Nullable List<V> state) {
    return new SymbolicExecution<>(setting, program, cells, views, secrets, 0).stretch(state);
  }

  private Traces<V> run() {
    begin(program.starts().get(0), Map.of());
    drain();
    return traces;
  }

  private void drain() {
    while (!pending.isEmpty()) {
      pending
          .pollFirstEntry()
          .getValue()
          .forEach((control, states) -> states.all().forEach(state -> expand(control, state)));
    }
  }

  private Stretch<V> stretch(@Nullable List<V> from) {
    Layers<V> ends = newLayers();
    waiting = ends;
    int cells = program.cellCount();
    if (from == null) {
      begin(program.starts().get(0), Map.of(CHOICE, 0));
    } else {
      for (Step step : program.steps()) {
        if (step.input() != null) {
          V here = algebra.binary(Operator.EQUAL, from.get(cells), algebra.number(step.from()));
          arrive(
              new Control(List.of(step.from()), Map.of(), List.of()),
              new Layer<>(here, from.subList(0, cells), List.of()),
              -1);
        }
      }
    }
    drain();
    V zero = algebra.number(0);
    Layer<V> end =
        ends.all().stream()
            .findFirst()
            .orElse(new Layer<>(zero, Collections.nCopies(cells + 2, zero), List.of()));
    V reads = algebra.choose(end.guard(), end.values().get(cells + 1), zero);
    return new Stretch<>(traces, end.guard(), reads, end.values().subList(0, cells + 1));
  }

  /** Ends a stretch if the thread stands before a read, other than the one that began it. */
  private boolean waits(Control control, Layer<V> state) {
    List<Step> steps = program.threads().get(0).stepsFrom(control.locations().get(0));
    Place target = steps.stream().map(Step::input).filter(Objects::nonNull).findAny().orElse(null);
    if (waiting == null || target == null || control.reads().isEmpty()) {
      return false;
    }
    if (steps.size() > 1 || !steps.get(0).guard().is(true)) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "a read is not the only way on");
    }
    List<V> values = new ArrayList<>(state.values().subList(0, program.cellCount()));
    values.add(algebra.number(control.locations().get(0)));
    values.add(algebra.number(1 + numberOf(stream(target))));
    waiting.add(new Layer<>(state.guard(), values, List.of()));
    end(control, state, "reads " + stream(target), setting.endless());
    return true;
  }

  private int numberOf(String name) {
    if (!setting.literals().contains(name)) {
      setting.literals().add(name);
    }
    return setting.literals().indexOf(name);
  }

  private void begin(Program.Start start, Map<String, Integer> reads) {
    World world = World.initial(program, start, Map.of());
    V always = algebra.number(1);
    List<V> cells = new ArrayList<>();
    for (Cell cell : program.cells()) {
      if (program.arbitrary().contains(cell.variable())) {
        String name = cell.variable().name() + (cell.variable().isArray() ? "[]" : "");
        Algebra.Unknown unknown = new Algebra.Unknown(name, cell.element(), cell.type(), secrets);
        traces.used.put(unknown, always);
        cells.add(algebra.unknown(unknown));
      } else {
        cells.add(algebra.number(world.value(cell).number()));
      }
    }
    List<Integer> locations =
        program.threads().stream().map(thread -> world.location(thread.id())).toList();
    V allowed =
        new StepEvaluation<>(algebra, program, cells, locations, null).holds(program.initially());
    if (views) {
      traces.add(List.of(), new Layer<>(allowed, List.of(), List.of()));
    }
    arrive(new Control(locations, reads, List.of()), new Layer<>(allowed, cells, List.of()), -1);
  }

  /** Queues a state that comes from one of the given rank, unless a loop has brought it before. */
  private void arrive(Control control, Layer<V> state, int from) {
    int rank = order.rank(control.locations());
    if (rank <= from) {
      Layers<V> before = atLoops.computeIfAbsent(control, unused -> newLayers());
      state = state.where(algebra.without(state.guard(), before.contains(state)));
      if (!algebra.isPossible(state.guard())) {
        return;
      }
      // As in Brent's cycle detection, one thread need only remember rounds 1, 2, 4, 8 and so on.
      if (program.threads().size() > 1
          || Integer.bitCount(rounds.merge(control, 1, Integer::sum)) == 1) {
        before.append(state);
      }
    }
    pending
        .computeIfAbsent(rank, unused -> new LinkedHashMap<>())
        .computeIfAbsent(control, unused -> newLayers())
        .add(state);
  }

  private Layers<V> newLayers() {
    return new Layers<>(algebra, program.threads().size() > 1, setting.budget());
  }

  private void expand(Control control, Layer<V> state) {
    if (control.locations().stream().allMatch(location -> location == ThreadGraph.IDLE)) {
      end(control, state, "finishes", true);
      return;
    }
    if (waiting != null && waits(control, state)) {
      return;
    }
    V stuck = state.guard();
    for (ThreadGraph thread : program.threads()) {
      for (Step step : thread.stepsFrom(control.locations().get(thread.id()))) {
        setting.budget().spend(20 + state.values().size());
        V taken = take(control, state, step);
        if (waiting != null && algebra.isPossible(algebra.without(taken, stuck))) {
          throw new GaveUp(GaveUp.Why.UNSUPPORTED, "a stretch has two ways on");
        }
        stuck = algebra.without(stuck, taken);
      }
    }
    stop(stuck, "it can block for ever");
  }

  private void stop(V where, String reason) {
    if (algebra.isPossible(where)) {
      traces.stops.add(new Traces.Stop<>(where, reason));
    }
  }

  /** Returns the condition under which the step is taken without a run error. */
  private V take(Control control, Layer<V> state, Step step) {
    Algebra.Unknown input = input(step.input(), control);
    List<V> before = state.values().subList(0, program.cellCount());
    StepEvaluation<V> taking =
        new StepEvaluation<>(
            algebra,
            program,
            before,
            control.locations(),
            input == null ? null : algebra.unknown(input));
    V taken = taking.take(step, state.guard());
    int line = step.origin().span().line();
    taking.errors.forEach(
        (error, where) -> stop(where, "it stops at line " + line + ": " + error.message()));
    if (!algebra.isPossible(taken)) {
      return taken;
    }

    Map<String, Integer> reads = control.reads();
    if (input != null) {
      boolean isChoice = input.copy() == choices;
      if (input.ordinal() >= setting.depth() * (isChoice ? CHOICES_FOR_EACH_INPUT : 1)) {
        if (isChoice || !setting.endless()) {
          traces.cut = algebra.or(traces.cut, taken);
        } else if (!views) {
          end(control, state.where(taken), "waits for more input", true);
        } else if (step.readsSecret()) {
          traces.starved.merge(control.labels().size(), taken, algebra::or);
        }
        return taken;
      }
      if (!isChoice) {
        traces.used.merge(input, taken, algebra::or);
      }
      reads = new HashMap<>(reads);
      reads.put(input.name(), input.ordinal() + 1);
    }

    Trace trace = new Trace(control, state, line);
    boolean acts = false;
    for (StepEvaluation.Shown<V> shown : taking.shown) {
      acts |= shown.event() == Event.ACTION;
      if (views ? !shown.isHidden() : shown.event() == Event.OUTPUT) {
        trace.add(shown.event(), shown.name(), shown.type(), shown.value());
      }
    }
    // The observer sees all its variables after an action, and whenever one of them changes.
    V looks = algebra.number(views && acts ? 1 : 0);
    for (Cell cell : views ? seen : List.<Cell>of()) {
      V was = before.get(cell.index());
      V is = taking.cells.get(cell.index());
      looks =
          was.equals(is) ? looks : algebra.or(looks, algebra.binary(Operator.NOT_EQUAL, was, is));
    }
    proceed(control, taking, reads, trace, algebra.without(taken, looks));
    if (algebra.isPossible(algebra.and(taken, looks))) {
      trace.addVariables(taking.cells);
      proceed(control, taking, reads, trace, algebra.and(taken, looks));
    }
    return taken;
  }

  /** The unknown that a read into this place would take next. */
  private Algebra.@Nullable Unknown input(@Nullable Place target, Control control) {
    if (target == null) {
      return null;
    }
    Variable variable = target.variable();
    int copy =
        switch (variable.level()) {
          case PUBLIC -> 0;
          case SECRET -> secrets;
          case NEITHER -> choices;
        };
    String name = copy == choices ? CHOICE : stream(target);
    return new Algebra.Unknown(name, control.reads().getOrDefault(name, 0), variable.type(), copy);
  }

  /** The name of the unknowns that are read into a labelled variable. */
  static String stream(Place target) {
    return target.variable().name() + "()";
  }

  private void proceed(
      Control from, StepEvaluation<V> step, Map<String, Integer> reads, Trace trace, V guard) {
    if (!algebra.isPossible(guard)) {
      return;
    }
    if (trace.labels.size() > setting.depth() * (EVENTS_FOR_EACH_INPUT + seen.size())) {
      traces.cut = algebra.or(traces.cut, guard);
      return;
    }
    if (views && trace.labels.size() > from.labels().size()) {
      trace.record(guard);
    }
    List<V> values = new ArrayList<>(step.cells);
    values.addAll(trace.values);
    arrive(
        new Control(step.locations, reads, List.copyOf(trace.labels)),
        new Layer<>(guard, values, List.copyOf(trace.lines)),
        order.rank(from.locations()));
  }

  private void end(Control control, Layer<V> state, String how, boolean withVariables) {
    Trace trace = new Trace(control, state, 0);
    if (!views && withVariables) {
      trace.addVariables(state.values());
    }
    trace.add(Event.END, how, null, null);
    trace.record(state.guard());
  }

  /** A state's trace, while a step adds to it. */
  private final class Trace {
    final List<Label> labels;
    final List<V> values;
    final List<V> lines;
    private final V line;

    Trace(Control control, Layer<V> state, int line) {
      this.labels = new ArrayList<>(control.labels());
      this.values =
          new ArrayList<>(state.values().subList(program.cellCount(), state.values().size()));
      this.lines = new ArrayList<>(state.lines());
      this.line = algebra.number(line);
    }

    void add(Event event, String name, @Nullable Type type, @Nullable V value) {
      int at = labels.size();
      // A result keeps the order of outputs only within each channel.
      while (!views
          && event == Event.OUTPUT
          && at > 0
          && labels.get(at - 1).name().compareTo(name) > 0) {
        at--;
      }
      Sort sort = type == null ? Sort.NONE : type instanceof Type.Bool ? Sort.BOOL : Sort.NUMBER;
      if (value != null && type instanceof Type.Enumeration enumeration) {
        sort = Sort.LITERAL;
        value = byName(enumeration, value);
      }
      labels.add(at, new Label(event, name, sort));
      values.add(at, value == null ? algebra.number(0) : value);
      lines.add(at, line);
    }

    /** Two programs may number the same literal differently. */
    private V byName(Type.Enumeration type, V position) {
      V number = algebra.number(0);
      for (int i = 0; i < type.literals().size(); i++) {
        number =
            algebra.choose(
                algebra.binary(Operator.EQUAL, position, algebra.number(i)),
                algebra.number(numberOf(type.literals().get(i))),
                number);
      }
      return number;
    }

    void addVariables(List<V> cells) {
      seen.forEach(
          cell -> add(Event.VARIABLE, cell.toString(), cell.type(), cells.get(cell.index())));
    }

    void record(V guard) {
      traces.add(List.copyOf(labels), new Layer<>(guard, List.copyOf(values), List.copyOf(lines)));
    }
  }
}

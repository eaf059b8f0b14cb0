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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
   * @param literals the names of enum literals, by their numbers in traces
   */
  record Setting<V>(
      Algebra<V> algebra, int depth, boolean endless, List<String> literals, Budget budget) {}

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
    this.traces = new Traces<>(algebra, choices, setting.budget());
  }

  /**
   * The outputs and the last values of these cells, for each run that ends. Sides 0 and 1 have the
   * same secrets, and choices of their own.
   */
  static <V> Traces<V> results(Setting<V> setting, Program program, List<Cell> cells, int side) {
    return new SymbolicExecution<>(setting, program, cells, false, 0, side).run();
  }

  /** All that an observer of these cells can have seen at any time. Each side has its secrets. */
  static <V> Traces<V> views(Setting<V> setting, Program program, List<Cell> cells, int side) {
    return new SymbolicExecution<>(setting, program, cells, true, side, side).run();
  }

  private Traces<V> run() {
    program.starts().forEach(this::begin);
    while (!pending.isEmpty()) {
      pending
          .pollFirstEntry()
          .getValue()
          .forEach((control, states) -> states.all().forEach(state -> expand(control, state)));
    }
    return traces;
  }

  private void begin(Program.Start start) {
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
        new SymbolicStep<>(algebra, program, cells, locations, null).holds(program.initially());
    if (views) {
      traces.add(List.of(), new Layer<>(allowed, List.of(), List.of()));
    }
    arrive(new Control(locations, Map.of(), List.of()), new Layer<>(allowed, cells, List.of()), -1);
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
        before.all().add(state);
      }
    }
    pending
        .computeIfAbsent(rank, unused -> new LinkedHashMap<>())
        .computeIfAbsent(control, unused -> newLayers())
        .add(state);
  }

  private Layers<V> newLayers() {
    return new Layers<>(algebra, setting.budget());
  }

  private void expand(Control control, Layer<V> state) {
    if (control.locations().stream().allMatch(location -> location == ThreadGraph.IDLE)) {
      end(control, state, "finishes");
      return;
    }
    V stuck = state.guard();
    for (ThreadGraph thread : program.threads()) {
      for (Step step : thread.stepsFrom(control.locations().get(thread.id()))) {
        setting.budget().spend(20 + state.values().size());
        stuck = algebra.without(stuck, take(control, state, step));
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
    SymbolicStep<V> taking =
        new SymbolicStep<>(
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
          end(control, state.where(taken), "waits for more input");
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
    for (SymbolicStep.Shown<V> shown : taking.shown) {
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
      Control from, SymbolicStep<V> step, Map<String, Integer> reads, Trace trace, V guard) {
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

  private void end(Control control, Layer<V> state, String how) {
    Trace trace = new Trace(control, state, 0);
    if (!views) {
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
        String literal = type.literals().get(i);
        if (!setting.literals().contains(literal)) {
          setting.literals().add(literal);
        }
        number =
            algebra.choose(
                algebra.binary(Operator.EQUAL, position, algebra.number(i)),
                algebra.number(setting.literals().indexOf(literal)),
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

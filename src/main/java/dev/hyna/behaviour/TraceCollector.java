package dev.hyna.behaviour;

import dev.hyna.check.execution.Algebra.StepResult;
import dev.hyna.check.execution.SymbolicExecution;
import dev.hyna.check.execution.SymbolicPath;
import dev.hyna.check.execution.TraceLabel;
import dev.hyna.check.execution.TraceLabel.Event;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Collects all results of a program, or all its views, for inputs of a bounded length. */
class TraceCollector<V> extends SymbolicExecution<V> {
  /** Reads of unlabelled variables share this name, which no variable has. */
  private static final String CHOICE = "?";

  private static final int CHOICES_FOR_EACH_INPUT = 4;
  private static final int EVENTS_FOR_EACH_INPUT = 64;

  /**
   * Two programs may number one literal differently, so traces number them by name, in this type.
   */
  static final Type LITERAL = new Type.Enumeration("literal", List.of());

  final Setting<V> setting;
  final Traces<V> traces;
  private final List<Cell> compared;
  private final boolean views;
  private final int secrets;
  private final int choices;

  TraceCollector(
      Setting<V> setting,
      Program program,
      List<Cell> compared,
      boolean views,
      int secrets,
      int side) {
    super(setting.algebra(), program, views ? compared : List.of(), setting.budget());
    this.setting = setting;
    this.compared = compared;
    this.views = views;
    this.secrets = secrets;
    this.choices = ValueDomain.FIRST_CHOICE_COPY + side;
    this.traces = new Traces<>(setting.algebra(), choices, this::newLayers);
  }

  /**
   * The outputs and the last values of these cells, for each run that ends. Sides 0 and 1 have the
   * same secrets, and choices of their own.
   */
  static <V> Traces<V> results(Setting<V> setting, Program program, List<Cell> cells, int side) {
    return new TraceCollector<>(setting, program, cells, false, 0, side).fromTheStart();
  }

  /** All that an observer of these cells can have seen at any time, under secrets 0 or 1. */
  static <V> Traces<V> views(
      Setting<V> setting, Program program, List<Cell> cells, int secrets, int side) {
    return new TraceCollector<>(setting, program, cells, true, secrets, side).fromTheStart();
  }

  final Traces<V> fromTheStart() {
    World world = World.initial(program, program.starts().get(0), Map.of());
    List<V> cells = new ArrayList<>();
    for (Cell cell : program.cells()) {
      if (program.arbitrary().contains(cell.variable())) {
        String name = cell.variable().name() + (cell.variable().isArray() ? "[]" : "");
        ValueDomain.Unknown unknown =
            new ValueDomain.Unknown(name, cell.element(), cell.type(), secrets);
        traces.used.put(unknown, algebra.number(1));
        cells.add(setting.algebra().unknown(unknown));
      } else {
        cells.add(algebra.number(world.value(cell).number()));
      }
    }
    proceed(start(cells), -1);
    run();
    return traces;
  }

  /** The name of the unknowns that are read into the variable. */
  static String nameOfReads(Variable target) {
    return target.level() == Variable.Level.NEITHER ? CHOICE : target.name() + "()";
  }

  @Override
  protected Object stream(Variable target) {
    return nameOfReads(target);
  }

  @Override
  protected V input(Variable target, int earlier) {
    return setting.algebra().unknown(unknown(target, earlier));
  }

  private ValueDomain.Unknown unknown(Variable target, int earlier) {
    int copy =
        switch (target.level()) {
          case PUBLIC -> 0;
          case SECRET -> secrets;
          case NEITHER -> choices;
        };
    return new ValueDomain.Unknown(nameOfReads(target), earlier, target.type(), copy);
  }

  @Override
  protected boolean sees(Channel channel) {
    return !views || channel.isPublic();
  }

  @Override
  protected boolean mustBeDeterministic() {
    return false;
  }

  /** A run that reads more values than an input has goes no further. */
  @Override
  protected void advance(SymbolicPath<V> from, Step step, V input, StepResult<V> result) {
    Place target = step.input();
    ValueDomain.Unknown read =
        target == null ? null : unknown(target.variable(), earlierReads(from, target.variable()));
    boolean isChoice = read != null && read.copy() == choices;
    if (read == null
        || read.ordinal() < setting.depth() * (isChoice ? CHOICES_FOR_EACH_INPUT : 1)) {
      if (read != null && !isChoice) {
        traces.used.merge(read, result.passes(), algebra::or);
      }
      super.advance(from, step, input, result);
    } else if (isChoice || !setting.endless()) {
      traces.cut = algebra.or(traces.cut, result.passes());
    } else if (!views) {
      end(from.where(result.passes()), "waits for more input", true);
    } else if (step.readsSecret()) {
      traces.starved.merge(from.labels.size(), result.passes(), algebra::or);
    }
  }

  @Override
  protected void show(SymbolicPath<V> path, TraceLabel label, V value, int line) {
    if (!views && (label.event() == Event.ACTION || label.event() == Event.INPUT)) {
      return;
    }
    int at = path.labels.size();
    // A result keeps the order of outputs only within each channel.
    while (!views
        && label.event() == Event.OUTPUT
        && at > 0
        && path.labels.get(at - 1).name().compareTo(label.name()) > 0) {
      at--;
    }
    if (label.type() instanceof Type.Enumeration type) {
      path.insert(
          at,
          new TraceLabel(label.event(), label.name(), LITERAL),
          byName(type, value),
          algebra.number(line));
    } else {
      path.insert(at, label, value, algebra.number(line));
    }
  }

  private V byName(Type.Enumeration type, V position) {
    V number = algebra.number(0);
    for (int i = 0; i < type.literals().size(); i++) {
      V isThis = algebra.equal(position, algebra.number(i));
      number = algebra.choose(isThis, setting.numberOf(type.literals().get(i)), number);
    }
    return number;
  }

  @Override
  protected void proceed(SymbolicPath<V> path, int shownBefore) {
    if (path.labels.size() > setting.depth() * (EVENTS_FOR_EACH_INPUT + compared.size())) {
      traces.cut = algebra.or(traces.cut, path.guard);
      return;
    }
    if (views && path.labels.size() > shownBefore) {
      traces.add(path.labels, path.trace());
    }
    super.proceed(path, shownBefore);
  }

  @Override
  protected void finished(SymbolicPath<V> path) {
    end(path, TraceLabel.FINISHES.name(), true);
  }

  final void end(SymbolicPath<V> path, String how, boolean withVariables) {
    showing(path, !views && withVariables ? compared : List.of(), 0);
    show(path, new TraceLabel(Event.END, how, null), algebra.number(0), 0);
    traces.add(path.labels, path.trace());
  }

  @Override
  protected void stopped(SymbolicPath<V> path) {
    traces.stops.add(new Traces.Stop<>(path.guard, "it can block for ever"));
  }

  @Override
  protected void crashed(V where, Step step, RunError error) {
    String reason = "it stops at line " + step.origin().span().line() + ": " + error.message();
    traces.stops.add(new Traces.Stop<>(where, reason));
  }
}

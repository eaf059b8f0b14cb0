package dev.hyna.explain.cause;

import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.flow.ControlFlow;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The events of one run, and what each depends on: values, indices, branches up to where their arms
 * meet, and waits. Linear in the run. A value that an action of the history released carries
 * nothing.
 */
public final class Dependences {
  private record OpenBranch(Event event, int meetingPoint) {}

  private final Interpreter interpreter;
  private final Program program;
  private final ControlFlow flow;
  private final List<Event> events = new ArrayList<>();

  /** Where each position's events begin. */
  private final IntArrayList firstEvent = new IntArrayList();

  private final Map<Cell, Event> starts = new HashMap<>();
  private final @Nullable Event[] lastWrite;
  private final @Nullable Event[] lastWait;
  private final List<Deque<OpenBranch>> open = new ArrayList<>();

  /** Each released expression, with the writes that it was computed from. */
  private final Map<Expr, List<Event>> releases = new HashMap<>();

  private final int releasesEnd;

  /** The step in hand, and the world as far as its effects have got. */
  private @Nullable Step step;

  private World current;
  private @Nullable Event branch;

  Dependences(ViolationCheck check, ControlFlow flow, Execution run) {
    this.interpreter = check.interpreter();
    this.program = check.program();
    this.flow = flow;
    this.lastWrite = new Event[program.cellCount()];
    this.lastWait = new Event[program.threads().size()];
    this.releasesEnd = run.segmentStart(check.slice());
    this.current = run.initial();
    program.threads().forEach(thread -> open.add(new ArrayDeque<>()));
    for (Transition transition : run.transitions()) {
      firstEvent.add(events.size());
      record(transition);
    }
    firstEvent.add(events.size());
    if (interpreter.enabled(run.last()).isEmpty()) {
      for (Step waiting : interpreter.pending(run.last())) {
        begin(waiting, run.last());
        guard();
      }
    }
    firstEvent.add(events.size());
  }

  /** The events of a transition; one past the last, the waits of a run that is blocked. */
  public List<Event> at(int position) {
    return events.subList(firstEvent.getInt(position), firstEvent.getInt(position + 1));
  }

  /** The last write to a cell before a position, or else its starting value. */
  public Event lastWriteBefore(int position, Cell cell) {
    for (int i = firstEvent.getInt(position) - 1; i >= 0; i--) {
      if (cell.equals(events.get(i).cell)) {
        return events.get(i);
      }
    }
    return startOf(cell);
  }

  private void begin(Step next, World world) {
    step = next;
    current = world;
    OpenBranch innermost = open.get(next.thread()).peek();
    branch = innermost == null ? null : innermost.event();
  }

  private void record(Transition transition) {
    Step taken = transition.step();
    begin(taken, transition.before());
    if (transition.error() != null) {
      Event crash = event(Event.Kind.CRASH, null, null);
      load(taken.guard(), crash.values, crash.indices);
      Effects.walk(
          taken.effects(),
          effect ->
              Effects.operandsOf(effect)
                  .forEach(operand -> load(operand, crash.values, crash.indices)));
      return;
    }
    guard();
    for (Effect effect : taken.effects()) {
      effect.accept(new Recorder(transition));
    }
    Deque<OpenBranch> branches = open.get(taken.thread());
    while (!branches.isEmpty()
        && (branches.element().meetingPoint() == taken.to() || taken.to() == ThreadGraph.IDLE)) {
      branches.pop();
    }
  }

  private void guard() {
    Step taken = Objects.requireNonNull(step);
    if (flow.isBranch(taken)) {
      branch = condition(Event.Kind.BRANCH, taken.guard(), null);
      open.get(taken.thread())
          .push(new OpenBranch(branch, flow.of(taken.thread()).meetingPoint(taken.from())));
    } else if (taken.origin().kind() == Origin.Kind.WAIT) {
      lastWait[taken.thread()] = condition(Event.Kind.WAIT, taken.guard(), null);
    }
  }

  private Event condition(Event.Kind kind, Expr condition, @Nullable Span span) {
    Event event = event(kind, span, null);
    load(condition, event.values, event.indices);
    return event;
  }

  /** Makes the events of one transition's effects. */
  private final class Recorder implements Effect.Visitor<Void> {
    private final Transition transition;

    Recorder(Transition transition) {
      this.transition = transition;
    }

    @Override
    public Void assign(Effect.Assign assign) {
      Event event = event(Event.Kind.ASSIGNMENT, assign.span(), cellOf(assign.target()));
      load(assign.value(), event.values, event.indices);
      event.copies =
          assign.value() instanceof Expr.Load
              && assign.target().variable().type().covers(assign.value().type());
      boolean isOnly = transition.step().effects().equals(List.of(assign));
      store(event, assign.target(), isOnly ? null : evaluate(assign.value()));
      return null;
    }

    @Override
    public Void read(Effect.Read read) {
      store(
          event(Event.Kind.READ, null, cellOf(read.target())),
          read.target(),
          transition.move().input());
      return null;
    }

    @Override
    public Void output(Effect.Output output) {
      condition(Event.Kind.OUTPUT, output.value(), null);
      return null;
    }

    @Override
    public Void emit(Effect.Emit emit) {
      event(Event.Kind.ACTION, null, null);
      if (emit.released() && emit.value() != null && firstEvent.size() <= releasesEnd) {
        release(emit.value());
      }
      return null;
    }

    @Override
    public Void branch(Effect.If choice) {
      Event outer = branch;
      branch = condition(Event.Kind.BRANCH, choice.condition(), choice.span());
      boolean taken = Value.of(true).equals(evaluate(choice.condition()));
      (taken ? choice.then() : choice.otherwise()).forEach(inner -> inner.accept(this));
      branch = outer;
      return null;
    }

    @Override
    public Void start(Effect.Start start) {
      lastWait[start.thread()] = lastWait[transition.step().thread()];
      if (branch != null) {
        open.get(start.thread()).push(new OpenBranch(branch, ThreadGraph.IDLE));
      }
      return null;
    }

    /** A check that passes leaves no trace; one that fails is the run's crash. */
    @Override
    public Void check(Effect.Check check) {
      return null;
    }

    @Override
    public Void exit(Effect.Exit exit) {
      return null;
    }
  }

  /** Notes a write. The value is null where no later effect of the step could load it. */
  private void store(Event event, Place target, @Nullable Value value) {
    Cell cell = Objects.requireNonNull(event.cell);
    if (target.index() != null) {
      load(target.index(), event.indices, event.indices);
    }
    lastWrite[cell.index()] = event;
    if (value != null) {
      current = current.with(cell, cell.type().valueOf(cell.type().wrap(value.number())));
    }
  }

  private void release(Expr value) {
    List<Event> operands = new ArrayList<>();
    loadParts(value, operands, operands);
    releases.put(value, operands);
    Event write = value instanceof Expr.Load load ? writeOf(cellOf(load.place())) : null;
    for (;
        write != null && !write.released;
        write = write.copies && write.values.size() == 1 ? write.values.get(0) : null) {
      write.released = true;
    }
  }

  /** Collects the writes that an evaluation loads from. */
  private void load(Expr expr, List<Event> values, List<Event> indices) {
    List<Event> released = releases.isEmpty() ? null : releases.get(expr);
    if (released != null) {
      List<Event> operands = new ArrayList<>();
      loadParts(expr, operands, operands);
      if (operands.equals(released)) {
        return;
      }
    }
    loadParts(expr, values, indices);
  }

  private void loadParts(Expr expr, List<Event> values, List<Event> indices) {
    if (expr instanceof Expr.Load load) {
      values.add(writeOf(cellOf(load.place())));
      load.operands().forEach(index -> load(index, indices, indices));
    } else if (expr instanceof Expr.Conditional conditional) {
      load(conditional.condition(), values, indices);
      load(
          Value.of(true).equals(evaluate(conditional.condition()))
              ? conditional.then()
              : conditional.otherwise(),
          values,
          indices);
    } else {
      for (Expr operand : expr.operands()) {
        load(operand, values, indices);
      }
    }
  }

  private Event writeOf(Cell cell) {
    Event write = lastWrite[cell.index()];
    return write == null ? startOf(cell) : write;
  }

  /** The one event that stands for a cell's starting value. */
  Event startOf(Cell cell) {
    return starts.computeIfAbsent(
        cell,
        start -> new Event(Event.Kind.START, Explanation.NONE, cell.variable().span(), null, cell));
  }

  /**
   * In a step that crashes the index may be out of bounds, and the first element then stands in.
   */
  private Cell cellOf(Place place) {
    Value index = place.index() == null ? null : evaluate(place.index());
    boolean fits =
        index != null && Type.Range.of(0, place.variable().length() - 1L).contains(index.number());
    return new Cell(place.variable(), index != null && fits ? index.number().intValue() : 0);
  }

  private @Nullable Value evaluate(Expr expr) {
    return expr instanceof Expr.Constant constant
        ? constant.value()
        : interpreter.evaluate(expr, current);
  }

  private Event event(Event.Kind kind, @Nullable Span span, @Nullable Cell cell) {
    Step taken = Objects.requireNonNull(step);
    Event event =
        new Event(
            kind, firstEvent.size() - 1, span == null ? taken.origin().span() : span, taken, cell);
    event.branch = branch;
    event.lastWait = lastWait[taken.thread()];
    events.add(event);
    return event;
  }
}

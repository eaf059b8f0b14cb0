package dev.hyna.program;

import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Builds a variant of a program. The variables, locations and steps of the source keep their
 * numbers, and added ones come after them, so a run of the one is easily made a run of the other.
 */
public final class ProgramEdit {
  public final Program source;
  private final List<Variable> variables;
  private final Set<Variable> arbitrary;
  private final Set<Channel> channels;
  private final List<Step> steps;
  private final int[] locations;
  private int entry;
  private int cells;

  public ProgramEdit(Program source) {
    this.source = source;
    this.variables = new ArrayList<>(source.variables());
    this.arbitrary = new LinkedHashSet<>(source.arbitrary());
    this.channels = new LinkedHashSet<>(source.names().channels());
    this.steps = new ArrayList<>(source.steps());
    this.locations = source.threads().stream().mapToInt(ThreadGraph::locations).toArray();
    this.entry = source.threads().get(0).entry();
    this.cells = source.cellCount();
  }

  /** A new unlabelled scalar. Only the added effects know of it, and reports leave it out. */
  public Variable ghost(Type type, Value initial, Span span) {
    return add("ghost" + cells, type, List.of(), 1, Variable.Level.NEITHER, initial, span);
  }

  public Variable ghost(Type type, Span span) {
    return ghost(type, type.defaultValue(), span);
  }

  /** A ghost with as many elements as another variable. */
  public Variable ghostOf(Variable model, Type type, Value initial) {
    String name = "ghost" + cells;
    List<Axis> axes =
        model.isArray() ? List.of(new Axis(model.length(), name.length())) : List.of();
    return add(name, type, axes, model.length(), Variable.Level.NEITHER, initial, model.span());
  }

  /** A new public scalar, so that to read into it is an action of this name. */
  public Variable input(String name, Type type, Span span) {
    return add(name, type, List.of(), 1, Variable.Level.PUBLIC, type.defaultValue(), span);
  }

  private Variable add(
      String name,
      Type type,
      List<Axis> axes,
      int length,
      Variable.Level level,
      Value initial,
      Span span) {
    Variable added =
        new Variable(
            cells,
            name,
            type,
            axes,
            length,
            level,
            Variable.Role.TEMPORARY,
            List.of(initial),
            span);
    variables.add(added);
    cells += length;
    return added;
  }

  /** Lets the variable start with any value. */
  public void makeArbitrary(Variable variable) {
    arbitrary.add(variable);
  }

  /** The others start at their initial values. Keep those that the initial condition reads. */
  public void keepArbitrary(Predicate<Variable> stays) {
    arbitrary.removeIf(stays.negate());
  }

  public void addChannel(Channel channel) {
    channels.add(channel);
  }

  public void setGuard(Step step, Expr guard) {
    Step now = steps.get(step.id());
    replace(now, now.to(), guard, now.effects());
  }

  public void setEffects(Step step, List<Effect> effects) {
    Step now = steps.get(step.id());
    replace(now, now.to(), now.guard(), effects);
  }

  /** Lets the step lead to another location. */
  public void redirect(Step step, int to) {
    Step now = steps.get(step.id());
    replace(now, to, now.guard(), now.effects());
  }

  private void replace(Step old, int to, Expr guard, List<Effect> effects) {
    steps.set(
        old.id(),
        new Step(
            old.id(),
            old.thread(),
            old.from(),
            to,
            guard,
            effects,
            old.secretChoice(),
            old.origin()));
  }

  /** Applies {@link Effects#expand} to the step's effects as they are by now. */
  public void expand(Step step, Function<Effect, List<Effect>> replacement) {
    setEffects(step, Effects.expand(steps.get(step.id()).effects(), replacement));
  }

  /** The same for every step of the source. */
  public void expand(Function<Effect, List<Effect>> replacement) {
    source.steps().forEach(step -> expand(step, replacement));
  }

  public int newLocation(int thread) {
    return locations[thread]++;
  }

  public Step addStep(
      int thread, int from, int to, Expr guard, List<Effect> effects, Origin origin) {
    Step step = new Step(steps.size(), thread, from, to, guard, effects, Step.NO_CHOICE, origin);
    steps.add(step);
    return step;
  }

  /** Adds a step right after another, and so before those that were put there earlier. */
  public void insertAfter(Step step, List<Effect> effects, Origin origin) {
    int between = newLocation(step.thread());
    addStep(step.thread(), between, steps.get(step.id()).to(), Expr.of(true), effects, origin);
    redirect(step, between);
  }

  /** Adds a step that the main thread takes first, even before those that were added earlier. */
  public void insertFirst(List<Effect> effects, Origin origin) {
    entry = addStep(0, newLocation(0), entry, Expr.of(true), effects, origin).from();
  }

  public Program build() {
    List<List<Step>> own =
        source.threads().stream().<List<Step>>map(unused -> new ArrayList<>()).toList();
    steps.forEach(step -> own.get(step.thread()).add(step));
    List<ThreadGraph> threads = new ArrayList<>();
    for (ThreadGraph thread : source.threads()) {
      int id = thread.id();
      threads.add(
          new ThreadGraph(
              id, thread.name(), id == 0 ? entry : thread.entry(), locations[id], own.get(id)));
    }
    List<Program.Start> starts = new ArrayList<>();
    for (Program.Start start : source.starts()) {
      boolean isAtEntry = start.location() == source.threads().get(0).entry();
      starts.add(isAtEntry ? new Program.Start(entry, start.values(), start.span()) : start);
    }
    Names names = source.names();
    return new Program(
        source.form(),
        List.copyOf(variables),
        Collections.unmodifiableSet(new LinkedHashSet<>(arbitrary)),
        source.initially(),
        source.example(),
        List.copyOf(starts),
        List.copyOf(threads),
        List.copyOf(steps),
        new Names(
            List.copyOf(channels),
            names.actions(),
            names.enums(),
            names.constants(),
            names.notation()));
  }
}

package dev.hyna.program;

import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the variables, threads and steps of a {@link Program}, and numbers them. */
public final class ProgramBuilder {
  private final Program.Form form;
  private final List<Variable> variables = new ArrayList<>();
  private final Set<Variable> arbitrary = new LinkedHashSet<>();
  private final List<Program.Start> starts = new ArrayList<>();
  private final List<ThreadBuilder> threads = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private int cells;
  private Expr initially = Expr.of(true);
  private Map<Cell, Value> example = Map.of();

  public ProgramBuilder(Program.Form form) {
    this.form = form;
  }

  /**
   * Begins with the variables of another program, so that its expressions and tracks stay valid.
   */
  public static ProgramBuilder withVariablesOf(Program program) {
    ProgramBuilder builder = new ProgramBuilder(program.form());
    builder.variables.addAll(program.variables());
    builder.cells = program.cellCount();
    builder.require(program.initially(), program.example());
    return builder;
  }

  public Variable scalar(
      String name, Type type, Variable.Level level, Variable.Role role, Value initial, Span span) {
    return add(new Variable(cells, name, type, false, 1, level, role, initial, span));
  }

  public Variable array(
      String name,
      Type type,
      int length,
      Variable.Level level,
      Variable.Role role,
      Value initial,
      Span span) {
    return add(new Variable(cells, name, type, true, length, level, role, initial, span));
  }

  /** The variable must begin at {@link #cellCount}. */
  public Variable add(Variable variable) {
    variables.add(variable);
    cells += variable.length();
    return variable;
  }

  /** Lets the variable start with any value. */
  public void makeArbitrary(Variable variable) {
    arbitrary.add(variable);
  }

  /** Sets {@link Program#initially} and {@link Program#example}. */
  public void require(Expr initially, Map<Cell, Value> example) {
    this.initially = initially;
    this.example = Map.copyOf(example);
  }

  /** Without any, the program starts at the main thread's entry. */
  public void addStart(Program.Start start) {
    starts.add(start);
  }

  /** The first thread is the main thread. */
  public ThreadBuilder thread(String name) {
    ThreadBuilder thread = new ThreadBuilder(threads.size(), name);
    threads.add(thread);
    return thread;
  }

  public int cellCount() {
    return cells;
  }

  public Program build(Names names) {
    List<ThreadGraph> graphs = threads.stream().map(ThreadBuilder::build).toList();
    List<Program.Start> all =
        starts.isEmpty()
            ? List.of(new Program.Start(graphs.get(0).entry(), Map.of(), null))
            : List.copyOf(starts);
    return new Program(
        form,
        List.copyOf(variables),
        Collections.unmodifiableSet(new LinkedHashSet<>(arbitrary)),
        initially,
        example,
        all,
        graphs,
        List.copyOf(steps),
        names);
  }

  /** One thread's graph. Until it is given an entry, the thread has nothing to do. */
  public final class ThreadBuilder {
    private final int id;
    private final String name;
    private final List<Step> own = new ArrayList<>();
    private int locations = ThreadGraph.IDLE + 1;
    private int entry = ThreadGraph.IDLE;

    private ThreadBuilder(int id, String name) {
      this.id = id;
      this.name = name;
    }

    public int id() {
      return id;
    }

    public int newLocation() {
      return locations++;
    }

    public void setEntry(int location) {
      entry = location;
    }

    public Step step(int from, int to, Expr guard, List<Effect> effects, Origin origin) {
      return step(from, to, guard, effects, Step.NO_CHOICE, origin);
    }

    public Step step(
        int from, int to, Expr guard, List<Effect> effects, int secretChoice, Origin origin) {
      Step step = new Step(steps.size(), id, from, to, guard, effects, secretChoice, origin);
      steps.add(step);
      own.add(step);
      return step;
    }

    private ThreadGraph build() {
      return new ThreadGraph(id, name, entry, locations, own);
    }
  }
}

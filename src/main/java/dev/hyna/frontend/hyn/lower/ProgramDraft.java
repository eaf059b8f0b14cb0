package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.typed.Expression;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.Statement;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.frontend.hyn.typed.VariableTypes;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Names;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.FileError;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * A program while it is lowered. Mutexes come last, since their type depends on the thread count.
 */
final class ProgramDraft {
  private static final int LONGEST_THREAD_NAME = 100;

  private final Errors errors;
  private final ProgramBuilder builder = new ProgramBuilder(Program.Form.CODE);
  private final List<ThreadDraft> threads = new ArrayList<>();
  private final Map<String, Integer> namesakes = new HashMap<>();
  private final List<Symbol.Storage> mutexes = new ArrayList<>();

  ProgramDraft(Errors errors) {
    this.errors = errors;
  }

  ProgramBuilder builder() {
    return builder;
  }

  /**
   * @param initial a value for each scalar; with none, each starts at its type's default
   */
  Lowered.Stored variable(
      Term.Name name, Shape shape, Variable.Level level, Variable.Role role, List<Value> initial) {
    List<Leaf> leaves = leaves(name, shape);
    List<List<Value>> values = byLeaf(leaves, shape, initial);
    List<Variable> variables = new ArrayList<>();
    for (Leaf leaf : leaves) {
      variables.add(add(leaf, level, role, values.get(variables.size()), name.span()));
    }
    return new Lowered.Stored(variables, shape, null);
  }

  Lowered.Stored local(Term.Name name, Shape shape) {
    return variable(name, shape, Variable.Level.NEITHER, Variable.Role.LOCAL, List.of());
  }

  /**
   * A variable for a computed value. Reports show it under the text that computes it, unless it is
   * temporary.
   */
  Variable holder(Type type, Variable.Role role, Span text) {
    if (!VariableTypes.isStorable(type)) {
      errors.add(
          SourceDiagnostic.error(
                  FileError.LIMIT,
                  "the value of "
                      + Errors.quote(text)
                      + " has to be stored, but may not fit in 64 bits",
                  text)
              .withHelp("assign it to a variable first, or reduce it with `%`"));
      throw new Errors.Stop();
    }
    return variable(nameFor(text), new Shape.Scalar(type), Variable.Level.NEITHER, role, List.of())
        .leaves()
        .get(0);
  }

  static Term.Name nameFor(Span text) {
    String quoted = Errors.quote(text);
    return new Term.Name(quoted.substring(1, quoted.length() - 1), text);
  }

  /**
   * A constant that is indexed as the program runs: an array that nothing writes, of the narrowest
   * types.
   */
  Lowered.Stored table(Expression.Constant table, Span span) {
    List<Leaf> leaves = leaves(nameFor(span), table.shape());
    List<List<Value>> values = byLeaf(leaves, table.shape(), table.values());
    List<Variable> variables = new ArrayList<>();
    for (Leaf leaf : leaves) {
      List<Value> own = values.get(variables.size());
      Type type =
          leaf.type() instanceof Type.Range
              ? new Type.Range(
                  own.stream().map(Value::number).reduce(BigInteger::min).orElseThrow(),
                  own.stream().map(Value::number).reduce(BigInteger::max).orElseThrow())
              : leaf.type();
      if (!VariableTypes.isStorable(type)) {
        errors.add(
            SourceDiagnostic.error(
                FileError.LIMIT,
                "the elements of " + Errors.quote(span) + " do not fit in 64 bits",
                span));
        throw new Errors.Stop();
      }
      variables.add(
          add(
              new Leaf(leaf.name(), type, leaf.axes()),
              Variable.Level.NEITHER,
              Variable.Role.TEMPORARY,
              own,
              span));
    }
    return new Lowered.Stored(variables, table.shape(), null);
  }

  private List<Leaf> leaves(Term.Name name, Shape shape) {
    if (builder.cellCount() + shape.size() > Limits.CELLS.max()) {
      throw errors.stop(Limits.CELLS, name.span());
    }
    return Leaf.all(name.text(), shape);
  }

  private static List<List<Value>> byLeaf(List<Leaf> leaves, Shape shape, List<Value> scalars) {
    if (scalars.isEmpty()) {
      return leaves.stream().map(leaf -> List.of(leaf.type().defaultValue())).toList();
    }
    List<List<Value>> values = leaves.stream().<List<Value>>map(leaf -> new ArrayList<>()).toList();
    Iterator<Value> next = scalars.iterator();
    Leaf.order(shape).forEach(leaf -> values.get(leaf).add(next.next()));
    return values;
  }

  private Variable add(
      Leaf leaf, Variable.Level level, Variable.Role role, List<Value> values, Span span) {
    boolean alike = values.stream().allMatch(values.get(0)::equals);
    return builder.add(
        new Variable(
            builder.cellCount(),
            leaf.name(),
            leaf.type(),
            leaf.axes(),
            leaf.length(),
            level,
            role,
            alike ? List.of(values.get(0)) : List.copyOf(values),
            span));
  }

  void mutex(Symbol.Storage mutex) {
    mutexes.add(mutex);
  }

  ThreadDraft mainThread() {
    return add("main");
  }

  /**
   * Below the main thread, a name that the user did not choose begins with that of the one that
   * starts it.
   */
  ThreadDraft thread(ThreadDraft parent, Statement.Branch branch) {
    String name = branch.name();
    if (threads.size() >= Limits.THREADS.max()) {
      throw errors.stop(Limits.THREADS, branch.span());
    }
    return add(
        Errors.shorten(
            parent.id() == 0 || branch.isNamed() ? name : parent.name() + " / " + name,
            LONGEST_THREAD_NAME));
  }

  private ThreadDraft add(String name) {
    int count = namesakes.getOrDefault(name, 0) + 1;
    namesakes.put(name, count);
    String unique = count == 1 ? name : name + " #" + count;
    ThreadDraft thread = new ThreadDraft(builder.thread(unique), unique);
    threads.add(thread);
    return thread;
  }

  Program build(Names names) {
    Map<Symbol.Storage, Lowered.Stored> holders = new HashMap<>();
    for (Symbol.Storage mutex : mutexes) {
      Leaf leaf = leaves(mutex.name(), mutex.shape()).get(0);
      Variable holder =
          add(
              new Leaf(leaf.name(), Mutexes.type(threads.size()), leaf.axes()),
              Variable.Level.NEITHER,
              Variable.Role.MUTEX,
              List.of(Value.of(0)),
              mutex.name().span());
      holders.put(mutex, new Lowered.Stored(List.of(holder), mutex.shape(), null));
    }
    for (ThreadDraft thread : threads) {
      thread.finish(holders);
    }
    return builder.build(names);
  }
}

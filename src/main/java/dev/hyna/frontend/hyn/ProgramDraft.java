package dev.hyna.frontend.hyn;

import dev.hyna.program.Mutexes;
import dev.hyna.program.Names;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A program while it is lowered. Mutexes come last, since their type depends on the thread count.
 */
final class ProgramDraft {
  private static final int LONGEST_THREAD_NAME = 100;

  private final Errors errors;
  private final ProgramBuilder builder = new ProgramBuilder(Program.Form.CODE);
  private final List<ThreadDraft> threads = new ArrayList<>();
  private final Map<String, Integer> namesakes = new HashMap<>();
  private final List<Term.Name> mutexes = new ArrayList<>();

  /** The public variables without an initializer. */
  final List<Variable> defaulted = new ArrayList<>();

  ProgramDraft(Errors errors) {
    this.errors = errors;
  }

  /** Without an initial value, a secret starts with any. */
  Variable global(
      Term.Name name, VariableShapes.Shape shape, Variable.Level level, @Nullable Value initial) {
    Variable variable =
        variable(
            name,
            shape,
            level,
            Variable.Role.GLOBAL,
            initial == null ? shape.type().defaultValue() : initial);
    if (initial == null && level == Variable.Level.SECRET) {
      builder.makeArbitrary(variable);
    } else if (initial == null && level == Variable.Level.PUBLIC) {
      defaulted.add(variable);
    }
    return variable;
  }

  Variable local(Term.Name name, VariableShapes.Shape shape) {
    return variable(
        name, shape, Variable.Level.NEITHER, Variable.Role.LOCAL, shape.type().defaultValue());
  }

  private Variable variable(
      Term.Name name,
      VariableShapes.Shape shape,
      Variable.Level level,
      Variable.Role role,
      Value initial) {
    if (builder.cellCount() + shape.length() > Limits.CELLS.max()) {
      throw errors.stop(Limits.CELLS, name.span());
    }
    return shape.isArray()
        ? builder.array(
            name.text(), shape.type(), shape.length(), level, role, initial, name.span())
        : builder.scalar(name.text(), shape.type(), level, role, initial, name.span());
  }

  void mutex(Term.Name name) {
    mutexes.add(name);
  }

  ThreadDraft mainThread() {
    return add("main");
  }

  /** Below the main thread, a thread's name begins with that of the one that starts it. */
  ThreadDraft thread(ThreadDraft parent, String name, Span span) {
    if (threads.size() >= Limits.THREADS.max()) {
      throw errors.stop(Limits.THREADS, span);
    }
    return add(
        Errors.shorten(
            parent.id() == 0 ? name : parent.name() + " / " + name, LONGEST_THREAD_NAME));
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
    Map<String, Variable> holders = new HashMap<>();
    for (Term.Name mutex : mutexes) {
      holders.put(
          mutex.text(),
          builder.scalar(
              mutex.text(),
              Mutexes.type(threads.size()),
              Variable.Level.NEITHER,
              Variable.Role.MUTEX,
              Value.of(0),
              mutex.span()));
    }
    for (ThreadDraft thread : threads) {
      thread.finish(holders);
    }
    return builder.build(names);
  }
}

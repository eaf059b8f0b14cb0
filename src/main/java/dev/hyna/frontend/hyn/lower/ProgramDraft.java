package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.typed.Expression;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.frontend.hyn.typed.VariableTypes;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Names;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.FileError;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Declares the variables of a program while it is lowered. */
final class ProgramDraft {

  private final Errors errors;
  private final ProgramBuilder builder = new ProgramBuilder(Program.Form.CODE);

  private final List<Variable> mutexes = new ArrayList<>();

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
      throw errors.stop(
          FileError.LIMIT,
          text,
          "the value of " + text.quoted() + " has to be stored, but may not fit in 64 bits",
          "assign it to a variable first, or reduce it with `%`");
    }
    return variable(nameFor(text), new Shape.Scalar(type), Variable.Level.NEITHER, role, List.of())
        .leaves()
        .get(0);
  }

  static Term.Name nameFor(Span text) {
    String quoted = text.quoted();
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
        throw errors.stop(
            FileError.LIMIT,
            span,
            "the elements of " + span.quoted() + " do not fit in 64 bits",
            null);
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

  private void requireRoom(int cells, Span span) {
    if (builder.cellCount() + cells > Limits.CELLS.max()) {
      throw errors.stop(Limits.CELLS, span);
    }
  }

  private List<Leaf> leaves(Term.Name name, Shape shape) {
    requireRoom(shape.size(), name.span());
    return Leaf.all(name.text(), shape);
  }

  private static List<List<Value>> byLeaf(List<Leaf> leaves, Shape shape, List<Value> scalars) {

    List<List<Value>> values = leaves.stream().<List<Value>>map(leaf -> new ArrayList<>()).toList();
    List<Integer> order = scalars.isEmpty() ? List.of() : Leaf.order(shape);
    for (int i = 0; i < order.size(); i++) {
      values.get(order.get(i)).add(scalars.get(i));
    }
    return values;
  }

  Variable add(Leaf leaf, Variable.Level level, Variable.Role role, List<Value> values, Span span) {
    return builder.add(leaf.variable(builder.cellCount(), level, role, values, span));
  }

  /**
   * A mutex's type depends on the number of threads, which is not known yet. So this gives a
   * placeholder with a negative cell, which {@link #build} replaces.
   */
  Lowered.Stored mutex(Symbol.Storage mutex) {
    Leaf leaf = Leaf.all(mutex.name().text(), mutex.shape()).get(0);
    Variable placeholder =
        leaf.variable(
            -1 - mutexes.size(),
            Variable.Level.NEITHER,
            Variable.Role.MUTEX,
            List.of(),
            mutex.name().span());
    mutexes.add(placeholder);
    return new Lowered.Stored(List.of(placeholder), mutex.shape(), null);
  }

  Program build(StepWriter writer, Names names) {
    Map<Variable, Variable> declared = new HashMap<>();
    for (Variable mutex : mutexes) {
      requireRoom(mutex.length(), mutex.span());
      Leaf leaf = new Leaf(mutex.name(), Mutexes.type(writer.threadCount()), mutex.axes());
      declared.put(mutex, add(leaf, mutex.level(), mutex.role(), List.of(), mutex.span()));
    }
    writer.finish(Rewriter.replacing(variable -> declared.getOrDefault(variable, variable)));
    return builder.build(names);
  }
}

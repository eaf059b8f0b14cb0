package dev.hyna.frontend.model;

import dev.hyna.program.Axis;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds the program of a Kripke structure: one thread, whose step for an edge assigns the cells in
 * which its two worlds differ.
 */
final class Structure {
  /** A world: its location, which for a finished one is idle, and a value for each cell. */
  record Point(int location, List<Value> values) {}

  private record Store(int cell, BigInteger number) {}

  private static final Expr ALWAYS = Expr.of(true);

  private final ProgramBuilder builder;
  private final ProgramBuilder.ThreadBuilder thread;
  private final List<Cell> cells = new ArrayList<>();

  /** A million steps make the same few assignments. */
  private final Map<Store, Effect> assignments = new HashMap<>();

  Structure(Program.Form form) {
    builder = new ProgramBuilder(form);
    thread = builder.thread("main");
  }

  /** A length of 0 declares a scalar. */
  Variable declare(String name, Type type, int length, Variable.Level level, Span span) {
    return declare(
        name,
        type,
        length == 0 ? List.of() : List.of(new Axis(length, name.length())),
        Math.max(1, length),
        level,
        span);
  }

  Variable declare(
      String name, Type type, List<Axis> axes, int length, Variable.Level level, Span span) {
    Variable variable =
        builder.add(
            new Variable(
                builder.cellCount(),
                name,
                type,
                axes,
                length,
                level,
                Variable.Role.GLOBAL,
                List.of(type.defaultValue()),
                span));
    cells.addAll(variable.cells());
    return variable;
  }

  int cellCount() {
    return cells.size();
  }

  /** What each cell holds where a world gives it no value. */
  List<Value> defaults() {
    List<Value> values = new ArrayList<>(cells.size());
    cells.forEach(cell -> values.add(cell.initial()));
    return values;
  }

  Point world(List<Value> values, boolean finished) {
    return new Point(finished ? ThreadGraph.IDLE : thread.newLocation(), values);
  }

  void start(Point world, Span span) {
    Map<Cell, Value> values = new LinkedHashMap<>();
    cells.forEach(cell -> values.put(cell, world.values().get(cell.index())));
    builder.addStart(new Program.Start(world.location(), values, span));
  }

  /** The label is an action, an output, a run error or nothing. */
  void connect(Point from, Point to, @Nullable Effect label, int secretChoice, Origin origin) {
    List<Effect> effects = new ArrayList<>();
    for (int cell = 0; cell < cells.size(); cell++) {
      Value value = to.values().get(cell);
      if (!value.number().equals(from.values().get(cell).number())) {
        effects.add(
            assignments.computeIfAbsent(
                new Store(cell, value.number()),
                store ->
                    new Effect.Assign(Place.of(cells.get(store.cell())), Expr.of(value), null)));
      }
    }
    if (label != null) {
      effects.add(label);
    }
    thread.step(from.location(), to.location(), ALWAYS, effects, secretChoice, origin);
  }

  Program build(Names names) {
    return builder.build(names);
  }
}

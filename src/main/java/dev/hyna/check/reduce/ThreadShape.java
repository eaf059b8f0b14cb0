package dev.hyna.check.reduce;

import dev.hyna.flow.Ownership;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A thread's graph with its own identity taken out: private cells are numbered by first use, and
 * its id in a mutex is a placeholder. Threads of equal shape do the same to all that is shared.
 */
final class ThreadShape {
  private static final String SELF = "self";

  /** The slots that hold the thread's state: its location, then its private cells. */
  final IntList slots = new IntArrayList();

  final List<Object> tokens = new ArrayList<>();

  private final Program program;
  private final int thread;
  private final Ownership ownership;
  private final Set<Variable> mutexes;

  ThreadShape(Program program, ThreadGraph graph, Ownership ownership, Set<Variable> mutexes) {
    this.program = program;
    this.thread = graph.id();
    this.ownership = ownership;
    this.mutexes = mutexes;
    slots.add(program.cellCount() + thread);
    tokens.add(graph.entry());
    for (Step step : graph.steps()) {
      tokens.add(List.of(step.from(), step.to(), step.origin().span()));
      add(step.guard());
      add(step.effects());
    }
  }

  private void add(List<Effect> effects) {
    tokens.add(effects.size());
    for (Effect effect : effects) {
      tokens.add(effect.getClass());
      Place target = Effects.targetOf(effect);
      if (target != null) {
        add(target);
      }
      if (effect instanceof Effect.Assign assign) {
        addOperand(assign.value(), mutexes.contains(assign.target().variable()));
      } else if (effect instanceof Effect.Read read) {
        // The action of a public read names the cell itself.
        tokens.add(read.acts() ? read.target() : read.target().variable().level());
        tokens.add(Optional.ofNullable(read.odds()));
      } else {
        Effects.operandsOf(effect).forEach(this::add);
        addLabel(effect);
      }
    }
  }

  private void addLabel(Effect effect) {
    if (effect instanceof Effect.If branch) {
      add(branch.then());
      add(branch.otherwise());
    } else if (effect instanceof Effect.Output output) {
      tokens.add(output.channel());
    } else if (effect instanceof Effect.Emit emit) {
      tokens.add(List.of(emit.name(), emit.element(), emit.released(), emit.value() == null));
    } else {
      tokens.add(effect instanceof Effect.Check check ? check.error() : effect);
    }
  }

  private void add(Expr expr) {
    tokens.add(expr.getClass());
    if (expr instanceof Expr.Load load) {
      add(load.place());
    } else if (expr instanceof Expr.Binary binary) {
      tokens.add(binary.operator());
      add(binary.left());
      addOperand(
          binary.right(),
          binary.left() instanceof Expr.Load load && mutexes.contains(load.place().variable()));
    } else {
      tokens.add(expr instanceof Expr.Wrap ? expr.type() : expr.operands().isEmpty() ? expr : "");
      expr.operands().forEach(this::add);
    }
  }

  private void addOperand(Expr expr, boolean namesHolder) {
    if (namesHolder && expr.equals(Expr.of(thread + 1L))) {
      tokens.add(SELF);
    } else {
      add(expr);
    }
  }

  private void add(Place place) {
    Variable variable = place.variable();
    boolean ownsAll =
        IntStream.range(0, variable.length())
            .allMatch(element -> ownership.isPrivate(variable.firstCell() + element, thread));
    if (!ownsAll && place.isFixed() && ownership.isPrivate(place, thread)) {
      addPrivate(variable, place.firstSlot(), 1);
      return;
    }
    if (ownsAll && !mutexes.contains(variable)) {
      addPrivate(variable, variable.firstCell(), variable.length());
    } else {
      tokens.add(variable);
    }
    if (place.index() != null) {
      add(place.index());
    }
  }

  private void addPrivate(Variable variable, int first, int length) {
    if (!slots.contains(first)) {
      IntStream.range(first, first + length).forEach(slots::add);
    }
    tokens.add(
        List.of(
            slots.indexOf(first),
            length,
            variable.type(),
            IntStream.range(first, first + length)
                .mapToObj(cell -> program.cell(cell).initial())
                .toList(),
            program.arbitrary().contains(variable)));
  }
}

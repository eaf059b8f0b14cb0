package dev.hyna.check.view;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The array indexes that one step evaluates, in order. */
final class IndexTrace {
  private final Transition transition;
  private final List<BigInteger> indexes = new ArrayList<>();
  private World world;

  private IndexTrace(Transition transition) {
    this.transition = transition;
    this.world = transition.before();
  }

  /** The transition must be no run error. */
  static List<BigInteger> of(Transition transition) {
    IndexTrace trace = new IndexTrace(transition);
    trace.visit(transition.step().guard());
    trace.run(transition.step().effects());
    return List.copyOf(trace.indexes);
  }

  private void run(List<Effect> effects) {
    for (Effect effect : effects) {
      Place target = Effects.targetOf(effect);
      int element = target == null ? 0 : element(target);
      List<Expr> operands = Effects.operandsOf(effect);
      operands.stream().skip(target == null || target.index() == null ? 0 : 1).forEach(this::visit);
      if (effect instanceof Effect.If branch) {
        run(value(branch.condition()).signum() != 0 ? branch.then() : branch.otherwise());
      } else if (target != null) {
        BigInteger stored =
            effect instanceof Effect.Assign assign
                ? target.variable().type().wrap(value(assign.value()))
                : Objects.requireNonNull(transition.move().input()).number();
        long[] slots = world.slots();
        slots[target.variable().firstCell() + element] = stored.longValue();
        world = new World(world.program(), slots);
      }
    }
  }

  private void visit(Expr expr) {
    if (expr instanceof Expr.Load load) {
      element(load.place());
    } else if (expr instanceof Expr.Conditional choice) {
      visit(choice.condition());
      visit(value(choice.condition()).signum() != 0 ? choice.then() : choice.otherwise());
    } else {
      expr.operands().forEach(this::visit);
    }
  }

  private int element(Place place) {
    Expr index = place.index();
    if (index == null) {
      return 0;
    }
    visit(index);
    BigInteger element = value(index);
    indexes.add(element);
    return element.intValueExact();
  }

  private BigInteger value(Expr expr) {
    return Objects.requireNonNull(new Interpreter(world.program()).evaluate(expr, world)).number();
  }
}

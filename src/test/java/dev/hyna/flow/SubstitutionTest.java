package dev.hyna.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Type;
import dev.hyna.testing.Programs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SubstitutionTest {

  private static final List<Cell> CELLS =
      Programs.load("public a[3], x, y : 0..2; skip;").program().cells();

  private static final Type.Range VALUES = Type.Range.of(0, 2);
  private static final Substitution.Stored ANY = (target, value) -> value;

  /** The reference: runs effects on a map, one after the other. */
  private static final class Memory extends Rewriter {
    final Map<Place, Expr> values = new HashMap<>();

    Memory(long seed, List<Effect> effects) {
      Random random = new Random(seed);
      CELLS.forEach(cell -> values.put(Place.of(cell), Expr.of(random.nextInt(3))));
      run(effects);
    }

    private void run(List<Effect> effects) {
      for (Effect effect : effects) {
        if (effect instanceof Effect.If branch) {
          run(rewrite(branch.condition()).is(true) ? branch.then() : branch.otherwise());
        } else {
          Effect.Assign assign = (Effect.Assign) effect;
          values.put(rewrite(assign.target()), rewrite(assign.value()));
        }
      }
    }

    @Override
    public Expr load(Expr.Load load) {
      return values.get(rewrite(load.place()));
    }
  }

  @Test
  void agreesWithRunningTheEffects() {
    int restated = 0;
    int propagated = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(seed);
      List<Effect> effects = effects(random, 2);
      Memory after = new Memory(seed, effects);
      List<Effect> copies = Substitution.propagate(effects, ANY);
      assertEquals(after.values, new Memory(seed, copies).values, "seed " + seed);
      propagated += copies.equals(effects) ? 0 : 1;
      Expr expr = sum(random);
      Expr before = Substitution.before(effects, expr, ANY);
      if (before != null) {
        assertEquals(
            after.rewrite(expr), new Memory(seed, List.of()).rewrite(before), "seed " + seed);
        restated += before.equals(expr) ? 0 : 1;
      }
    }
    assertTrue(restated > 200 && propagated > 200, restated + " and " + propagated);
  }

  private static List<Effect> effects(Random random, int depth) {
    List<Effect> effects = new ArrayList<>();
    for (int i = random.nextInt(5); i > 0; i--) {
      effects.add(
          depth > 0 && random.nextInt(4) == 0
              ? new Effect.If(
                  Expr.binary(Operator.EQUAL, sum(random), Expr.of(0)),
                  effects(random, depth - 1),
                  effects(random, depth - 1),
                  null)
              : new Effect.Assign(place(random), sum(random), null));
    }
    return effects;
  }

  private static Expr sum(Random random) {
    return Expr.wrap(
        VALUES,
        Expr.binary(Operator.ADD, new Expr.Load(place(random)), new Expr.Load(place(random))));
  }

  private static Place place(Random random) {
    Place fixed = Place.of(CELLS.get(random.nextInt(CELLS.size())));
    return random.nextInt(6) == 0
        ? new Place(CELLS.get(0).variable(), new Expr.Load(fixed))
        : fixed;
  }
}

package dev.hyna.check.symbolic;

import dev.hyna.check.WorldSets;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.World;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import dev.hyna.work.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sets of worlds as BDDs. Operations recurse once for each level, so they need a deep stack. */
public final class EncodedSets implements WorldSets<Integer> {
  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final Moves all;

  /** The worlds to which a shortest run has no step, one step, and so on, as far as is known. */
  private final List<Integer> rings = new ArrayList<>();

  private int inRings;

  /** Finds all reachable worlds of the program. */
  public EncodedSets(Program program, Budget budget) {
    this.space = new StateSpace(new Encoding(program, List.of(), budget), Tuning.USUAL, budget);
    this.structure = new EncodedStructure(space, new Progress());
    this.bdd = space.bdd;
    this.all = new Moves(space, structure.steps().stream().map(EncodedStep::known).toList());
    this.inRings = structure.initial;
    rings.add(inRings);
  }

  @Override
  public Integer reachable() {
    return structure.reachable;
  }

  @Override
  public Integer finished() {
    return structure.finished;
  }

  @Override
  public Integer union(Integer one, Integer other) {
    return bdd.or(one, other);
  }

  @Override
  public Integer intersection(Integer one, Integer other) {
    return bdd.and(one, other);
  }

  @Override
  public Integer difference(Integer one, Integer other) {
    return bdd.without(one, other);
  }

  @Override
  public boolean isEmpty(Integer set) {
    return set == Bdd.FALSE;
  }

  @Override
  public Integer at(Predicate<Step> steps) {
    int found = Bdd.FALSE;
    for (Step step : space.encoding.program.steps()) {
      if (steps.test(step)) {
        found = bdd.or(found, space.encoding.location(step.thread()).is(bdd, step.from()));
      }
    }
    return bdd.and(found, structure.reachable);
  }

  @Override
  public Integer failing(Predicate<Step> steps) {
    int found = Bdd.FALSE;
    for (EncodedStep step : structure.steps()) {
      if (steps.test(step.step())) {
        found = bdd.or(found, bdd.and(structure.reachable, step.crashes()));
      }
    }
    return found;
  }

  @Override
  public Integer before(Predicate<Step> steps, Integer goal) {
    // Every successor is reachable, so the set of them all need not enter the product.
    return among(steps).before(goal == structure.reachable ? Bdd.TRUE : goal, structure.reachable);
  }

  @Override
  public Integer after(Predicate<Step> steps, Integer set) {
    return among(steps).after(set);
  }

  @Override
  public Integer reaching(Predicate<Step> steps, Integer goal) {
    return among(steps).origins(goal, structure.reachable);
  }

  @Override
  public Set<RunError> errors() {
    Set<RunError> errors = new HashSet<>();
    structure.steps().forEach(step -> errors.addAll(step.errorsIn(structure.reachable)));
    return errors;
  }

  @Override
  public Path<Integer> shortestRunTo(Integer goal) {
    int length = 0;
    for (; !bdd.meets(rings.get(length), goal); length++) {
      if (length + 1 == rings.size()) {
        rings.add(bdd.without(all.after(rings.get(length)), inRings));
        inRings = bdd.or(inRings, rings.get(length + 1));
      }
    }
    // Narrowing the rings first lets the run be chosen forward, with inputs near zero.
    int[] onTheWay = new int[length + 1];
    onTheWay[length] = bdd.and(rings.get(length), goal);
    for (int i = length - 1; i >= 0; i--) {
      onTheWay[i] = all.before(onTheWay[i + 1], rings.get(i));
    }
    BitSet chosen = space.pick(onTheWay[0]);
    World initial = new InitialWorlds(bdd, space.encoding).decode(chosen);
    List<Move> moves = new ArrayList<>();
    for (int i = 1; i <= length; i++) {
      int here = space.world(chosen);
      for (EncodedStep step : structure.steps()) {
        int options = bdd.and(step.afterWithInput(here), onTheWay[i]);
        if (options != Bdd.FALSE) {
          chosen = space.pick(options);
          moves.add(move(step.step(), chosen));
          break;
        }
      }
    }
    return new Path<>(new Run(initial, moves), space.world(chosen));
  }

  @Override
  public @Nullable Run shortestFailure(Predicate<Step> steps) {
    int goal = failing(steps);
    if (goal == Bdd.FALSE) {
      return null;
    }
    Path<Integer> path = shortestRunTo(goal);
    List<Move> moves = new ArrayList<>(path.run().moves());
    for (EncodedStep step : structure.steps()) {
      int options = steps.test(step.step()) ? bdd.and(path.end(), step.failingInputs()) : Bdd.FALSE;
      if (options != Bdd.FALSE) {
        moves.add(move(step.step(), space.pick(options)));
        break;
      }
    }
    return new Run(path.run().initial(), moves);
  }

  /** The assignment holds the step's input in the q levels of its field. */
  private Move move(Step step, BitSet assignment) {
    Place target = step.input();
    if (target == null) {
      return new Move(step, null);
    }
    Field field = space.encoding.inputField(step);
    BitSet shifted = assignment.get(Field.IN_Q, Field.IN_Q + assignment.length());
    Type type = target.variable().type();
    return new Move(step, field == null ? type.defaultValue() : type.valueOf(field.read(shifted)));
  }

  private Moves among(Predicate<Step> steps) {
    List<Relation> some = all.relations().stream().filter(one -> steps.test(one.step())).toList();
    return some.size() == all.relations().size() ? all : new Moves(space, some);
  }
}

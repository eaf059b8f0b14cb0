package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Action;
import dev.hyna.program.Step;
import dev.hyna.work.Progress;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The reachable part of a program's Kripke structure.
 *
 * <p>Crashed worlds are not encoded. Each is a copy of the world that it crashed in, and is silent,
 * settled, stalled and not done, so {@link #crashes} stands for them. That spares every step a test
 * of one flag, which would make none of them local.
 */
final class EncodedStructure {
  final StateSpace space;
  final int initial;
  final int reachable;
  final int finished;

  /** The worlds where some step ends in a run error. */
  final int crashes;

  /** The transitions that are no action, without labels. */
  final Moves silentMoves;

  /** The others, with their labels. */
  final Moves actions;

  /** The closer {@code end}. */
  final int end;

  private final Bdd bdd;
  private final Encoding encoding;
  private final Map<Step, EncodedStep> steps = new LinkedHashMap<>();
  private int silent = Bdd.NONE;
  private int closesNow = Bdd.NONE;
  private int actsLater = Bdd.NONE;
  private int closesLater = Bdd.NONE;
  private int halted = Bdd.NONE;

  EncodedStructure(StateSpace space, Progress progress) {
    this.space = space;
    this.bdd = space.bdd;
    this.encoding = space.encoding;
    for (Step step : encoding.flow.steps) {
      steps.put(step, new EncodedStep(space, step));
    }
    initial = new InitialWorlds(bdd, encoding).worlds();
    Arena arena = bdd.arena();
    List<EncodedStep> rules = List.copyOf(steps.values());
    Saturation exploration =
        new Saturation(space, rules, LoopAcceleration.among(space, rules), Saturation.View.FORWARD);
    exploration.reportTo(new WorldCounter(space, progress));
    reachable = bdd.keep(exploration.of(initial, Bdd.TRUE));
    arena.keepOnly();
    BitSet threads = new BitSet();
    threads.set(0, encoding.program.threads().size());
    finished =
        bdd.keep(
            bdd.and(
                reachable,
                bdd.minterm(Field.levels(encoding.fields(new BitSet(), threads)), new BitSet())));
    int crashing = Bdd.FALSE;
    List<Relation> quiet = new ArrayList<>();
    List<Relation> acting = new ArrayList<>();
    for (EncodedStep step : steps.values()) {
      if (step.errorIn(reachable) != null) {
        crashing = bdd.or(crashing, bdd.and(reachable, step.crashes()));
      }
      if (step.step().acts()) {
        acting.add(step.labelled());
      } else {
        quiet.add(step.known());
      }
    }
    crashes = bdd.keep(crashing);
    silentMoves = new Moves(space, quiet);
    actions = new Moves(space, acting);
    end = bdd.keep(space.labels.is(bdd, Action.END));
  }

  Collection<EncodedStep> steps() {
    return steps.values();
  }

  EncodedStep encoded(Step step) {
    return Objects.requireNonNull(steps.get(step));
  }

  BigInteger worldCount() {
    return bdd.count(reachable, encoding.worldLevels).add(bdd.count(crashes, encoding.worldLevels));
  }

  /** The worlds where no step can be taken, not even one that crashes. */
  int halted() {
    if (halted == Bdd.NONE) {
      int[] enabled = new int[encoding.program.threads().size()];
      for (EncodedStep step : steps.values()) {
        int thread = step.step().thread();
        enabled[thread] = bdd.or(enabled[thread], step.succeeds());
      }
      int stuck = bdd.without(reachable, crashes);
      for (int movable : enabled) {
        stuck = bdd.without(stuck, movable);
      }
      halted = bdd.keep(stuck);
    }
    return halted;
  }

  /** The worlds from which no action can be reached. */
  int silent() {
    if (silent == Bdd.NONE) {
      silent = bdd.keep(bdd.without(reachable, bdd.exists(actsLater(), space.actionCube)));
    }
    return silent;
  }

  private int actsLater() {
    if (actsLater == Bdd.NONE) {
      actsLater = bdd.keep(silentMoves.origins(closesNow(), reachable));
    }
    return actsLater;
  }

  /** Each world with the closers, {@code end} aside, that its next step can be. */
  int closesNow() {
    if (closesNow == Bdd.NONE) {
      closesNow =
          bdd.keep(
              bdd.and(reachable, space.labels.asClosers(bdd, actions.before(Bdd.TRUE, Bdd.TRUE))));
    }
    return closesNow;
  }

  /** Each world with every closer that its segment can still have. */
  int closesLater() {
    if (closesLater == Bdd.NONE) {
      int ending = silentMoves.origins(bdd.or(silent(), crashes), reachable);
      closesLater = bdd.keep(bdd.or(actsLater(), bdd.and(end, ending)));
    }
    return closesLater;
  }
}

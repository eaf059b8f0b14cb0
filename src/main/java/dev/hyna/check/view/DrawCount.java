package dev.hyna.check.view;

import dev.hyna.check.symbolic.DiagramStep;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.World;
import dev.hyna.policy.Clock;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Odds;
import dev.hyna.program.Place;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The exact probability of one given view under one secret, for a program with one thread whose
 * uniform draws are too wide to list. The draws are variables of binary decision diagrams. Each
 * path is followed only for the draws that keep to the view, and those are counted.
 */
public final class DrawCount {
  private record Progress(
      int location, List<IntList> cells, Map<Variable, Integer> reads, int shown, int draws) {}

  private final ViewedProgram viewed;
  private final ThreadGraph main;
  private final SymbolicSecret unknowns;
  private final Bdd bdd;
  private final SecretValue secret;
  private final List<ViewEvent> view;
  private final List<Cell> seen;

  /** For each length, the draws under which the view begins with so many of the events. */
  private final int[] showing;

  private final Deque<Progress> pending = new ArrayDeque<>();

  /** Whether there is a wide draw, and nothing but outputs and seen variables to show. */
  public static boolean applies(ViewedProgram viewed) {
    List<Effect.Read> draws =
        viewed.program().steps().stream()
            .filter(step -> step.read() != null && !step.readsSecret())
            .map(Step::read)
            .toList();
    return viewed.program().threads().size() == 1
        && viewed.viewer().clock() == Clock.NONE
        && viewed.viewer().policy().nodes().size() == 1
        && viewed.program().initially().is(true)
        && viewed.program().steps().stream().noneMatch(Step::acts)
        && viewed.program().steps().stream()
            .allMatch(
                step -> Step.areExclusive(viewed.program().threads().get(0).stepsFrom(step.from())))
        && viewed.viewer().partIn(viewed.viewer().policy().initial()) != null
        && draws.stream().allMatch(read -> Odds.UNIFORM.equals(read.odds()))
        && draws.stream().anyMatch(read -> read.target().variable().type().bits() >= Byte.SIZE);
  }

  public DrawCount(ViewedProgram viewed, SecretValue secret, List<ViewEvent> view, Budget budget) {
    this.viewed = viewed;
    this.main = viewed.program().threads().get(0);
    this.unknowns = new SymbolicSecret(viewed, budget);
    this.bdd = unknowns.bdd;
    this.secret = secret;
    this.view = view;
    this.seen = viewed.viewer().cellsIn(viewed.viewer().policy().initial());
    this.showing = new int[view.size() + 1];
    showing[0] = Bdd.TRUE;
    World world =
        World.initial(viewed.program(), viewed.program().starts().get(0), secret.initial());
    List<IntList> cells =
        viewed.program().cells().stream()
            .map(cell -> DiagramStep.constant(cell.type(), world.value(cell).number()))
            .toList();
    Progress start = new Progress(main.entry(), cells, Map.of(), 0, Bdd.TRUE);
    pending.add(seen.isEmpty() ? start : show(start, this::values));
    while (!pending.isEmpty()) {
      budget.spend(200L + 10L * cells.size());
      Progress at = pending.remove();
      if (at.draws() != Bdd.FALSE && at.location() == ThreadGraph.IDLE) {
        show(at, (unused, event) -> event instanceof ViewEvent.Finished ? Bdd.TRUE : Bdd.FALSE);
      } else if (at.draws() != Bdd.FALSE) {
        main.stepsFrom(at.location()).forEach(step -> take(at, step));
      }
    }
  }

  private void take(Progress at, Step step) {
    Map<Variable, Integer> reads = new HashMap<>(at.reads());
    Place place = step.input();
    IntList input = IntList.of();
    if (place != null) {
      Variable target = place.variable();
      int earlier = reads.merge(target, 1, Integer::sum) - 1;
      input =
          step.readsSecret()
              ? DiagramStep.constant(
                  target.type(),
                  (secret.streams().containsKey(target)
                          ? secret.read(target, earlier)
                          : target.type().defaultValue())
                      .number())
              : unknowns.read(target, earlier);
    }
    DiagramStep taken =
        unknowns.take(step, at.cells(), IntList.of(at.location()), at.draws(), input);
    if (taken.fails() != Bdd.FALSE
        && step.effects().contains(new Effect.Check(Expr.of(false), RunError.CUT_OFF))) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "some runs are not followed");
    }
    Progress next =
        new Progress(taken.locations().getInt(0), taken.cells(), reads, at.shown(), taken.passes());
    for (Effect effect : next.draws() == Bdd.FALSE ? List.<Effect>of() : step.effects()) {
      if (effect instanceof Effect.Output output && viewed.viewer().sees(output.channel())) {
        next =
            show(
                next,
                (unused, event) ->
                    event instanceof ViewEvent.Printed printed
                            && printed.channel().equals(output.channel())
                            && output.value().type().sameKind(printed.value().type())
                            && output.value().type().contains(printed.value().number())
                        ? is(taken.shown(), printed.value())
                        : Bdd.FALSE);
      }
    }
    int same = Bdd.TRUE;
    for (Cell cell : seen) {
      for (int bit = 0; bit < at.cells().get(cell.index()).size(); bit++) {
        same =
            bdd.and(
                same,
                bdd.same(
                    at.cells().get(cell.index()).getInt(bit),
                    taken.cells().get(cell.index()).getInt(bit)));
      }
    }
    pending.add(
        new Progress(
            next.location(), next.cells(), reads, next.shown(), bdd.and(next.draws(), same)));
    pending.add(
        show(
            new Progress(
                next.location(),
                next.cells(),
                reads,
                next.shown(),
                bdd.without(next.draws(), same)),
            this::values));
  }

  /** Keeps the draws under which what is shown now is the view's next event. */
  private Progress show(Progress at, BiFunction<Progress, ViewEvent, Integer> matches) {
    int draws =
        at.shown() >= view.size()
            ? Bdd.FALSE
            : bdd.and(at.draws(), matches.apply(at, view.get(at.shown())));
    if (draws != Bdd.FALSE) {
      showing[at.shown() + 1] = bdd.or(showing[at.shown() + 1], draws);
    }
    return new Progress(at.location(), at.cells(), at.reads(), at.shown() + 1, draws);
  }

  private int values(Progress at, ViewEvent event) {
    return event instanceof ViewEvent.Shown shown
        ? IntStream.range(0, seen.size())
            .map(i -> is(at.cells().get(seen.get(i).index()), shown.values().get(i)))
            .reduce(Bdd.TRUE, bdd::and)
        : Bdd.FALSE;
  }

  private int is(IntList word, Value value) {
    return IntStream.range(0, word.size())
        .map(bit -> value.number().testBit(bit) ? word.getInt(bit) : Bdd.not(word.getInt(bit)))
        .reduce(Bdd.TRUE, bdd::and);
  }

  /** The probability that the view begins with so many of the events. */
  public BigFraction chance(int length) {
    return unknowns.share(showing[length]);
  }

  /** The draws of a run that shows so many of the events, which must be possible. */
  public BiFunction<Variable, Integer, Value> drawsFor(int length) {
    BitSet ones = unknowns.solve(bdd.and(showing[length], unknowns.valid()));
    return (variable, earlier) ->
        DiagramStep.value(bdd, variable.type(), unknowns.read(variable, earlier), ones);
  }
}

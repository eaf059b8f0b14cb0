package dev.hyna.check.view;

import dev.hyna.check.execution.BddAlgebra;
import dev.hyna.check.execution.SymbolicPath;
import dev.hyna.check.execution.TraceLabel;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.World;
import dev.hyna.policy.Clock;
import dev.hyna.program.Effect;
import dev.hyna.program.Odds;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The exact probability of one given view under one secret, for a program with one thread whose
 * uniform draws are too wide to list. The draws are variables of binary decision diagrams. Each
 * path is followed only for the draws that keep to the view, and those are counted.
 */
public final class DrawCount extends SymbolicViews {
  /** One entry of the view as a trace, and the number of the event that it belongs to. */
  private record Entry(TraceLabel label, Value value, int event) {}

  private final SecretValue secret;
  private final List<Entry> wanted = new ArrayList<>();

  /** For each length, the draws under which the view begins with so many of the events. */
  private final int[] showing;

  /** Whether there is a wide draw, and nothing but outputs and seen variables to show. */
  public static boolean applies(ViewedProgram viewed) {
    Program program = viewed.program();
    Viewer viewer = viewed.viewer();
    List<Effect.Read> draws =
        program.steps().stream()
            .filter(step -> step.read() != null && !step.readsSecret())
            .map(Step::read)
            .toList();
    return program.threads().size() == 1
        && viewer.clock() == Clock.NONE
        && viewer.policy().nodes().size() == 1
        && viewer.partIn(viewer.policy().initial()) != null
        && program.initially().is(true)
        && program.steps().stream().noneMatch(Step::acts)
        && draws.stream().allMatch(read -> Odds.UNIFORM.equals(read.odds()))
        && draws.stream().anyMatch(read -> read.target().variable().type().bits() >= Byte.SIZE);
  }

  public DrawCount(ViewedProgram viewed, SecretValue secret, List<ViewEvent> view, Budget budget) {
    super(viewed, new SymbolicSecret(viewed, budget), budget);
    this.secret = secret;
    this.showing = new int[view.size() + 1];
    showing[0] = Bdd.TRUE;
    for (int event = 0; event < view.size(); event++) {
      if (view.get(event) instanceof ViewEvent.Shown shown) {
        for (int i = 0; i < shown.cells().size(); i++) {
          wanted.add(new Entry(TraceLabel.of(shown.cells().get(i)), shown.values().get(i), event));
        }
      } else if (view.get(event) instanceof ViewEvent.Printed printed) {
        wanted.add(
            new Entry(
                TraceLabel.of(printed.channel(), printed.value().type()), printed.value(), event));
      } else {
        wanted.add(new Entry(TraceLabel.FINISHES, Value.of(0), event));
      }
    }
    runFrom(unknowns.cellsOf(World.initial(program, program.starts().get(0), secret.initial())));
  }

  @Override
  protected Object stream(Variable target) {
    return target;
  }

  @Override
  protected IntList input(Variable target, int earlier) {
    return target.level() == Variable.Level.SECRET
        ? algebra.number(secret.read(target, earlier).number())
        : unknowns.read(target, earlier);
  }

  @Override
  protected void proceed(SymbolicPath<IntList> path, int shownBefore) {
    super.proceed(path.where(keepingToTheView(path, shownBefore)), shownBefore);
  }

  @Override
  protected void finished(SymbolicPath<IntList> path) {
    show(path, TraceLabel.FINISHES, algebra.number(0), 0);
    keepingToTheView(path, path.labels.size() - 1);
  }

  /** Notes and returns the path's draws under which its newest entries are those of the view. */
  private IntList keepingToTheView(SymbolicPath<IntList> path, int shownBefore) {
    IntList draws = path.guard;
    for (int at = shownBefore; at < path.labels.size(); at++) {
      if (at == wanted.size() || !wanted.get(at).label().equals(path.labels.get(at))) {
        return algebra.number(0);
      }
      Entry entry = wanted.get(at);
      draws =
          algebra.and(
              draws, algebra.equal(path.values.get(at), algebra.number(entry.value().number())));
      if (at + 1 == wanted.size() || wanted.get(at + 1).event() != entry.event()) {
        showing[entry.event() + 1] =
            unknowns.bdd.or(showing[entry.event() + 1], BddAlgebra.bit(draws, 0));
      }
    }
    return draws;
  }

  /** The probability that the view begins with so many of the events. */
  public BigFraction chance(int length) {
    return unknowns.share(showing[length]);
  }

  /** The draws of a run that shows so many of the events, which must be possible. */
  public BiFunction<Variable, Integer, Value> drawsFor(int length) {
    Function<IntList, BigInteger> model = unknowns.least(showing[length]);
    return (variable, earlier) ->
        variable.type().valueOf(model.apply(unknowns.read(variable, earlier)));
  }
}

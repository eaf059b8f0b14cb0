package dev.hyna.check.view;

import dev.hyna.check.execution.BddAlgebra;
import dev.hyna.check.execution.GuardedTuples;
import dev.hyna.check.execution.SymbolicExecution;
import dev.hyna.check.execution.SymbolicPath;
import dev.hyna.check.execution.TraceLabel;
import dev.hyna.policy.Clock;
import dev.hyna.program.Channel;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The whole views of a program with one thread, as functions of the secret and of what is read. The
 * policy must have one node.
 */
public class SymbolicViews extends SymbolicExecution<IntList> {
  /** The view of all secrets and inputs for which the diagram {@code condition} holds. */
  public record SymbolicView(int condition, List<TraceLabel> labels, List<IntList> values) {}

  final ViewedProgram viewed;
  final SymbolicSecret unknowns;
  private final Map<List<TraceLabel>, GuardedTuples<IntList>> ended = new LinkedHashMap<>();

  SymbolicViews(ViewedProgram viewed, SymbolicSecret unknowns, Budget budget) {
    super(unknowns, viewed.program(), viewed.viewer().cellsAtFirst(), budget);
    this.viewed = viewed;
    this.unknowns = unknowns;
  }

  /** No two of them have the same labels. The program must make no draw that matters. */
  public static List<SymbolicView> of(
      ViewedProgram viewed, SymbolicSecret unknowns, Budget budget) {
    SymbolicViews execution = new SymbolicViews(viewed, unknowns, budget);
    execution.runFrom(unknowns.startCells());
    List<SymbolicView> views = new ArrayList<>();
    execution.ended.forEach(
        (labels, layers) ->
            layers
                .all()
                .forEach(
                    view ->
                        views.add(
                            new SymbolicView(
                                BddAlgebra.bit(view.guard(), 0), labels, view.values()))));
    return views;
  }

  final void runFrom(List<IntList> cells) {
    proceed(showing(start(cells), viewed.viewer().cellsAtFirst(), 0), 0);
    run();
  }

  @Override
  protected @Nullable Object stream(Variable target) {
    return target.level() == Variable.Level.PUBLIC || viewed.streams().contains(target)
        ? target
        : null;
  }

  @Override
  protected IntList input(Variable target, int earlier) {
    return stream(target) == null
        ? algebra.number(target.type().defaultValue().number())
        : unknowns.read(target, earlier);
  }

  @Override
  protected boolean sees(Channel channel) {
    return viewed.viewer().sees(channel);
  }

  @Override
  protected boolean ticks(Step step) {
    return viewed.viewer().clock() != Clock.NONE && viewed.counting().counts(step);
  }

  @Override
  protected boolean mustBeDeterministic() {
    return true;
  }

  @Override
  protected void proceed(SymbolicPath<IntList> path, int shownBefore) {
    budget.spend(30L + 10L * (path.cells.size() + path.labels.size()));
    unknowns.forgetDead(path.cells, path.locations);
    super.proceed(path, shownBefore);
  }

  @Override
  protected void finished(SymbolicPath<IntList> path) {
    show(path, TraceLabel.FINISHES, algebra.number(0), 0);
    stopped(path);
  }

  /** Diagrams are canonical, so they come to repeat exactly, and to compare them costs nothing. */
  @Override
  protected IntList repeatedAmong(
      GuardedTuples<IntList> before, GuardedTuples.Layer<IntList> state) {
    return before.all().contains(state) ? state.guard() : algebra.number(0);
  }

  @Override
  protected void repeated(SymbolicPath<IntList> path) {
    stopped(path);
  }

  @Override
  protected void stopped(SymbolicPath<IntList> path) {
    ended.computeIfAbsent(path.labels, unused -> newLayers()).add(path.trace());
  }

  @Override
  protected void crashed(IntList where, Step step, RunError error) {
    ViewChain.requireFollowed(step, error);
  }
}

package dev.hyna.check.reduce;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Builds the result of a {@link Pass}: the source's variables and threads, with new steps.
 * Locations that no step mentions vanish.
 */
final class PassBuilder {
  private final Program source;
  private final ProgramBuilder builder;
  private final List<ProgramBuilder.ThreadBuilder> threads;
  private final List<Map<Integer, Integer>> locations = new ArrayList<>();
  private final List<List<Step>> origins = new ArrayList<>();

  PassBuilder(Program source) {
    this.source = source;
    this.builder = ProgramBuilder.withVariablesOf(source);
    this.threads = source.threads().stream().map(thread -> builder.thread(thread.name())).toList();
    threads.forEach(
        unused -> locations.add(new HashMap<>(Map.of(ThreadGraph.IDLE, ThreadGraph.IDLE))));
  }

  void setEntry(int thread, int location) {
    threads.get(thread).setEntry(location(thread, location));
  }

  /** Adds a step that begins where the first of {@code steps} does. Locations are the source's. */
  void add(List<Step> steps, int to, Expr guard, List<Effect> effects, Origin origin) {
    int thread = steps.get(0).thread();
    threads
        .get(thread)
        .step(location(thread, steps.get(0).from()), location(thread, to), guard, effects, origin);
    origins.add(steps);
  }

  Pass finish(Predicate<Variable> staysArbitrary, Predicate<Step> isSkipped) {
    // The variables of the initial condition stay or go together, since it ties their values.
    Set<Variable> tied = new HashSet<>();
    source.initially().forEachLoad(place -> tied.add(place.variable()));
    tied.retainAll(source.arbitrary());
    if (tied.stream().noneMatch(staysArbitrary)) {
      tied.clear();
      builder.require(Expr.of(true), Map.of());
    }
    source.arbitrary().stream()
        .filter(staysArbitrary.or(tied::contains))
        .forEach(builder::makeArbitrary);
    return new Pass(source, builder.build(source.names()), origins, isSkipped);
  }

  private int location(int thread, int original) {
    return locations
        .get(thread)
        .computeIfAbsent(original, unused -> threads.get(thread).newLocation());
  }
}

package dev.hyna.explain.story;

import dev.hyna.program.Effects;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variables that a step may load and store. */
record Accesses(Set<Variable> loaded, Set<Variable> stored) {
  static Accesses of(Step step) {
    Set<Variable> loaded = new LinkedHashSet<>();
    Set<Variable> stored = new LinkedHashSet<>();
    step.forEachExpr(expr -> expr.forEachLoad(place -> loaded.add(place.variable())));
    Effects.forEachTarget(step.effects(), place -> stored.add(place.variable()));
    return new Accesses(loaded, stored);
  }

  /** A variable that one of the two stores and the other uses. */
  @Nullable Variable conflict(Accesses other) {
    return Stream.concat(
            stored.stream()
                .filter(
                    variable -> other.loaded.contains(variable) || other.stored.contains(variable)),
            other.stored.stream().filter(loaded::contains))
        .findFirst()
        .orElse(null);
  }
}

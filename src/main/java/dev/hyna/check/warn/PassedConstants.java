package dev.hyna.check.warn;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts its value in the place of each local that only ever gets a named constant, as the parameter
 * does in {@code Log(DEBUG)}. Such a local is a switch, as the constant is.
 */
final class PassedConstants extends Rewriter {
  private final Map<Variable, Expr> values = new HashMap<>();

  PassedConstants(Program program) {
    Set<String> names = program.names().constants().keySet();
    Set<Variable> written = new HashSet<>();
    for (Step step : names.isEmpty() ? List.<Step>of() : program.steps()) {
      Effects.walk(
          step.effects(),
          effect -> {
            Place target = Effects.targetOf(effect);
            if (target != null && !written.add(target.variable())) {
              values.remove(target.variable());
            } else if (effect instanceof Effect.Assign assign
                && assign.value() instanceof Expr.Constant
                && assign.target().variable().role() == Variable.Role.LOCAL
                && Stream.of(step.origin().span().text().split("[\\s(),;=]+"))
                    .anyMatch(names::contains)) {
              values.put(assign.target().variable(), assign.value());
            }
          });
    }
  }

  @Override
  public Expr load(Expr.Load load) {
    return values.getOrDefault(load.place().variable(), load);
  }
}

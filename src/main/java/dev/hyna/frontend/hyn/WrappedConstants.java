package dev.hyna.frontend.hyn;

import dev.hyna.policy.Vacuity;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a constant that does not fit what it is stored in or compared with.
 *
 * <p>A statement is blamed only if this is so in every call and copy of it. In a ring of threads,
 * {@code turn := i + 1} wraps in the last copy on purpose.
 */
final class WrappedConstants {
  private final Map<Span, SourceDiagnostic> misfits = new LinkedHashMap<>();
  private final Set<Span> fitting = new HashSet<>();

  private WrappedConstants() {}

  static List<SourceDiagnostic> warnings(Program program) {
    WrappedConstants constants = new WrappedConstants();
    for (Step step : ConstantGuards.switchedOn(program)) {
      if (step.origin().kind() != Origin.Kind.CONTROL) {
        constants.note(step.origin().span(), step.guard(), step.effects());
      }
    }
    constants.misfits.keySet().removeAll(constants.fitting);
    return constants.misfits.values().stream()
        .sorted(Comparator.comparingInt(warning -> Objects.requireNonNull(warning.span()).start()))
        .limit(Limits.ERRORS.max())
        .toList();
  }

  private void note(Span span, Expr guard, List<Effect> effects) {
    List<SourceDiagnostic> found = new ArrayList<>();
    guard.walk(part -> compared(part, span, found));
    Effects.walk(
        effects,
        effect -> {
          if (effect instanceof Effect.Assign assign) {
            Span own = Objects.requireNonNullElse(assign.span(), span);
            stored(assign.value(), assign.target().variable(), own, found);
          }
          // An assertion may well state what the types already promise.
          if (!(effect instanceof Effect.Check)) {
            Effects.operandsOf(effect).forEach(e -> e.walk(part -> compared(part, span, found)));
          }
        });
    if (found.isEmpty()) {
      fitting.add(span);
    } else {
      misfits.putIfAbsent(span, found.get(0));
    }
  }

  private static void stored(Expr value, Variable target, Span span, List<SourceDiagnostic> found) {
    Type type = target.type();
    if (value instanceof Expr.Conditional choice) {
      stored(choice.then(), target, span, found);
      stored(choice.otherwise(), target, span, found);
    } else if (value instanceof Expr.Constant constant && !type.covers(constant.type())) {
      found.add(Vacuity.storedConstant(constant.value().number(), type, nameOf(target), span));
    } else if (value instanceof Expr.Binary product && product.operator() == Operator.MULTIPLY) {
      for (Expr factor : product.operands()) {
        if (factor instanceof Expr.Constant constant
            && !type.covers(constant.type())
            && constant.value().number().signum() != 0
            && constant.value().number().mod(type.size()).signum() == 0) {
          found.add(Vacuity.wipingFactor(constant.value().number(), type, nameOf(target), span));
        }
      }
    }
  }

  private static void compared(Expr expr, Span span, List<SourceDiagnostic> found) {
    if (!(expr instanceof Expr.Binary test) || !test.operator().compares()) {
      return;
    }
    Expr other = test.left() instanceof Expr.Constant ? test.right() : test.left();
    Variable variable = other instanceof Expr.Load load ? load.place().variable() : null;
    // To bound a computed value, as in `a + b < 1000`, is only careful.
    boolean matters =
        variable != null
            ? variable.role() != Variable.Role.TEMPORARY && variable.role() != Variable.Role.MUTEX
            : test.operator() == Operator.EQUAL || test.operator() == Operator.NOT_EQUAL;
    if (matters) {
      Vacuity.comparedConstant(test, nameOf(variable), span).ifPresent(found::add);
    }
  }

  private static String nameOf(@Nullable Variable variable) {
    return variable == null || variable.role() == Variable.Role.TEMPORARY ? "" : variable.name();
  }
}

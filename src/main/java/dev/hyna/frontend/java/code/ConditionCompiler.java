package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.ComponentPatternExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.PatternExpr;
import com.github.javaparser.ast.expr.RecordPatternExpr;
import com.github.javaparser.ast.expr.TypePatternExpr;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles tests, and the expressions that evaluate only some of their operands. */
final class ConditionCompiler {
  private final Body body;

  ConditionCompiler(Body body) {
    this.body = body;
  }

  /** Jumps where the condition has that value, and goes on where it has not. */
  void jump(Expression condition, boolean when, Target target) {
    if (condition instanceof EnclosedExpr enclosed) {
      jump(enclosed.getInner(), when, target);
    } else if (condition instanceof BinaryExpr binary
        && (binary.getOperator() == BinaryExpr.Operator.AND
            || binary.getOperator() == BinaryExpr.Operator.OR)) {
      boolean decisive = binary.getOperator() == BinaryExpr.Operator.OR;
      Target past = new Target();
      jump(binary.getLeft(), decisive, decisive == when ? target : past);
      jump(binary.getRight(), when, target);
      body.code.mark(past);
    } else {
      body.at(
          body.span(condition),
          () ->
              body.code.emit(new Instruction.Branch(truth(condition).expr(), when, target, true)));
    }
  }

  private Operand truth(Expression condition) {
    return body.expressions.valueFor(condition, Basic.BOOLEAN, null);
  }

  Operand shortCircuit(BinaryExpr binary) {
    boolean decisive = binary.getOperator() == BinaryExpr.Operator.OR;
    Supplier<Operand> decided = () -> new Operand(Expr.of(decisive), Basic.BOOLEAN, true);
    Supplier<Operand> rest = () -> truth(binary.getRight());
    return choose(
        binary.getLeft(),
        decisive ? decided : rest,
        decisive ? rest : decided,
        values -> Basic.BOOLEAN);
  }

  Operand choose(ConditionalExpr choice, @Nullable GenericType target) {
    Function<Expression, Operand> arm =
        written -> {
          CallCompiler.Argument value = body.calls.argument(written, target);
          return value.to(value.function() != null && target != null ? target : value.type());
        };
    return choose(
        choice.getCondition(),
        () -> inOwnScope(choice.getThenExpr(), arm),
        () -> inOwnScope(choice.getElseExpr(), arm),
        values ->
            // Such a call makes the whole a choice between objects, so nothing is unboxed.
            body.calls.hasInferredResult(choice.getThenExpr())
                    || body.calls.hasInferredResult(choice.getElseExpr())
                ? body.conversions.commonReference(values, target)
                : body.conversions.common(values, target));
  }

  private Operand inOwnScope(Expression written, Function<Expression, Operand> arm) {
    int size = body.scope.size();
    Operand value = arm.apply(written);
    body.scope.shrinkTo(size);
    return value;
  }

  /** One expression where neither side has an effect or a check, and otherwise a branch. */
  private Operand choose(
      Expression condition,
      Supplier<Operand> then,
      Supplier<Operand> otherwise,
      Function<List<Operand>, GenericType> commonType) {
    Assembler code = body.code;
    Operand test = truth(condition);
    int start = code.size();
    Target second = new Target();
    body.at(
        body.span(condition),
        () -> code.emit(new Instruction.Branch(test.expr(), false, second, true)));
    Conversions.Arrival one = new Conversions.Arrival(then.get(), new Target());
    code.jump(one.target());
    code.mark(second);
    Conversions.Arrival two = new Conversions.Arrival(otherwise.get(), new Target());
    code.jump(two.target());
    GenericType declared = commonType.apply(List.of(one.value(), two.value()));
    JavaType type = declared.erased();
    Operand first = one.value();
    Operand other = two.value();
    boolean pure =
        code.size() == start + 4
            && Stream.of(first, other)
                .allMatch(
                    value ->
                        value.type().isReference() == type.isReference()
                            && (!type.isFloating() || value.type() == type));
    if (pure) {
      code.truncate(start);
      Operand chosen =
          new Operand(
              Expr.conditional(test.expr(), first.expr(), other.expr()),
              declared,
              test.constant() && first.constant() && other.constant());
      // A reference is always a constant or a local, so that a check for null narrows it.
      return type.isReference() && !chosen.constant() ? code.copy(chosen).operand() : chosen;
    }
    return body.conversions.join(List.of(one, two), declared);
  }

  Operand instanceOf(InstanceOfExpr test) {
    Assembler code = body.code;
    Operand subject = body.expressions.value(test.getExpression()).reference();
    Local result = code.copy(new Operand(Expr.of(false), Basic.BOOLEAN));
    Target end = new Target();
    for (TypePatternExpr variable :
        test.getPattern().stream()
            .flatMap(pattern -> pattern.findAll(TypePatternExpr.class).stream())
            .toList()) {
      // The variable stays in scope too long, which is harmless unless it hides a field.
      if (body.names.isField(variable.getNameAsString(), variable)) {
        throw Refusal.unsupported("a pattern that hides a field", "give its variable another name");
      }
    }
    test.getPattern()
        .ifPresentOrElse(
            pattern -> match(pattern, subject, false, end),
            () ->
                code.emit(
                    new Instruction.Filter(
                        code.hold(subject),
                        body.table().names().type(test.getType()).supported(),
                        end)));
    code.move(result, Expr.of(true));
    code.mark(end);
    return result.operand();
  }

  /**
   * Binds the variables of a pattern, or jumps. Inside a record, a pattern that must match takes
   * null too.
   */
  void match(ComponentPatternExpr pattern, Operand subject, boolean isComponent, Target otherwise) {
    if (!(pattern instanceof PatternExpr typed)) {
      return;
    }
    GenericType type =
        typed.getType().asString().equals("var")
            ? subject.declared()
            : body.table().names().generic(typed.getType());
    Local held = body.code.hold(subject);
    if (!isComponent
        || pattern instanceof RecordPatternExpr
        || !subject.declared().isAssignableTo(type.erased())) {
      body.code.emit(new Instruction.Filter(held, type.erased().supported(), otherwise));
    }
    if (pattern instanceof TypePatternExpr variable) {
      body.code.move(body.bind(variable.getName(), type), held.load());
    } else if (pattern instanceof RecordPatternExpr parts
        && type.erased() instanceof ClassInfo owner
        && owner.hasSource()
        && owner.site().node() instanceof RecordDeclaration declaration
        && declaration.getParameters().size() == parts.getPatternList().size()) {
      Operand whole = new Operand(held.load(), subject.type() == owner ? subject.declared() : type);
      for (int i = 0; i < parts.getPatternList().size(); i++) {
        match(
            parts.getPatternList().get(i),
            component(whole, declaration.getParameter(i).getNameAsString()),
            true,
            otherwise);
      }
    } else {
      throw Refusal.invalid("this pattern does not fit `" + type.erased().simpleName() + "`");
    }
  }

  /** What an accessor throws is wrapped in an exception that only Java 21 has. */
  private Operand component(Operand record, String name) {
    Operand[] value = new Operand[1];

    body.code.attempt(
        () -> value[0] = body.calls.on(record, name),
        thrown -> body.code.cut("an accessor throws while a pattern is matched"));
    return value[0];
  }
}

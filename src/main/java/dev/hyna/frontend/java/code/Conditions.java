package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.TypePatternExpr;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Compiles tests, and the expressions that evaluate only some of their operands. */
final class Conditions {
  private final Body body;

  Conditions(Body body) {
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
    return choose(binary.getLeft(), decisive ? decided : rest, decisive ? rest : decided);
  }

  Operand choose(ConditionalExpr choice, Function<Expression, Operand> arm) {
    return choose(
        choice.getCondition(),
        () -> inOwnScope(choice.getThenExpr(), arm),
        () -> inOwnScope(choice.getElseExpr(), arm));
  }

  private Operand inOwnScope(Expression written, Function<Expression, Operand> arm) {
    int size = body.scope.size();
    Operand value = arm.apply(written);
    body.scope.shrinkTo(size);
    return value;
  }

  /** One expression where neither side has an effect or a check, and otherwise a branch. */
  private Operand choose(
      Expression condition, Supplier<Operand> then, Supplier<Operand> otherwise) {
    Assembler code = body.code;
    Operand test = truth(condition);
    int start = code.size();
    Local result = code.temporary(Basic.VOID);
    Target second = new Target();
    Target end = new Target();
    body.at(
        body.span(condition),
        () -> code.emit(new Instruction.Branch(test.expr(), false, second, true)));
    Operand first = then.get();
    boolean pure = code.size() == start + 1;
    code.move(result, first.expr());
    code.jump(end);
    code.mark(second);
    int middle = code.size();
    Operand other = otherwise.get();
    JavaType type = Arithmetic.common(List.of(first, other));
    if (pure && code.size() == middle) {
      code.truncate(start);
      Operand chosen =
          new Operand(
              Expr.conditional(test.expr(), first.expr(), other.expr()),
              type,
              test.constant() && first.constant() && other.constant());
      // A reference is always a constant or a local, so that a check for null narrows it.
      return type.isReference() && !chosen.constant() ? code.copy(chosen).operand() : chosen;
    }
    code.move(result, other.expr());
    code.mark(end);
    return code.retype(result, type);
  }

  Operand instanceOf(InstanceOfExpr test) {
    Assembler code = body.code;
    JavaType type = body.table().names().type(test.getType()).supported();
    Local subject = code.hold(body.expressions.value(test.getExpression()).reference());
    Local result = code.copy(new Operand(Expr.of(false), Basic.BOOLEAN));
    Target end = new Target();
    code.emit(new Instruction.Filter(subject, type, end));
    code.move(result, Expr.of(true));
    test.getPattern()
        .ifPresent(
            pattern -> {
              // The variable stays in scope too long, which is harmless unless it hides a field.

              if (!(pattern instanceof TypePatternExpr variable)
                  || body.names.isField(variable.getNameAsString(), variable)) {
                throw Refusal.unsupported(
                    "a pattern that takes an object apart or hides a field",
                    "test the type, then cast");
              }
              code.move(body.bind(variable.getName(), type), subject.load());
            });
    code.mark(end);
    return result.operand();
  }
}

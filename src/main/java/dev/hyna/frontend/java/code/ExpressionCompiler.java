package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.ClassExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SuperExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.expr.ThisExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Overloads;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.source.Span;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles expressions, in Java's order of evaluation. */
final class ExpressionCompiler {
  private final Body body;

  /** The names that the expression being compiled assigns while other operands wait. */
  private @Nullable Set<String> overwritten;

  ExpressionCompiler(Body body) {
    this.body = body;
  }

  boolean isOverwritten(Local local) {
    return overwritten != null && overwritten.contains(local.name());
  }

  /** Compiles the expressions below a node as one whole. */
  <T> T within(Node whole, Supplier<T> compile) {
    if (overwritten != null) {
      return compile.get();
    }
    overwritten = assignedBelow(whole);
    try {
      return compile.get();
    } finally {
      overwritten = null;
    }
  }

  /** The names that are assigned inside a node, not counting by the node itself. */
  static Set<String> assignedBelow(Node whole) {
    Set<String> names = new HashSet<>();
    whole
        .getChildNodes()
        .forEach(
            child ->
                child.walk(
                    node -> {
                      Expression target = targetOf(node);
                      while (target instanceof EnclosedExpr enclosed) {
                        target = enclosed.getInner();
                      }
                      if (target instanceof NameExpr name) {
                        names.add(name.getNameAsString());
                      }
                    }));
    return names;
  }

  private static @Nullable Expression targetOf(Node node) {
    if (node instanceof AssignExpr assignment) {
      return assignment.getTarget();
    }
    return node instanceof UnaryExpr unary && stepOf(unary) != 0 ? unary.getExpression() : null;
  }

  private static int stepOf(UnaryExpr unary) {
    return switch (unary.getOperator()) {
      case PREFIX_INCREMENT, POSTFIX_INCREMENT -> 1;
      case PREFIX_DECREMENT, POSTFIX_DECREMENT -> -1;
      default -> 0;
    };
  }

  Operand value(Expression expression) {
    return located(expression, () -> body.code.bounded(compile(expression)));
  }

  /** Compiles an expression whose value is not used. */
  void discard(Expression expression) {
    located(
        expression,
        () ->
            expression instanceof MethodCallExpr call
                ? body.calls.call(call, null, true)
                : compile(expression));
  }

  /** A value for a variable of that type, which is the field if one is given. */
  Operand valueFor(Expression expression, JavaType type, @Nullable FieldInfo field) {
    return located(
        expression,
        () -> {
          if (expression instanceof ArrayInitializerExpr elements) {
            return body.creations.array(type.supported(), elements);
          } else if (expression instanceof ConditionalExpr choice && type.isReference()) {
            return body.conditions.choose(choice, arm -> valueFor(arm, type, null));
          }
          return expression instanceof MethodCallExpr call
              ? body.calls.call(call, field, false).to(type)
              : body.calls.argument(expression).to(type);
        });
  }

  private <T> T located(Expression expression, Supplier<T> compile) {
    Span outer = body.code.focus;
    body.code.focus = body.span(expression);
    try {
      return within(expression, compile);
    } catch (Refusal refusal) {
      throw refusal.at(body.span(expression));
    } finally {
      body.code.focus = outer;
    }
  }

  private Operand compile(Expression expression) {
    if (expression instanceof LiteralExpr literal) {
      return Literals.of(literal, body.heap());
    } else if (expression instanceof EnclosedExpr enclosed) {
      return value(enclosed.getInner());
    } else if (expression instanceof NameExpr
        || expression instanceof FieldAccessExpr
        || expression instanceof ArrayAccessExpr) {
      return body.names.valueOf(body.names.meaning(expression));
    } else if (expression instanceof BinaryExpr binary) {
      return binary(binary);
    } else if (expression instanceof UnaryExpr unary) {
      return stepOf(unary) == 0
          ? Arithmetic.unary(unary.getOperator(), value(unary.getExpression()))
          : step(unary);
    } else if (expression instanceof AssignExpr assignment) {
      return assign(assignment);
    } else if (expression instanceof MethodCallExpr call) {
      return body.calls.call(call, null, false);
    } else if (expression instanceof ConditionalExpr choice) {
      return body.conditions.choose(choice, this::value);
    } else if (expression instanceof CastExpr cast) {
      return cast(cast);
    } else if (expression instanceof InstanceOfExpr test) {
      return body.conditions.instanceOf(test);
    } else if (expression instanceof ObjectCreationExpr creation) {
      return body.creations.object(creation);
    } else if (expression instanceof ArrayCreationExpr creation) {
      return body.creations.array(creation);
    } else if (expression instanceof SwitchExpr choice) {
      return new Switches(body).expression(choice);
    } else if (expression instanceof ThisExpr self) {
      return body.names.instance(
          self.getTypeName().map(body.names::classNamed).orElse(body.lexicalClass()));
    } else if (expression instanceof SuperExpr parent) {
      return body.names.parent(parent);
    } else if (expression instanceof ClassExpr literal) {
      return body.routines
          .constants()
          .classObject(body.table().names().type(literal.getType()).supported());
    }
    throw Refusal.unsupported("this expression, in this place,", "assign it to a variable first");
  }

  private Operand binary(BinaryExpr binary) {
    BinaryExpr.Operator operator = binary.getOperator();
    if (operator == BinaryExpr.Operator.AND || operator == BinaryExpr.Operator.OR) {
      return body.conditions.shortCircuit(binary);
    } else if (operator == BinaryExpr.Operator.PLUS) {
      return new Concatenation(body, binary).value();
    }
    Operand left = value(binary.getLeft());
    Operand right = value(binary.getRight());
    boolean equality =
        operator == BinaryExpr.Operator.EQUALS || operator == BinaryExpr.Operator.NOT_EQUALS;
    if (!equality || !left.type().isReference()) {
      return Arithmetic.binary(operator, left, right, body.code);
    }
    Expr same = Arithmetic.same(left.expr(), right.reference().expr());
    boolean constant = left.constant() && right.constant();
    if (!constant) {
      body.code.emit(new Instruction.Compare(left.expr(), right.expr(), true));
    }
    return new Operand(
        operator == BinaryExpr.Operator.EQUALS ? same : Expr.not(same), Basic.BOOLEAN, constant);
  }

  private Operand step(UnaryExpr unary) {
    Storage target = body.names.storageOf(body.names.meaning(unary.getExpression()));
    Operand before = target.load().integral();
    Operand kept =
        unary.isPostfix() && target instanceof Storage.OfLocal
            ? body.code.copy(before).operand()
            : before;
    Expr changed =
        Expr.binary(
            stepOf(unary) > 0 ? Operator.ADD : Operator.SUBTRACT, before.expr(), Expr.of(1));
    Operand after = target.store(Arithmetic.cast(new Operand(changed, Basic.LONG), target.type()));
    return unary.isPostfix() ? kept : after;
  }

  private Operand assign(AssignExpr assignment) {
    Storage target = body.names.storageOf(body.names.meaning(assignment.getTarget()));
    BinaryExpr.Operator operator = assignment.getOperator().toBinaryOperator().orElse(null);
    if (operator == null) {
      FieldInfo field = target instanceof Storage.OfField stored ? stored.field() : null;
      if (field != null) {
        Ports.requireFixedArray(body, field, assignment);
      }
      return target.store(valueFor(assignment.getValue(), target.type(), field));
    }
    Operand before = target.load();
    Operand result =
        operator == BinaryExpr.Operator.PLUS
            ? new Concatenation(body, before).add(assignment.getValue()).value()
            : Arithmetic.binary(operator, before, value(assignment.getValue()), body.code);
    return target.store(Arithmetic.cast(result, target.type()));
  }

  private Operand cast(CastExpr cast) {
    JavaType type = body.table().names().type(cast.getType()).supported();
    Operand random =
        type.isIntegral() ? ChanceModels.scaled(body, cast.getExpression(), type) : null;
    if (random != null) {
      return random;
    }
    Calls.Argument argument = body.calls.argument(cast.getExpression());
    if (argument.type().equals(Overloads.FUNCTION)
        || !argument.type().isReference()
        || !type.isReference()
        || argument.type().isSubtypeOf(type)) {
      return Arithmetic.cast(argument.to(type.isIntegral() ? argument.type() : type), type);
    }
    Local subject = body.code.copy(argument.to(argument.type()));
    Target failed = new Target();
    Target end = new Target();
    body.code.emit(new Instruction.Filter(subject, type, failed));
    body.code.jump(end);
    body.code.mark(failed);
    body.code.guard(Arithmetic.same(subject.load(), Operand.NULL.expr()), ClassCastException.class);
    body.code.mark(end);
    return new Operand(subject.load(), type);
  }
}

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
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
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
    return value(expression, null);
  }

  /** The hint is the type that the value will be wanted as. It only guides inference. */
  Operand value(Expression expression, @Nullable GenericType hint) {
    Operand value = located(expression, () -> body.code.bounded(compile(expression, hint)));
    body.routines.typed.accept(expression, value.type());
    return value;
  }

  /** Compiles an expression whose value is not used. */
  void discard(Expression expression) {
    located(
        expression,
        () ->
            expression instanceof MethodCallExpr call
                ? body.calls.call(call, Basic.VOID, null)
                : compile(expression, null));
  }

  /** A value for a variable of that type, which is the field if one is given. */
  Operand valueFor(Expression expression, GenericType type, @Nullable FieldInfo field) {
    return located(
        expression,
        () -> {
          if (expression instanceof ArrayInitializerExpr elements) {
            return body.creations.array(type.erased().supported(), elements);
          }
          return expression instanceof MethodCallExpr call && field != null
              ? body.conversions.assign(body.calls.call(call, type, field), type)
              : body.calls.argument(expression, type).to(type);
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

  private Operand compile(Expression expression, @Nullable GenericType hint) {
    if (expression instanceof LiteralExpr literal) {
      Operand value = Literals.of(literal, body.heap());
      if (literal.isStringLiteralExpr() && body.method.owner().isLibrary()) {
        body.heap().noteSpelledByModel(value.expr());
      }
      return value;
    } else if (expression instanceof EnclosedExpr enclosed) {
      return value(enclosed.getInner(), hint);
    } else if (expression instanceof NameExpr
        || expression instanceof FieldAccessExpr
        || expression instanceof ArrayAccessExpr) {
      return body.names.valueOf(body.names.meaning(expression));
    } else if (expression instanceof BinaryExpr binary) {
      return binary(binary);
    } else if (expression instanceof UnaryExpr unary) {
      return stepOf(unary) == 0 ? unary(unary) : step(unary);
    } else if (expression instanceof AssignExpr assignment) {
      return assign(assignment);
    } else if (expression instanceof MethodCallExpr call) {
      return body.calls.call(call, hint == Basic.VOID ? null : hint, null);
    } else if (expression instanceof ConditionalExpr choice) {
      return body.conditions.choose(choice, hint);
    } else if (expression instanceof CastExpr cast) {
      return cast(cast);
    } else if (expression instanceof InstanceOfExpr test) {
      return body.conditions.instanceOf(test);
    } else if (expression instanceof ObjectCreationExpr creation) {
      return body.creations.object(creation, hint);
    } else if (expression instanceof ArrayCreationExpr creation) {
      return body.creations.array(creation);
    } else if (expression instanceof SwitchExpr choice) {
      return new SwitchCompiler(body).expression(choice, hint);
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
    boolean equality =
        operator == BinaryExpr.Operator.EQUALS || operator == BinaryExpr.Operator.NOT_EQUALS;
    Operand left = value(binary.getLeft());
    left = equality ? left : body.conversions.unboxed(left);
    Runnable unboxLeft = body.code.reserveUnboxing(left);
    Operand right = value(binary.getRight());
    if (!equality || !left.type().isReference() || !right.type().isReference()) {
      unboxLeft.run();
      return Arithmetic.binary(
          operator, body.conversions.unboxed(left), body.conversions.unboxed(right), body);
    }
    boolean constant = left.constant() && right.constant();
    Expr same = Arithmetic.same(left.expr(), right.expr());
    // In a model, `==` compares the numbers of objects and nothing else.
    if (!constant && !body.method.owner().isLibrary()) {
      body.code.emit(new Instruction.RequireIdentity(left.expr(), right.expr()));
      same =
          mayBeBox(left.type()) && mayBeBox(right.type())
              ? body.calls.helper("same", left, right).expr()
              : same;
    }
    return new Operand(
        operator == BinaryExpr.Operator.EQUALS ? same : Expr.not(same), Basic.BOOLEAN, constant);
  }

  boolean mayBeBox(JavaType type) {
    return type.primitive() != null
        || (type instanceof ClassInfo named
            && named.isLibrary()
            && body.table().library(Integer.class).isSubtypeOf(type));
  }

  private Operand unary(UnaryExpr unary) {
    Operand operand = body.conversions.unboxed(value(unary.getExpression()));
    if (!operand.type().isFloating()) {
      return Arithmetic.unary(unary.getOperator(), operand);
    }
    return unary.getOperator() == UnaryExpr.Operator.MINUS
        ? new FloatingPoint(body).negate(operand)
        : operand;
  }

  private Operand step(UnaryExpr unary) {
    Storage target = body.names.storageOf(body.names.meaning(unary.getExpression()));
    Operand before = target.load();
    Operand kept =
        unary.isPostfix() && target instanceof Storage.OfLocal
            ? body.code.copy(before).operand()
            : before;
    Operand number = body.conversions.unboxed(before);
    Operand changed =
        number.type().isFloating()
            ? new FloatingPoint(body)
                .binary(
                    BinaryExpr.Operator.PLUS,
                    number,
                    new Operand(Expr.of(stepOf(unary)), Basic.INT, true))
            : new Operand(
                Expr.binary(
                    stepOf(unary) > 0 ? Operator.ADD : Operator.SUBTRACT,
                    number.integral().expr(),
                    Expr.of(1)),
                Basic.LONG);
    Operand after = update(target, changed);
    return unary.isPostfix() ? kept : after;
  }

  /** Stores the result of an operator, cast to the type of the variable. */
  private Operand update(Storage target, Operand result) {
    Basic primitive = target.type().erased().primitive();
    return target.store(
        body.conversions.assign(
            primitive == null ? result : body.conversions.cast(result, primitive), target.type()));
  }

  private Operand assign(AssignExpr assignment) {
    Storage target = body.names.storageOf(body.names.meaning(assignment.getTarget()));
    BinaryExpr.Operator operator = assignment.getOperator().toBinaryOperator().orElse(null);
    if (operator == null) {
      FieldInfo field = target instanceof Storage.OfField stored ? stored.field() : null;
      if (field != null) {
        SourcesAndSinks.requireFixedArray(body, field, assignment);
      }
      return target.store(valueFor(assignment.getValue(), target.type(), field));
    }
    Operand before = target.load();
    Operand result =
        operator == BinaryExpr.Operator.PLUS
            ? new Concatenation(body, before).add(assignment.getValue()).value()
            : Arithmetic.binary(
                operator,
                body.conversions.unboxed(before),
                body.conversions.unboxed(value(assignment.getValue())),
                body);
    return update(target, result);
  }

  private Operand cast(CastExpr cast) {
    GenericType type = body.table().names().generic(cast.getType());
    Operand random =
        type == Basic.INT || type == Basic.LONG
            ? ClockAndRandom.scaled(body, cast.getExpression())
            : null;
    if (random != null) {
      return body.conversions.cast(random, type);
    }
    CallCompiler.Argument argument = body.calls.argument(cast.getExpression(), null);
    return argument.function() != null
        ? argument.to(type)
        : body.conversions.cast(argument.to(argument.type()), type);
  }
}

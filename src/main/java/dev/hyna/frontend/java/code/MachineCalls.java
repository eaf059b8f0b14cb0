package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.program.Expr;
import dev.hyna.program.Variable;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Compiles the calls of {@code hyna.Machine}, on which the models of the library are built. That
 * class says what each does.
 */
record MachineCalls(Body body) {
  static boolean isCall(CallCompiler.Callee callee) {
    return !callee.candidates().isEmpty()
        && callee.candidates().get(0).owner().isLibrary()
        && callee.candidates().get(0).owner().name().equals("hyna.Machine");
  }

  Operand compile(MethodCallExpr call, CallCompiler.Callee callee) {
    Assembler code = body.code;
    JavaType type = callee.candidates().get(0).result();
    if (callee.name().equals("await")) {
      return await(call.getArgument(0));
    } else if (callee.name().startsWith("update")) {
      return update(call, !callee.name().equals("update"));
    }
    List<Operand> arguments = call.getArguments().stream().map(body.expressions::value).toList();
    Expr first = arguments.isEmpty() ? Operand.NULL.expr() : arguments.get(0).expr();
    return switch (callee.name()) {
      case "cut" -> effect(new Instruction.Cut(text(first)));
      case "die" -> effect(new Instruction.Die(first));
      case "requireIdentity" ->
          effect(new Instruction.RequireIdentity(first, arguments.get(1).expr()));
      case "guess" -> effect(new Instruction.Guess(text(first)));
      case "refuse" ->
          effect(
              new Instruction.Refuse(
                  Refusal.unsupported(text(first), text(arguments.get(1).expr()))));
      case "cells" -> code.compute(type, Instruction.NewCells::new);
      case "arrayLike" ->
          code.compute(
              arguments.get(0).declared(),
              to -> new Instruction.NewLike(to, first, arguments.get(1).expr()));
      case "sameText" ->
          code.compute(
              type, to -> new Instruction.SameText(to, arguments.get(0), arguments.get(1)));
      case "hashesByIdentity" -> describe(first, Instruction.Property.HASHES_BY_IDENTITY);
      case "hasOwnText" -> describe(first, Instruction.Property.HAS_OWN_TEXT);
      case "holdsLock" -> code.compute(type, Instruction.HoldsLock::new);
      case "currentThread" -> code.compute(type, Instruction.CurrentThread::new);
      case "isOfCharacters" -> describe(first, Instruction.Property.OF_CHARACTERS);
      case "charAt" ->
          code.compute(type, to -> new Instruction.CharAt(to, first, arguments.get(1).expr()));
      case "copy" -> code.compute(type, to -> new Instruction.Clone(to, first));
      case "member" -> new Reflection(body).find(arguments.get(0), arguments.get(1).expr());
      case "fieldType" -> new Reflection(body).typeOf(first);
      case "readField" -> new Reflection(body).read(first, arguments.get(1));
      case "writeField" -> new Reflection(body).write(first, arguments.get(1), arguments.get(2));
      case "callMethod" -> new Reflection(body).call(first, arguments.get(1), arguments.get(2));
      case "isHandled" -> code.compute(type, Instruction.IsHandled::new);
      case "isAlone" -> code.compute(type, Instruction.IsAlone::new);
      case "now" -> code.compute(type, Instruction.Now::new);
      case "guessIfActing" ->
          effect(new Instruction.Watch(text(first), arguments.get(1).expr().is(true)));
      case "hasWrittenSince" ->
          code.compute(type, to -> new Instruction.HasWritten(to, first, arguments.get(1).expr()));
      case "isTime" -> code.compute(type, to -> new Instruction.IsTime(to, first));
      case "withinCells" -> code.compute(type, to -> new Instruction.WithinCells(to, first));
      case "isNever" -> code.compute(type, to -> new Instruction.IsNever(to, first));
      case "uncaught" -> body.routines.constants().stream(Channel.UNCAUGHT.name());
      case "draw", "drawInt", "drawLong", "drawFraction" ->
          SourcesAndSinks.input(
              body,
              new Instruction.Source(
                  "random", type, Variable.Level.NEITHER, null, Instruction.Timing.DRAW),
              arguments.isEmpty() ? null : first);
      case "either" -> {
        Local result = code.copy(new Operand(Expr.of(false), type));
        code.perhaps(() -> code.move(result, Expr.of(true)));
        yield result.operand();
      }
      default -> throw new IllegalStateException("no primitive " + callee.name());
    };
  }

  private String text(Expr constant) {
    return body.heap().object(constant).text();
  }

  private Operand describe(Expr object, Instruction.Property property) {
    return body.code.compute(Basic.BOOLEAN, to -> new Instruction.Describe(to, object, property));
  }

  private Operand effect(Instruction instruction) {
    body.code.emit(instruction);
    return Operand.NOTHING;
  }

  private Operand await(Expression condition) {
    int start = body.code.size();
    Expr guard = body.expressions.value(condition).expr();
    List<Instruction.Load> loads =
        body.code.since(start).stream()
            .filter(instruction -> !(instruction instanceof Instruction.Guard))
            .map(Instruction.Load.class::cast)
            .toList();
    body.code.truncate(start);
    return effect(new Instruction.Await(loads, guard));
  }

  private Operand update(MethodCallExpr call, boolean interruptible) {
    Storage.OfField place =
        (Storage.OfField) body.names.storageOf(body.names.meaning(call.getArgument(0)));
    List<UnaryOperator<Expr>> functions =
        call.getArguments().stream()
            .skip(1)
            .map(lambda -> inline((LambdaExpr) lambda, place.type()))
            .toList();
    return new Operand(
        interruptible
            ? ConcurrencyModels.updateUnlessInterrupted(
                body, place.field(), place.holder(), functions.get(0), functions.get(1))
            : body.code.update(place.field(), place.holder(), functions.get(0), functions.get(1)),
        place.type());
  }

  /** A lambda whose body is an expression over its parameter and locals, and cannot fail. */
  private UnaryOperator<Expr> inline(LambdaExpr lambda, GenericType type) {
    return old -> {
      int scope = body.scope.size();
      int size = body.code.size();
      Local parameter = body.bind(lambda.getParameter(0).getName(), type);
      body.scope.bind(new LocalScope.Binding(parameter, new Operand(old, type)));
      Expr result = pure(lambda.getExpressionBody().orElseThrow());
      body.scope.shrinkTo(scope);
      if (body.code.size() != size) {
        throw new IllegalStateException("not one expression: " + lambda);
      }
      return result;
    };
  }

  private Expr pure(Expression expression) {
    return expression instanceof ConditionalExpr choice
        ? Expr.conditional(
            pure(choice.getCondition()), pure(choice.getThenExpr()), pure(choice.getElseExpr()))
        : body.expressions.value(expression).expr();
  }
}

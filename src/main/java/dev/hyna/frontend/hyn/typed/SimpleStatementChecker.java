package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Sign;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Channel;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks the statements that hold no other statement. Null means that there is an error. */
final class SimpleStatementChecker {
  private final Errors errors;
  private final ExpressionChecker expressions;
  private final CallChecker calls;

  SimpleStatementChecker(Errors errors, ExpressionChecker expressions) {
    this.errors = errors;
    this.expressions = expressions;
    this.calls = expressions.calls;
  }

  @Nullable Statement assign(Item.Assign assign, LexicalScope scope) {
    Span span = assign.target().span();
    Expression target = expressions.place(assign.target(), scope, Symbol.Kind.VARIABLE);
    Expression value = expressions.any(assign.value(), scope);
    if (target == null || value == null) {
      return null;
    }
    Sign sign = assign.operator();
    if (value.shape() instanceof Shape.Scalar && expressions.single(target, span) == null) {
      return null;
    }
    boolean onBooleans =
        (sign == Sign.AMPERSAND || sign == Sign.BAR || sign == Sign.CARET)
            && Shape.BOOL.accepts(target.shape());
    if (sign != null
        && !onBooleans
        && expressions.require(target, span, Shape.INTEGER, "each side of " + sign) == null) {
      return null;
    }
    return expressions.require(
                value, assign.value().span(), target.shape(), "the value for " + span.quoted())
            == null
        ? null
        : new Statement.Assign(target, sign == null ? null : sign.operator(), value, assign.span());
  }

  /** Adds locals to the scope. Their initializer still sees the names that they hide. */
  Statement declare(Item.Variables variables, LexicalScope scope) {
    if (variables.label() != Item.Label.VAR
        || variables.level() != null
        || variables.where() != null) {
      errors.add(
          HynError.MISPLACED,
          variables.span(),
          "variables with a label or a `where` are declared at the top level, outside all braces",
          "move it there, or declare a local with `var`");
    }
    Shape type = expressions.types.type(variables.type(), scope);
    Term written = variables.initial();
    Expression initial = written == null ? null : expressions.any(written, scope);
    List<Symbol.Storage> locals = new ArrayList<>();
    for (Item.Declarator declarator : variables.declarators()) {
      Shape shape = expressions.types.array(type, declarator.lengths(), scope);
      if (shape == null) {
        scope.declare(declarator.name(), new Symbol.Broken(Symbol.Kind.VARIABLE));
        continue;
      }
      if (written != null) {
        expressions.filling(
            initial, written, shape, "the value for " + declarator.name().span().quoted());
      }
      locals.add(Symbol.Storage.variable(declarator.name(), shape));
      scope.declare(declarator.name(), locals.get(locals.size() - 1));
    }
    return new Statement.Declare(locals, initial, variables.span());
  }

  Statement emit(Item.Emit emit, LexicalScope scope) {
    scope.find(emit.action(), Symbol.Kind.ACTION);
    boolean carries =
        calls.takes(emit.arguments(), 0, 1, emit.span(), "emit Open;` or `emit Open(x);")
            && !emit.arguments().isEmpty();
    return new Statement.Emit(
        emit.action().text(),
        carries ? expressions.single(emit.arguments().get(0), scope) : null,
        emit.span());
  }

  @Nullable Statement read(List<Term> arguments, Span span, LexicalScope scope) {
    Expression target =
        calls.takes(arguments, 1, 1, span, "read(x);")
            ? expressions.place(arguments.get(0), scope, Symbol.Kind.VARIABLE)
            : null;
    return target == null ? null : new Statement.Read(target, span);
  }

  @Nullable Statement output(List<Term> arguments, Span span, LexicalScope scope) {
    if (!calls.takes(arguments, 1, 2, span, "output(x);` or `output(channel, x);")) {
      return null;
    }
    if (arguments.size() == 2 && arguments.get(0) instanceof Term.Text text) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          span,
          "`output` shows one value, and what stands before it is a channel",
          "write "
              + Errors.quote("output(" + text.spelling() + ");")
              + " as a statement of its own");
      return null;
    }
    String channel =
        arguments.size() == 1
            ? Channel.OUT.name()
            : calls.named(arguments.get(0), Symbol.Kind.CHANNEL, scope);
    Expression value = expressions.single(arguments.get(arguments.size() - 1), scope);
    return channel == null || value == null ? null : new Statement.Output(channel, value, span);
  }

  @Nullable Statement assertion(List<Term> arguments, Span span, LexicalScope scope) {
    return calls.takes(arguments, 1, 1, span, "assert(x > 0);")
        ? new Statement.Assert(expressions.condition(arguments.get(0), scope).condition(), span)
        : null;
  }

  @Nullable Statement synchronize(
      Statement.Operation operation, List<Term> arguments, Span span, LexicalScope scope) {
    boolean onMutex =
        operation == Statement.Operation.LOCK || operation == Statement.Operation.UNLOCK;
    if (!calls.takes(
        arguments,
        1,
        1,
        span,
        operation.name().toLowerCase(Locale.ROOT) + (onMutex ? "(m);" : "(s);"))) {
      return null;
    }
    Expression resource =
        expressions.single(
            expressions.place(
                arguments.get(0), scope, onMutex ? Symbol.Kind.MUTEX : Symbol.Kind.SEMAPHORE),
            arguments.get(0).span());
    return resource == null ? null : new Statement.Synchronize(operation, resource, span);
  }

  @Nullable Statement call(Item.Call call, LexicalScope scope) {
    if (!CallChecker.isBuiltIn(call.name(), scope)) {
      Expression.Call checked =
          scope.find(call.name(), Symbol.Kind.PROCEDURE) instanceof Procedure callee
              ? calls.call(callee, call.arguments(), call.span(), scope)
              : null;
      return checked == null ? null : new Statement.Invoke(checked, call.span());
    }
    return switch (call.name().text()) {
      case "acquire", "wait" ->
          synchronize(Statement.Operation.ACQUIRE, call.arguments(), call.span(), scope);
      case "release", "signal" ->
          synchronize(Statement.Operation.RELEASE, call.arguments(), call.span(), scope);
      case "send", "receive" -> transfer(call, scope);
      default -> {
        errors.add(
            HynError.MISPLACED,
            call.span(),
            call.span().quoted() + " is a value, not a statement",
            "use it, as in " + Errors.quote("x := " + call.span().text() + ";"));
        yield null;
      }
    };
  }

  private @Nullable Statement transfer(Item.Call call, LexicalScope scope) {
    if (!calls.takes(call.arguments(), 2, 2, call.span(), call.name().text() + "(q, x);")) {
      return null;
    }
    Symbol.Storage queue =
        expressions.place(call.arguments().get(0), scope, Symbol.Kind.QUEUE)
                instanceof Expression.Stored stored
            ? stored.storage()
            : null;
    if (queue == null) {
      if (call.arguments().get(0) instanceof Term.Selection) {
        calls.named(call.arguments().get(0), Symbol.Kind.QUEUE, scope);
      }
      return null;
    }
    Shape element = ((Shape.Array) queue.shape()).element();
    Term other = call.arguments().get(1);
    if (call.name().text().equals("send")) {
      Expression value =
          expressions.typed(other, scope, element, "what is sent to " + queue.name().quoted());
      return value == null ? null : new Statement.Send(queue, value, call.span());
    }
    Expression target =
        expressions.require(
            expressions.place(other, scope, Symbol.Kind.VARIABLE),
            other.span(),
            element,
            "what receives from " + queue.name().quoted());
    return target == null ? null : new Statement.Receive(queue, target, call.span());
  }
}

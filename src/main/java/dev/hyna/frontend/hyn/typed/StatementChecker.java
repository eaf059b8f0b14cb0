package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks blocks, branches, loops and threads, and what may stand in each. A statement with an error
 * is left out.
 */
final class StatementChecker {
  /** Whether a {@code break} or a {@code return} has something to leave. */
  private enum JumpTarget {
    NONE,
    OPEN,
    IN_OTHER_THREAD;

    JumpTarget inThread() {
      return this == NONE ? NONE : IN_OTHER_THREAD;
    }
  }

  /** Where a statement stands. */
  private record Context(LexicalScope scope, JumpTarget loop, JumpTarget call, boolean isAtomic) {
    Context inBlock() {
      return new Context(scope.inner(), loop, call, isAtomic);
    }

    Context inLoop() {
      return new Context(scope, JumpTarget.OPEN, call, isAtomic);
    }

    Context inThread() {
      return new Context(scope.inner(), loop.inThread(), call.inThread(), isAtomic);
    }
  }

  private final Errors errors;
  private final SizeMeter meter;
  private final ExpressionChecker expressions;
  private final SimpleStatementChecker simple;

  /** The procedure whose body is being checked, and how many threads that body starts. */
  private @Nullable Procedure current;

  private int threads;

  StatementChecker(ExpressionChecker expressions, Errors errors, SizeMeter meter) {
    this.errors = errors;
    this.meter = meter;
    this.expressions = expressions;
    this.simple = new SimpleStatementChecker(errors, expressions);
  }

  Statement.Block main(List<Item> items, LexicalScope top, Span whole) {
    return new Statement.Block(
        statements(
            items.stream()
                .filter(
                    item -> !(item instanceof Item.Declaration || item instanceof Item.Variables))
                .toList(),
            new Context(top, JumpTarget.NONE, JumpTarget.NONE, false)),
        whole);
  }

  void procedure(Procedure procedure, LexicalScope top) {
    current = procedure;
    threads = 0;
    expressions.calls.enter(procedure);
    LexicalScope scope = top.anywhere();
    for (Procedure.Parameter parameter : procedure.parameters()) {
      scope.declare(
          parameter.name(),
          Objects.requireNonNullElse(parameter.storage(), new Symbol.Broken(Symbol.Kind.VARIABLE)));
    }
    Item.Block body = procedure.declaration.body();
    procedure.isOneExpression =
        body.items().size() == 1 && body.items().get(0) instanceof Item.Return;
    procedure.body = block(body, new Context(scope, JumpTarget.NONE, JumpTarget.OPEN, false));
    if (procedure.result() != null
        && FallThrough.canComplete(procedure.body)
        && !errors.mayBeDeclared("return")) {
      Span end = new Span(body.span().file(), body.span().end() - 1, body.span().end());
      errors.add(
          SourceDiagnostic.error(
                  HynError.MISSING_RETURN,
                  procedure.name().quoted() + " can reach its end without a `return`",
                  procedure.name().span())
              .withLabel(end, "a run can get here")
              .withHelp(
                  "end it with a `return` that gives " + TypeWording.describe(procedure.result())));
    }
  }

  private Statement.Block block(Item.Block block, Context outer) {
    meter.descend(1, block.span());
    List<Statement> statements = statements(block.items(), outer.inBlock());
    meter.ascend(1);
    return new Statement.Block(statements, block.span());
  }

  private List<Statement> statements(List<Item> items, Context context) {
    List<Statement> statements = new ArrayList<>();
    for (Item item : items) {
      Statement statement = statement(item, context);
      if (statement != null) {
        statements.add(statement);
      }
    }
    return statements;
  }

  private @Nullable Statement statement(Item item, Context context) {
    meter.grow(1, item.span());
    LexicalScope scope = context.scope();
    if (item instanceof Item.Assign assign) {
      return simple.assign(assign, scope);
    } else if (item instanceof Item.Variables variables) {
      return simple.declare(variables, scope);
    } else if (item instanceof Item.Block block) {
      return block(block, context);
    } else if (item instanceof Item.If choice) {
      return choice(choice, context);
    } else if (context.isAtomic()
        && !(item instanceof Item.Command command && command.verb() == Item.Verb.SKIP)) {
      errors.add(
          HynError.MISPLACED,
          item.span(),
          item.span().quoted() + " cannot stand in the block of an `atomic` or an `await`",
          "that block is a single step, and holds only assignments, `if` and `skip`; protect anything longer with `lock` and `unlock`");
      return null;
    } else if (item instanceof Item.Emit emit) {
      return simple.emit(emit, scope);
    } else if (item instanceof Item.Call call) {
      return simple.call(call, scope);
    } else if (item instanceof Item.Command command) {
      return command(command, context);
    } else if (item instanceof Item.Return result) {
      return result(result, context);
    } else if (item instanceof Item.Atomic atomic) {
      return expressions.calls.inOneStep(
          atomic.condition() == null ? "an `atomic`" : "an `await`", () -> atomic(atomic, scope));
    } else if (item instanceof Item.Either either) {
      List<Statement.Block> branches = new ArrayList<>();
      for (Item.Block branch : either.branches()) {
        branches.add(block(branch, context));
      }
      return new Statement.Either(branches, item.span());
    } else if (item instanceof Item.Loop loop) {
      return new Statement.Loop(
          expressions.condition(loop.condition(), scope),
          block(loop.body(), context.inLoop()),
          List.of(),
          loop.testsFirst(),
          item.span());
    } else if (item instanceof Item.For loop) {
      Context inner = context.inBlock();
      List<Statement> statements = statements(loop.first(), inner);
      statements.add(
          new Statement.Loop(
              expressions.condition(loop.condition(), inner.scope()),
              block(loop.body(), inner.inLoop()),
              statements(loop.next(), inner),
              true,
              item.span()));
      return new Statement.Block(statements, item.span());
    } else if (item instanceof Item.OverRange range) {
      return range.asThreads() ? copies(range, context) : count(range, context);
    } else if (item instanceof Item.Parallel parallel) {
      return parallel(parallel, context);
    }
    errors.add(
        HynError.MISPLACED,
        item.span(),
        item.span().quoted() + " must stand at the top level, outside all braces",
        "only `var` declares something inside a block");
    ((Item.Declaration) item).names().forEach(name -> errors.noteUnparsed(name.text()));
    return null;
  }

  private @Nullable Statement command(Item.Command command, Context context) {
    Span span = command.span();
    List<Term> arguments = command.arguments();
    return switch (command.verb()) {
      case SKIP -> new Statement.Skip(span);
      case READ -> simple.read(arguments, span, context.scope());
      case OUTPUT -> simple.output(arguments, span, context.scope());
      case ASSERT -> simple.assertion(arguments, span, context.scope());
      case LOCK -> simple.synchronize(Statement.Operation.LOCK, arguments, span, context.scope());
      case UNLOCK ->
          simple.synchronize(Statement.Operation.UNLOCK, arguments, span, context.scope());
      case BREAK, CONTINUE -> {
        if (context.loop() == JumpTarget.NONE) {
          errors.add(
              HynError.MISPLACED,
              span,
              span.quoted() + " is not inside a loop",
              current == null ? null : "it cannot leave a loop of the procedure's caller");
        } else if (context.loop() == JumpTarget.IN_OTHER_THREAD) {
          errors.add(
              HynError.MISPLACED,
              span,
              span.quoted() + " cannot leave a parallel branch",
              "the loop belongs to another thread; set a variable that its condition tests");
        }
        yield new Statement.Jump(command.verb() == Item.Verb.BREAK, span);
      }
    };
  }

  private @Nullable Statement result(Item.Return result, Context context) {
    Span span = result.span();
    Term value = result.value();
    if (current == null) {
      errors.add(
          HynError.MISPLACED,
          span,
          "`return` is not inside a procedure or a function",
          value == null
              ? "put the rest of the program in an `else`"
              : "a value is shown with `output(x);`");
      return null;
    }
    String name = current.name().quoted();
    if (context.call() == JumpTarget.IN_OTHER_THREAD) {
      errors.add(
          HynError.MISPLACED,
          span,
          "`return` cannot leave a parallel branch",
          "store the value in a variable, and return after the threads have finished");
    } else if (value == null && current.declaration.result() != null) {
      errors.add(
          HynError.MISSING_RETURN, span, name + " has a result, so this `return` needs a value");
    } else if (value != null && current.declaration.result() == null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          span,
          name + " has no result, so it cannot return a value",
          "the result's type follows the parameters, as in `func f(x : u8) : bool { ... }`");
    }
    return new Statement.Return(
        value == null
            ? null
            : expressions.typed(value, context.scope(), current.result(), "the result of " + name),
        span);
  }

  private Statement atomic(Item.Atomic atomic, LexicalScope scope) {
    Term condition = atomic.condition();
    return new Statement.Atomic(
        condition == null ? null : expressions.condition(condition, scope).condition(),
        block(atomic.body(), new Context(scope, JumpTarget.NONE, JumpTarget.NONE, true)),
        atomic.span());
  }

  private Statement choice(Item.If choice, Context context) {
    List<Statement.Arm> arms = new ArrayList<>();
    for (Item.Arm arm : choice.arms()) {
      arms.add(
          new Statement.Arm(
              expressions.condition(arm.condition(), context.scope()), block(arm.body(), context)));
    }
    Item.Block otherwise = choice.otherwise();
    return new Statement.If(
        arms, otherwise == null ? null : block(otherwise, context), choice.span());
  }

  /** The bounds of a range may be variables; they are evaluated once, before the first round. */
  private @Nullable Statement count(Item.OverRange loop, Context outer) {
    Expression first;
    Expression last;
    Shape shape = Shape.INTEGER;
    if (loop.range() instanceof Term.Range range) {
      first = expressions.typed(range.lower(), outer.scope(), shape, "a bound");
      last = expressions.typed(range.upper(), outer.scope(), shape, "a bound");
      expressions.types.requireOrdered(
          range,
          "a range counts up; count down with "
              + Errors.quote(
                  "for (var %1$s := %2$s; %1$s >= %3$s; %1$s--)"
                      .formatted(
                          loop.index().text(),
                          range.lower().span().text(),
                          range.upper().span().text())));
    } else {
      Type type = expressions.types.values(loop.range(), outer.scope());
      first = type == null ? null : Expression.of(new Value.Int(type.min()));
      last = type == null ? null : Expression.of(new Value.Int(type.max()));
      shape = type == null ? null : new Shape.Scalar(type);
    }
    Symbol.Storage counter =
        shape == null ? null : new Symbol.Storage(Symbol.Kind.VARIABLE, loop.index(), shape, true);
    Context context = outer.inBlock().inLoop();
    context
        .scope()
        .declare(
            loop.index(),
            Objects.requireNonNullElse(counter, new Symbol.Broken(Symbol.Kind.VARIABLE)));
    Statement.Block body = block(loop.body(), context);
    return counter == null || first == null || last == null
        ? null
        : new Statement.Count(counter, first, last, body, loop.heading());
  }

  private Statement parallel(Item.Parallel parallel, Context context) {
    Map<String, Span> names = new HashMap<>();
    List<Statement.Branch> branches = new ArrayList<>();
    for (Item.Branch branch : parallel.branches()) {
      Term.Name given = branch.name();
      Span span = branch.body().span();
      if (given != null) {
        errors.isNew(given, names);
      }
      String name =
          given != null
              ? given.text()
              : branch.body() instanceof Item.Call
                  ? span.text()
                  : "branch " + (branches.size() + 1);
      Statement body =
          branch.body() instanceof Item.Block block
              ? block(block, context.inThread())
              : statement(branch.body(), context.inThread());
      branches.add(
          new Statement.Branch(
              name, given != null, body == null ? new Statement.Skip(span) : body, span));
    }
    return new Statement.Parallel(branches, parallel.span());
  }

  private @Nullable Statement copies(Item.OverRange copies, Context context) {
    Type range = expressions.types.values(copies.range(), context.scope());
    if (range == null || range.size().signum() <= 0) {
      if (range != null) {
        errors.warn(
            HynError.EMPTY_RANGE,
            copies.range().span(),
            "the range "
                + Errors.quote(range.toString())
                + " is empty, so no thread runs this block");
      }
      Context unused = context.inThread();
      unused.scope().declare(copies.index(), new Symbol.Broken(Symbol.Kind.CONSTANT));
      block(copies.body(), unused);
      return null;
    }
    List<Statement.Branch> branches = new ArrayList<>();
    for (BigInteger i = range.min(); i.compareTo(range.max()) <= 0; i = i.add(BigInteger.ONE)) {
      if (++threads >= Limits.THREADS.max()) {
        throw errors.stop(Limits.THREADS, copies.heading());
      }
      Value value = range.valueOf(i);
      Context copy = context.inThread();
      copy.scope()
          .declare(copies.index(), new Symbol.Fixed(Symbol.Kind.CONSTANT, Expression.of(value)));
      branches.add(
          new Statement.Branch(
              copies.index().text() + " = " + value,
              false,
              block(copies.body(), copy),
              copies.heading()));
    }
    return new Statement.Parallel(branches, copies.heading());
  }
}

package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithBody;
import com.github.javaparser.ast.stmt.AssertStmt;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.BreakStmt;
import com.github.javaparser.ast.stmt.CatchClause;
import com.github.javaparser.ast.stmt.ContinueStmt;
import com.github.javaparser.ast.stmt.EmptyStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.LabeledStmt;
import com.github.javaparser.ast.stmt.LocalClassDeclarationStmt;
import com.github.javaparser.ast.stmt.LocalRecordDeclarationStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchStmt;
import com.github.javaparser.ast.stmt.SynchronizedStmt;
import com.github.javaparser.ast.stmt.ThrowStmt;
import com.github.javaparser.ast.stmt.TryStmt;
import com.github.javaparser.ast.stmt.YieldStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.Type;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.source.Span;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Compiles statements. */
final class StatementCompiler {
  private static final Set<String> EXHAUSTION =
      Set.of("OutOfMemoryError", "StackOverflowError", "VirtualMachineError");

  private static final Set<String> LABELS = Set.of("Secret", "Public", "Range");

  private final Body body;

  StatementCompiler(Body body) {
    this.body = body;
  }

  void compile(Statement statement) {
    body.at(body.span(statement), () -> dispatch(statement, List.of()));
  }

  void block(List<Statement> statements) {
    body.scope.nested(() -> statements.forEach(this::compile));
  }

  private void dispatch(Statement statement, List<String> labels) {
    if (statement instanceof LabeledStmt labelled) {
      List<String> all =
          Stream.concat(labels.stream(), Stream.of(labelled.getLabel().getIdentifier())).toList();
      Target end = new Target();
      body.jumps.inside(
          new JumpCompiler.Breakable(all, end, null, false),
          () -> dispatch(labelled.getStatement(), all));
      body.code.mark(end);
    } else if (statement instanceof ExpressionStmt simple) {
      effect(simple.getExpression());
    } else if (statement instanceof BlockStmt block) {
      block(block.getStatements());
    } else if (statement instanceof IfStmt choice) {
      branch(choice);
    } else if (statement instanceof NodeWithBody<?>) {
      new LoopCompiler(body, labels).compile(statement);
    } else if (statement instanceof SwitchStmt choice) {
      new SwitchCompiler(body).statement(choice);
    } else if (statement instanceof TryStmt attempt) {
      attempt(attempt);
    } else if (statement instanceof SynchronizedStmt locked) {
      Span lock = body.span(locked.getExpression());
      body.code.site =
          new Span(
              lock.file(),
              body.span(locked).start(),
              Math.max(lock.end(), body.span(locked.getBody()).start() - 1));
      synchronize(body.expressions.value(locked.getExpression()).reference(), locked.getBody());
    } else if (statement instanceof LocalClassDeclarationStmt local) {
      body.creations.declare(local.getClassDeclaration());
    } else if (statement instanceof AssertStmt claim) {
      if (body.routines.constants().assertsAreOn()) {
        Target end = new Target();
        body.conditions.jump(claim.getCheck(), true, end);
        body.calls.helper(
            "failAssert",
            claim.getMessage().map(body.expressions::value).stream().toArray(Operand[]::new));
        body.code.mark(end);
      }
    } else if (!(statement instanceof EmptyStmt
        || statement instanceof LocalRecordDeclarationStmt)) {
      leave(statement);
    }
  }

  private void leave(Statement statement) {
    if (statement instanceof ReturnStmt exit) {
      body.jumps.returnValue(
          exit.getExpression()
              .map(value -> body.expressions.valueFor(value, body.method.declaredResult(), null))
              .orElseGet(() -> Operand.NOTHING.to(body.method.result())));
    } else if (statement instanceof BreakStmt exit) {
      body.jumps.breakOut(exit.getLabel().map(SimpleName::getIdentifier).orElse(null));
    } else if (statement instanceof ContinueStmt exit) {
      body.jumps.continueLoop(exit.getLabel().map(SimpleName::getIdentifier).orElse(null));
    } else if (statement instanceof YieldStmt exit) {
      body.jumps.yieldValue(exit.getExpression());
    } else if (statement instanceof ThrowStmt exit) {
      Expr exception =
          body.expressions
              .valueFor(exit.getExpression(), body.table().library(Throwable.class), null)
              .expr();
      body.code.requireObject(exception);
      body.code.emit(new Instruction.Throw(exception));
    } else {
      throw Refusal.invalid("this statement cannot stand here");
    }
  }

  /** A declaration, or an expression that stands as a statement. */
  void effect(Expression expression) {
    if (!(expression instanceof VariableDeclarationExpr declaration)) {
      body.expressions.discard(expression);
      return;
    }
    for (VariableDeclarator variable : declaration.getVariables()) {
      Expression initializer = variable.getInitializer().orElse(null);
      Operand inferred =
          initializer != null && isInferred(variable) ? body.expressions.value(initializer) : null;
      Local local =
          declare(declaration, variable, inferred == null ? Basic.VOID : inferred.declared());
      if (initializer != null) {
        Operand value =
            inferred != null
                ? inferred
                : body.expressions.valueFor(initializer, local.declared(), null);
        if (initializer.isMethodCallExpr() && !body.isAssigned(variable.getNameAsString())) {
          body.code.define(local, value.expr());
        } else {
          body.code.move(local, value.expr());
        }
        if (declaration.isFinal() && value.constant()) {
          body.scope.bind(new LocalScope.Binding(local, value));
        }
      }
    }
  }

  Local declare(
      VariableDeclarationExpr declaration, VariableDeclarator variable, GenericType inferred) {
    for (AnnotationExpr annotation : declaration.getAnnotations()) {
      if (LABELS.contains(annotation.getName().getIdentifier())) {
        throw new Refusal(
            JavaCode.JAVA_LABEL,
            "a local variable cannot have a label",
            body.span(annotation),
            "label a field or a parameter of the entry method, or call secretInt()");
      }
    }
    return body.bind(
        variable.getName(),
        isInferred(variable) ? inferred : body.table().names().generic(variable.getType()));
  }

  private static boolean isInferred(VariableDeclarator variable) {
    return variable.getType().isVarType()
        || (variable.getType().isClassOrInterfaceType()
            && variable.getType().asClassOrInterfaceType().getNameAsString().equals("var"));
  }

  private void branch(IfStmt choice) {
    Target otherwise = new Target();
    Target end = new Target();
    body.conditions.jump(choice.getCondition(), false, otherwise);
    block(List.of(choice.getThenStmt()));
    body.code.jump(end);
    body.code.mark(otherwise);
    choice.getElseStmt().map(List::of).ifPresent(this::block);
    body.code.mark(end);
  }

  private void attempt(TryStmt attempt) {
    for (CatchClause clause : attempt.getCatchClauses()) {
      for (var caught : caughtBy(clause)) {
        if (caught instanceof ClassOrInterfaceType named
            && EXHAUSTION.contains(named.getNameAsString())) {
          throw Refusal.unsupported(
                  "catching `" + named.getNameAsString() + "`",
                  "memory and stack are taken never to run out, so test the size instead")
              .at(body.span(caught));
        }
      }
    }
    Runnable tried =
        () -> body.scope.nested(() -> withResources(attempt.getResources(), attempt.getTryBlock()));
    Runnable handled =
        attempt.getCatchClauses().isEmpty()
            ? tried
            : () ->
                body.code.attempt(tried, exception -> handle(attempt.getCatchClauses(), exception));
    attempt
        .getFinallyBlock()
        .ifPresentOrElse(last -> body.jumps.protect(handled, () -> compile(last)), handled);
  }

  private void withResources(List<Expression> resources, BlockStmt block) {
    if (resources.isEmpty()) {
      compile(block);
      return;
    }
    Operand resource;
    if (resources.get(0) instanceof VariableDeclarationExpr declaration) {
      effect(declaration);
      resource =
          Objects.requireNonNull(body.scope.lookUp(declaration.getVariable(0).getNameAsString()))
              .local()
              .operand();
    } else {
      resource = body.code.copy(body.expressions.value(resources.get(0))).operand();
    }
    Runnable close =
        () ->
            body.at(
                body.span(resources.get(0)),
                () ->
                    body.code.when(
                        Arithmetic.isObject(resource.expr()),
                        () -> body.calls.on(resource, "close")));
    body.jumps.protect(
        () -> withResources(resources.subList(1, resources.size()), block),
        close,
        exception ->
            body.code.attempt(
                close,
                later -> body.calls.on(exception.operand(), "addSuppressed", later.operand())));
  }

  private static List<? extends Type> caughtBy(CatchClause clause) {
    Type written = clause.getParameter().getType();
    return written.isUnionType() ? written.asUnionType().getElements() : List.of(written);
  }

  private void handle(List<CatchClause> clauses, Local exception) {
    Target end = new Target();
    for (CatchClause clause : clauses) {
      Parameter parameter = clause.getParameter();
      Target next = new Target();
      body.at(
          body.span(parameter),
          () ->
              body.scope.nested(
                  () -> {
                    Target matched = new Target();
                    List<ClassInfo> types = new ArrayList<>();
                    for (var name : caughtBy(clause)) {
                      if (!(body.table().names().type(name).supported()
                          instanceof ClassInfo type)) {
                        throw Refusal.invalid("this cannot be caught");
                      }
                      Target other = new Target();
                      types.add(type);
                      body.code.emit(new Instruction.Filter(exception, type, other));
                      body.code.jump(matched);
                      body.code.mark(other);
                    }
                    body.code.jump(next);
                    body.code.mark(matched);
                    ClassInfo common =
                        types.get(0).ancestors().stream()
                            .filter(
                                bound -> types.stream().allMatch(type -> type.isSubtypeOf(bound)))
                            .findFirst()
                            .orElseThrow();
                    body.code.move(body.bind(parameter.getName(), common), exception.load());
                    compile(clause.getBody());
                    body.code.jump(end);
                  }));
      body.code.mark(next);
    }
    body.code.emit(new Instruction.Throw(exception.load()));
    body.code.mark(end);
  }

  void synchronize(Operand object, BlockStmt block) {
    Lock monitor = Lock.monitor(body.table(), body.code, body.code.copy(object).load());
    Span whole = body.span(block);
    body.code.requireObject(monitor.object());
    body.code.emit(new Instruction.RequireIdentity(monitor.object(), monitor.object()));
    if (!body.method.owner().isLibrary()
        && (body.expressions.mayBeBox(object.type())
            || body.table().library(PrintStream.class).isSubtypeOf(object.type()))) {
      body.calls.helper("requireLockable", object);
    }
    monitor.acquire();
    body.jumps.protect(
        () -> compile(block),
        () ->
            body.at(
                new Span(whole.file(), Math.max(whole.start(), whole.end() - 1), whole.end()),
                monitor::release));
  }
}

package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.stmt.DoStmt;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.WhileStmt;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Compiles one loop. */
final class LoopCompiler {
  private final Body body;
  private final List<String> labels;
  private final Target end = new Target();

  LoopCompiler(Body body, List<String> labels) {
    this.body = body;
    this.labels = labels;
  }

  void compile(Statement loop) {
    if (loop instanceof WhileStmt plain) {
      body.code.loop(
          () -> {
            test(plain.getCondition());
            iterate(plain.getBody());
          });
    } else if (loop instanceof DoStmt plain) {
      body.code.loop(
          () -> {
            iterate(plain.getBody());
            test(plain.getCondition());
          });
    } else if (loop instanceof ForStmt counted) {
      counted(counted);
    } else {
      body.scope.nested(() -> each((ForEachStmt) loop));
    }
    body.code.mark(end);
  }

  /**
   * The variables of the first part end with the loop, but those of a pattern in its test may not.
   */
  private void counted(ForStmt loop) {
    List<LocalScope.Binding> patterns = new ArrayList<>();
    body.scope.nested(
        () -> {
          loop.getInitialization().forEach(this::effect);
          int declared = body.scope.size();
          body.code.loop(
              () -> {
                loop.getCompare().ifPresent(this::test);
                patterns.addAll(body.scope.since(declared));
                iterate(loop.getBody());
                loop.getUpdate().forEach(this::effect);
              });
        });
    patterns.forEach(body.scope::bind);
  }

  private void each(ForEachStmt loop) {
    Span first = body.span(loop.getVariable());
    body.code.site =
        new Span(
            first.file(),
            first.start(),
            Math.max(first.end(), body.span(loop.getIterable()).end()));
    Operand array = body.code.copy(body.expressions.value(loop.getIterable())).operand();
    if (loop.getVariable().getVariables().size() != 1) {
      throw Refusal.invalid("this loop needs one variable");
    } else if (!(array.type() instanceof JavaType.Array)) {
      Operand iterator = body.calls.on(array, "iterator");
      body.code.loop(
          () -> {
            body.code.emit(
                new Instruction.Branch(
                    body.calls.on(iterator, "hasNext").expr(), false, end, true));
            round(loop, body.calls.on(iterator, "next"));
          });
      return;
    }
    body.code.count(
        body.names.length(array).expr(),
        index ->
            round(
                loop,
                body.code.compute(
                    array.declared().component(),
                    to -> new Instruction.LoadElement(to, array.expr(), index))));
  }

  private void round(ForEachStmt loop, Operand element) {
    Local variable =
        body.statements.declare(
            loop.getVariable(), loop.getVariableDeclarator(), element.declared());
    body.code.move(variable, body.conversions.assign(element, variable.declared()).expr());
    iterate(loop.getBody());
  }

  private void effect(Expression expression) {
    body.at(body.span(expression), () -> body.statements.effect(expression));
  }

  private void test(Expression condition) {
    body.conditions.jump(condition, false, end);
  }

  private void iterate(Statement inner) {
    Target continued = new Target();
    body.jumps.inside(
        new JumpCompiler.Breakable(labels, end, continued, true),
        () -> body.statements.block(List.of(inner)));
    body.code.mark(continued);
  }
}

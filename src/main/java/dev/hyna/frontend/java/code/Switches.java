package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.PatternExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import com.github.javaparser.ast.stmt.SwitchStmt;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Compiles one switch, as a chain of tests followed by its arms. */
final class Switches {
  private final Body body;
  private final Target end = new Target();

  Switches(Body body) {
    this.body = body;
  }

  void statement(SwitchStmt choice) {
    body.jumps.inside(
        new Jumps.Breakable(List.of(), end, null, true),
        () -> compile(choice.getSelector(), choice.getEntries(), false));
  }

  Operand expression(SwitchExpr choice) {
    Jumps.Yielding region =
        new Jumps.Yielding(body.code.temporary(Basic.VOID), end, new ArrayList<>());
    body.jumps.inside(region, () -> compile(choice.getSelector(), choice.getEntries(), true));
    return body.code.retype(region.result(), Arithmetic.common(region.values()));
  }

  private void compile(Expression written, List<SwitchEntry> entries, boolean yields) {
    Span site = body.code.site;
    body.code.site = body.span(written);
    Operand selector = new SwitchTable(body).select(written, entries);
    selector = new Operand(body.code.hold(selector).load(), selector.type());
    if (selector.type().isEnum() || selector.type().is(String.class)) {
      body.code.requireObject(selector.expr());
    } else {
      selector.to(Basic.INT);
    }
    List<Target> arms = new ArrayList<>();
    Target fallback = end;
    for (SwitchEntry entry : entries) {
      Target arm = new Target();
      arms.add(arm);
      fallback = entry.isDefault() || entry.getLabels().isEmpty() ? arm : fallback;
      for (Expression label : entry.getLabels()) {
        Span whole = body.span(entry);
        body.code.site =
            new Span(whole.file(), whole.start(), Math.max(whole.start(), body.span(label).end()));
        body.code.emit(
            new Instruction.Branch(
                Arithmetic.same(selector.expr(), constant(label, selector)), true, arm, true));
      }
    }
    body.code.site = site;
    body.code.jump(fallback);
    body.scope.nested(
        () -> {
          for (int i = 0; i < arms.size(); i++) {
            body.code.mark(arms.get(i));
            arm(entries.get(i), yields);
          }
        });
    body.code.mark(end);
  }

  private Expr constant(Expression label, Operand selector) {
    FieldInfo field =
        selector.type().isEnum() && label instanceof NameExpr name
            ? ((ClassInfo) selector.type()).field(name.getNameAsString())
            : null;
    if (field != null && field.isEnumConstant()) {
      return body.heap().constant(field).reference();
    }
    Operand value = label instanceof PatternExpr ? Operand.NULL : body.expressions.value(label);
    if (!value.constant()) {
      throw Refusal.unsupported("a `case` that is no constant", "use `if` and `instanceof`")
          .at(body.span(label));
    }
    if (selector.type().isReference()) {
      body.code.emit(new Instruction.Compare(selector.expr(), value.expr(), false));
    }
    return value.to(selector.type()).expr();
  }

  private void arm(SwitchEntry entry, boolean yields) {
    for (Statement statement : entry.getStatements()) {
      if (yields
          && entry.getType() == SwitchEntry.Type.EXPRESSION
          && statement instanceof ExpressionStmt result) {
        // A refusal here refuses the whole switch, whose type depends on each of its values.
        body.jumps.yieldValue(body.expressions.value(result.getExpression()));
      } else {
        body.statements.compile(statement);
      }
    }
    if (entry.getType() != SwitchEntry.Type.STATEMENT_GROUP) {
      body.code.jump(end);
    }
  }
}

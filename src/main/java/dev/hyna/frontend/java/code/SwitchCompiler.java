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
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles one switch, as a chain of tests followed by its arms. */
final class SwitchCompiler {
  private final Body body;
  private final Target end = new Target();

  SwitchCompiler(Body body) {
    this.body = body;
  }

  void statement(SwitchStmt choice) {
    body.jumps.inside(
        new JumpCompiler.Breakable(List.of(), end, null, true),
        () -> compile(choice.getSelector(), choice.getEntries(), false));
  }

  Operand expression(SwitchExpr choice, @Nullable GenericType hint) {
    JumpCompiler.Yielding region = new JumpCompiler.Yielding(new ArrayList<>(), hint);
    body.jumps.inside(region, () -> compile(choice.getSelector(), choice.getEntries(), true));
    if (region.arrivals().isEmpty()) {
      throw Refusal.invalid("this switch gives no value");
    }
    // Where no case matches, the compiled program and its enum or sealed class do not agree.
    body.code.guard(Expr.of(false), IncompatibleClassChangeError.class);
    return body.conversions.join(
        region.arrivals(),
        body.conversions.common(
            region.arrivals().stream().map(Conversions.Arrival::value).toList(), hint));
  }

  private void compile(Expression written, List<SwitchEntry> entries, boolean yields) {
    Span site = body.code.site;
    body.code.site = body.span(written);
    Operand selected = new EnumSwitchMap(body).select(written, entries);
    List<Expression> labels =
        entries.stream().flatMap(entry -> entry.getLabels().stream()).toList();
    Operand selector = new Operand(body.code.hold(selected).load(), selected.declared());
    if (selector.type().isReference() && labels.stream().noneMatch(Expression::isNullLiteralExpr)) {
      body.code.requireObject(selector.expr());
    }
    List<List<LocalScope.Binding>> variables = new ArrayList<>();
    List<Target> arms = new ArrayList<>();
    Target fallback = end;
    for (SwitchEntry entry : entries) {
      Target arm = new Target();
      arms.add(arm);
      fallback = entry.isDefault() || entry.getLabels().isEmpty() ? arm : fallback;
      int declared = body.scope.size();
      for (Expression label : entry.getLabels()) {
        Span whole = body.span(entry);
        body.code.site =
            new Span(whole.file(), whole.start(), Math.max(whole.start(), body.span(label).end()));
        test(label, entry, selector, arm);
      }
      variables.add(body.scope.since(declared));
      body.scope.shrinkTo(declared);
    }
    body.code.site = site;
    body.code.jump(fallback);
    body.scope.nested(
        () -> {
          for (int i = 0; i < arms.size(); i++) {
            body.code.mark(arms.get(i));
            int declared = body.scope.size();
            variables.get(i).forEach(body.scope::bind);
            arm(entries.get(i), yields);
            if (!variables.get(i).isEmpty()) {
              body.scope.shrinkTo(declared);
            }
          }
        });
    body.code.mark(end);
  }

  /** Jumps to the arm where the label matches. */
  private void test(Expression label, SwitchEntry entry, Operand selector, Target arm) {
    Target next = new Target();
    if (label instanceof PatternExpr pattern) {
      body.conditions.match(pattern, selector, false, next);
      entry.getGuard().ifPresent(guard -> body.conditions.jump(guard, false, next));
      body.code.jump(arm);
    } else {
      if (selector.type().isReference() && !label.isNullLiteralExpr()) {
        body.code.emit(
            new Instruction.Branch(Arithmetic.isNull(selector.expr()), true, next, false));
      }
      body.code.emit(new Instruction.Branch(matches(label, selector), true, arm, true));
    }
    body.code.mark(next);
  }

  private Expr matches(Expression label, Operand selector) {
    FieldInfo field =
        selector.type().isEnum() && label instanceof NameExpr name
            ? ((ClassInfo) selector.type()).field(name.getNameAsString())
            : null;
    if (field != null && field.isEnumConstant()) {
      return Arithmetic.same(selector.expr(), body.heap().constant(field).reference());
    }
    Operand value = body.expressions.value(label);
    if (value.type() == Basic.NULL || value.type().isEnum()) {
      return Arithmetic.same(selector.expr(), value.expr());
    } else if (!value.constant()) {
      throw Refusal.invalid("this `case` is no constant").at(body.span(label));
    }
    return value.type().isReference()
        ? body.code
            .compute(
                Basic.BOOLEAN, to -> new Instruction.SameText(to, selector.to(value.type()), value))
            .expr()
        : Arithmetic.same(
            body.conversions.assign(selector, Basic.INT).expr(), value.integral().expr());
  }

  private void arm(SwitchEntry entry, boolean yields) {
    for (Statement statement : entry.getStatements()) {
      if (yields
          && entry.getType() == SwitchEntry.Type.EXPRESSION
          && statement instanceof ExpressionStmt result) {
        // A refusal here refuses the whole switch, whose type depends on each of its values.
        body.jumps.yieldValue(result.getExpression());
      } else {
        body.statements.compile(statement);
      }
    }
    if (entry.getType() != SwitchEntry.Type.STATEMENT_GROUP) {
      body.code.jump(end);
    }
  }
}

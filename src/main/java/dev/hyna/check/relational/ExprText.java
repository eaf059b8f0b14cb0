package dev.hyna.check.relational;

import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import java.util.stream.Collectors;

/** Writes an expression as a user would. */
final class ExprText implements Expr.Visitor<String> {
  private ExprText() {}

  static String of(Expr expr) {
    return expr.accept(new ExprText());
  }

  private String operand(Expr expr) {
    String text = expr.accept(this);
    return expr.operands().size() > 1 ? "(" + text + ")" : text;
  }

  @Override
  public String constant(Expr.Constant constant) {
    return constant.value().toString();
  }

  @Override
  public String load(Expr.Load load) {
    Expr index = load.place().index();
    return load.place().variable().name() + (index == null ? "" : "[" + index.accept(this) + "]");
  }

  @Override
  public String not(Expr.Not not) {
    return not.operand() instanceof Expr.Binary test && test.operator().compares()
        ? comparison(test, negated(test.operator()))
        : "!" + operand(not.operand());
  }

  @Override
  public String binary(Expr.Binary binary) {
    return binary.operator().compares()
        ? comparison(binary, sign(binary.operator()))
        : operand(binary.left()) + " " + sign(binary.operator()) + " " + operand(binary.right());
  }

  private String comparison(Expr.Binary test, String sign) {
    return test.operands().stream()
        .map(
            side ->
                side instanceof Expr.Binary sum && sum.operator().compareTo(Operator.AND) < 0
                    ? side.accept(this)
                    : operand(side))
        .collect(Collectors.joining(" " + sign + " "));
  }

  private static String negated(Operator comparison) {
    return switch (comparison) {
      case EQUAL -> "!=";
      case NOT_EQUAL -> "==";
      case LESS -> ">=";
      case LESS_OR_EQUAL -> ">";
      case GREATER -> "<=";
      default -> "<";
    };
  }

  private static String sign(Operator operator) {
    return switch (operator) {
      case ADD -> "+";
      case SUBTRACT -> "-";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case REMAINDER -> "%";
      case SHIFT_LEFT -> "<<";
      case SHIFT_RIGHT -> ">>";
      case AND -> "&";
      case OR -> "|";
      case XOR -> "^";
      case EQUAL -> "==";
      case NOT_EQUAL -> "!=";
      case LESS -> "<";
      case LESS_OR_EQUAL -> "<=";
      case GREATER -> ">";
      case GREATER_OR_EQUAL -> ">=";
    };
  }

  @Override
  public String conditional(Expr.Conditional choice) {
    String condition = operand(choice.condition());
    return choice.otherwise().is(false)
        ? condition + " && " + operand(choice.then())
        : choice.then().is(true)
            ? condition + " || " + operand(choice.otherwise())
            : condition + " ? " + operand(choice.then()) + " : " + operand(choice.otherwise());
  }

  @Override
  public String wrap(Expr.Wrap wrap) {
    return "wrapped(" + wrap.operand().accept(this) + ")";
  }

  @Override
  public String running(Expr.Running running) {
    return "running(" + running.thread() + ")";
  }
}

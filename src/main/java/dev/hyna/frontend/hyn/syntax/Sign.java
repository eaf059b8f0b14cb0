package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynLexer;
import dev.hyna.program.Operator;
import dev.hyna.source.Typography;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operators of expressions and formulas. A higher precedence binds more tightly. */
public enum Sign {
  BOTH_WAYS(HynLexer.BOTH_WAYS, 0, null),
  IMPLIES(HynLexer.ARROW, 1, null),
  OR(HynLexer.OR, 2, null),
  AND(HynLexer.AND, 3, null),
  BAR(HynLexer.BAR, 4, Operator.OR),
  CARET(HynLexer.CARET, 5, Operator.XOR),
  AMPERSAND(HynLexer.AMPERSAND, 6, Operator.AND),
  EQUAL(HynLexer.EQUAL, 7, Operator.EQUAL),
  NOT_EQUAL(HynLexer.NOT_EQUAL, 7, Operator.NOT_EQUAL),
  LESS(HynLexer.LESS, 8, Operator.LESS),
  LESS_OR_EQUAL(HynLexer.LESS_OR_EQUAL, 8, Operator.LESS_OR_EQUAL),
  GREATER(HynLexer.GREATER, 8, Operator.GREATER),
  GREATER_OR_EQUAL(HynLexer.GREATER_OR_EQUAL, 8, Operator.GREATER_OR_EQUAL),
  SHIFT_LEFT(HynLexer.SHIFT_LEFT, 9, Operator.SHIFT_LEFT),
  SHIFT_RIGHT(HynLexer.SHIFT_RIGHT, 9, Operator.SHIFT_RIGHT),
  PLUS(HynLexer.PLUS, 10, Operator.ADD),
  MINUS(HynLexer.MINUS, 10, Operator.SUBTRACT),
  TIMES(HynLexer.STAR, 11, Operator.MULTIPLY),
  DIVIDE(HynLexer.SLASH, 11, Operator.DIVIDE),
  REMAINDER(HynLexer.PERCENT, 11, Operator.REMAINDER),
  NOT(HynLexer.NOT, 12, null),
  TILDE(HynLexer.TILDE, 12, null);

  private final int token;
  private final int precedence;
  private final @Nullable Operator operator;

  Sign(int token, int precedence, @Nullable Operator operator) {
    this.token = token;
    this.precedence = precedence;
    this.operator = operator;
  }

  static Sign of(int token) {
    int type = token == HynLexer.EQUALS_SIGN ? HynLexer.EQUAL : token;
    for (Sign sign : values()) {
      if (sign.token == type) {
        return sign;
      }
    }
    throw new IllegalArgumentException("token " + token + " is no operator");
  }

  /** The operator of {@code +=} or {@code ++}. */
  static Sign ofUpdate(String text) {
    String spelling = "`" + Typography.plain(text).substring(0, text.length() - 1) + "`";
    return Stream.of(values())
        .filter(sign -> sign.toString().equals(spelling))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Groups a flat list of operands and signs into chains, each of one precedence. It takes one pass
   * over the list for each level of precedence in it.
   */
  static <T> T group(List<T> operands, List<Sign> signs, BiFunction<List<T>, List<Sign>, T> chain) {
    if (signs.isEmpty()) {
      return operands.get(0);
    }
    int loosest = Integer.MAX_VALUE;
    for (Sign sign : signs) {
      loosest = Math.min(loosest, sign.precedence());
    }
    List<T> parts = new ArrayList<>();
    List<Sign> between = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= signs.size(); i++) {
      if (i == signs.size() || signs.get(i).precedence() == loosest) {
        parts.add(group(operands.subList(start, i + 1), signs.subList(start, i), chain));
        if (i < signs.size()) {
          between.add(signs.get(i));
        }
        start = i + 1;
      }
    }
    return chain.apply(List.copyOf(parts), List.copyOf(between));
  }

  public int precedence() {
    return precedence;
  }

  /** Only for signs that evaluate two operands. */
  public Operator operator() {
    return Objects.requireNonNull(operator);
  }

  /**
   * Whether a chain of such signs may be regrouped, given that a minus flips the signs after it.
   */
  public boolean regroups() {
    return switch (this) {
      case OR, AND, BAR, CARET, AMPERSAND, PLUS, MINUS, TIMES -> true;
      default -> false;
    };
  }

  @Override
  public String toString() {
    return Tokens.spelling(token);
  }
}

package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynLexer;
import dev.hyna.frontend.hyn.grammar.HynParser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/**
 * Reads {@code and}, {@code or}, {@code xor}, {@code mod} and {@code not} as signs where no name
 * could stand. {@code not(e)} could be a call, so the type checker decides that one.
 */
final class WordOperators {
  private static final Map<String, Integer> BINARY =
      Map.of(
          "and", HynLexer.AND, "or", HynLexer.OR, "xor", HynLexer.CARET, "mod", HynLexer.PERCENT);

  private final Tokens tokens;

  /** For each open parenthesis, whether a statement or a declared name may follow its partner. */
  private final Deque<Boolean> headings = new ArrayDeque<>();

  private boolean closedHeading;

  WordOperators(Tokens tokens) {
    this.tokens = tokens;
  }

  /** The type of a token. It must be asked for each in turn, once those before it are settled. */
  int typeAt(int i) {
    int type = tokens.type(i);
    if (type == HynLexer.OPEN) {
      headings.push(Tokens.opensItem(tokens.type(i - 1)) && tokens.type(i - 1) != HynParser.RETURN);
    } else if (type == HynLexer.CLOSE) {
      closedHeading = headings.isEmpty() || headings.pop();
    }
    if (type != HynLexer.NAME) {
      return type;
    }
    int next = tokens.type(i + 1);
    boolean beforeWord =
        switch (next) {
          case HynLexer.NAME -> !tokens.text(i + 1).equals("where");
          case HynLexer.NUMBER, HynLexer.TRUE, HynLexer.FALSE, HynLexer.DECLASSIFY, HynLexer.NOT ->
              true;
          default -> false;
        };
    if (followsOperand(i)) {
      return beforeWord || next == HynLexer.OPEN || next == HynLexer.MINUS || next == HynLexer.TILDE
          ? BINARY.getOrDefault(tokens.text(i), type)
          : type;
    }
    return beforeWord && tokens.text(i).equals("not") && !tokens.isLevel(i) ? HynLexer.NOT : type;
  }

  private boolean followsOperand(int i) {
    return switch (tokens.type(i - 1)) {
      case HynLexer.NAME,
          HynLexer.NUMBER,
          HynLexer.STRING,
          HynLexer.TRUE,
          HynLexer.FALSE,
          HynLexer.CLOSE_BRACKET ->
          true;
      case HynLexer.CLOSE -> !closedHeading;
      default -> false;
    };
  }
}

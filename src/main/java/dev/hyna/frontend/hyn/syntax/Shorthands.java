package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynLexer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Rewrites other spellings to the one that the grammar knows. It drops the words of {@code if (c)
 * then} and {@code while (c) do}, gives {@code for (var i := 0; ...)} its type, and turns the
 * braces of a list into brackets.
 */
final class Shorthands {
  private final Tokens tokens;

  /** For each parenthesis or brace, where its partner is; -1 for every other token. */
  private final int[] partners;

  Shorthands(Tokens tokens) {
    this.tokens = tokens;
    bracketLists();
    partners = new int[tokens.count()];
    Arrays.fill(partners, -1);
    pair(HynLexer.OPEN, HynLexer.CLOSE);
    pair(HynLexer.OPEN_BRACE, HynLexer.CLOSE_BRACE);
  }

  private void pair(int opening, int closing) {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < partners.length; i++) {
      if (tokens.type(i) == opening) {
        open.push(i);
      } else if (tokens.type(i) == closing && !open.isEmpty()) {
        partners[i] = open.pop();
        partners[partners[i]] = i;
      }
    }
  }

  List<CommonToken> rewritten() {
    List<CommonToken> result = new ArrayList<>();
    for (int i = 0; i < partners.length; i++) {
      if (!isFiller(i)) {
        result.add((CommonToken) tokens.get(i));
      }
      if (tokens.type(i - 1) == HynLexer.VAR
          && tokens.type(i - 2) == HynLexer.OPEN
          && tokens.text(i - 3).equals("for")
          && tokens.isAssignmentSign(i + 1)) {
        result.add(impliedAfter(i, HynLexer.COLON, ":"));
        result.add(impliedAfter(i, HynLexer.NAME, "int"));
      }
    }
    return result;
  }

  private boolean isFiller(int i) {
    if (tokens.type(i - 1) != HynLexer.CLOSE) {
      return false;
    }
    int next = tokens.type(i + 1);
    return switch (tokens.type(partners[i - 1] - 1)) {
      case HynLexer.IF ->
          tokens.text(i).equals("then")
              && !tokens.isLevel(i)
              && (next == HynLexer.OPEN_BRACE || Tokens.isWord(next));
      case HynLexer.WHILE -> tokens.type(i) == HynLexer.DO && !beginsDoLoop(i);
      default -> false;
    };
  }

  /** The body of a {@code while} may be a whole {@code do {...} while (c);}. */
  private boolean beginsDoLoop(int i) {
    if (tokens.type(i + 1) != HynLexer.OPEN_BRACE) {
      return false;
    }
    int end = partners[i + 1];
    return tokens.type(end + 1) == HynLexer.WHILE
        && tokens.type(end + 2) == HynLexer.OPEN
        && tokens.type(partners[end + 2] + 1) == HynLexer.SEMICOLON;
  }

  /** A token that covers no text. */
  private CommonToken impliedAfter(int i, int type, String text) {
    CommonToken token = new CommonToken(tokens.get(i));
    token.setType(type);
    token.setText(text);
    token.setStartIndex(token.getStopIndex() + 1);
    return token;
  }

  /** Reads the braces of {@code := {1, 2}} as brackets. No block follows an assignment's sign. */
  private void bracketLists() {
    for (int start = 1; start < tokens.count(); start++) {
      if (tokens.type(start) != HynLexer.OPEN_BRACE || !tokens.isAssignmentSign(start - 1)) {
        continue;
      }
      int end = start + 1;
      int open = 1;
      for (;
          open > 0
              && tokens.type(end) != HynLexer.SEMICOLON
              && tokens.type(end) != Token.EOF
              && !tokens.isAssignmentSign(end);
          end++) {
        open += tokens.braceBalance(end, end + 1);
      }
      for (int i = start; open == 0 && i < end; i++) {
        tokens.setType(
            i,
            switch (tokens.type(i)) {
              case HynLexer.OPEN_BRACE -> HynLexer.OPEN_BRACKET;
              case HynLexer.CLOSE_BRACE -> HynLexer.CLOSE_BRACKET;
              default -> tokens.type(i);
            });
      }
    }
  }
}

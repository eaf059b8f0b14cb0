package dev.hyna.frontend.hyn.syntax;

import static dev.hyna.frontend.hyn.grammar.HynLexer.ASSIGN;
import static dev.hyna.frontend.hyn.grammar.HynLexer.CLOSE;
import static dev.hyna.frontend.hyn.grammar.HynLexer.CLOSE_BRACE;
import static dev.hyna.frontend.hyn.grammar.HynLexer.CLOSE_BRACKET;
import static dev.hyna.frontend.hyn.grammar.HynLexer.ELSE;
import static dev.hyna.frontend.hyn.grammar.HynLexer.NAME;
import static dev.hyna.frontend.hyn.grammar.HynLexer.OPEN_BRACE;
import static dev.hyna.frontend.hyn.grammar.HynLexer.OR;
import static dev.hyna.frontend.hyn.grammar.HynLexer.SEMICOLON;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.SourceDiagnostic;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/**
 * Goes on after a syntax error. A closing sign that is plainly missing is supplied. Otherwise the
 * smallest condition, statement or line of a policy around the error is skipped, and its context
 * keeps the exception, so that later stages leave it out.
 */
final class Recovery extends DefaultErrorStrategy {
  private final Tokens tokens;
  private final Errors errors;
  private int lastBlamed = -1;
  private boolean lostStructure;

  /** How many more braces the whole text opens than it closes, once missing ones are supplied. */
  private int unclosed;

  Recovery(Tokens tokens, Errors errors) {
    this.tokens = tokens;
    this.errors = errors;
    this.unclosed = tokens.braceBalance(0, tokens.count());
  }

  boolean lostStructure() {
    return lostStructure;
  }

  /** Reports a missing token, and says whether to go on as if it were there. */
  boolean supplies(int type, Parser parser) {
    int at = position(parser);
    boolean understood = report(parser, IntervalSet.of(type));
    int found = tokens.type(at);
    if (type == CLOSE_BRACE && SyntaxError.isList(parser.getContext())) {
      if (found != ELSE && found != OR) {
        // Where the brace belongs is a guess, and so would be every further error.
        throw new Errors.Stop();
      }
      unclosed--;
      return true;
    }
    if (type == OPEN_BRACE && unclosed < 0 && startsItem(at)) {
      unclosed++;
      return true;
    }
    return !understood
        && switch (type) {
          case SEMICOLON ->
              found == CLOSE_BRACE
                  || found == Token.EOF
                  || startsItem(at)
                  || (tokens.startsLine(at) && (found == NAME || found == OPEN_BRACE));
          case CLOSE, CLOSE_BRACKET -> found == SEMICOLON || found == OPEN_BRACE;
          default -> false;
        };
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw new InputMismatchException(parser);
  }

  @Override
  public void reportError(Parser parser, RecognitionException e) {
    if (position(parser) != lastBlamed) {
      report(parser, parser.getExpectedTokens());
    }
  }

  /** Says whether the error is a well-known mistake, which is more than a missing token. */
  private boolean report(Parser parser, IntervalSet expected) {
    int at = position(parser);
    SyntaxError error = new SyntaxError(tokens, parser.getContext(), at, expected);
    SourceDiagnostic mistake = Mistakes.recognize(error);
    if (at != lastBlamed) {
      errors.add(mistake != null ? mistake : error.plainly());
    }
    lastBlamed = at;
    return mistake != null;
  }

  @Override
  public void recover(Parser parser, RecognitionException e) {
    ParserRuleContext rule = parser.getContext();
    if (SyntaxError.isLine(rule)) {
      skipLine(parser, rule.start.getTokenIndex());
    } else if (rule.getParent() != null
        && !(rule instanceof HynParser.ConditionContext && skipToBlock(parser))) {
      throw e;
    }
  }

  /**
   * ANTLR calls this before each decision. Between two lines of a list, it reports and skips the
   * tokens that cannot begin a line.
   */
  @Override
  public void sync(Parser parser) {
    if (!SyntaxError.isList(parser.getContext())) {
      return;
    }
    IntervalSet expected =
        parser.getATN().nextTokens(parser.getATN().states.get(parser.getState()));
    for (int at = position(parser);
        tokens.type(at) != Token.EOF && !expected.contains(tokens.type(at));
        at = position(parser)) {
      if (tokens.type(at) == SEMICOLON) {
        parser.getInputStream().consume();
        continue;
      }
      if (unclosed > 0 && followsList(tokens.type(at), parser.getContext())) {
        return;
      }
      report(parser, expected);
      lostStructure |= tokens.type(at) == CLOSE_BRACE;
      if (tokens.type(at) == CLOSE_BRACE) {
        parser.getInputStream().consume();
      } else {
        skipLine(parser, at);
      }
    }
  }

  /**
   * Whether a token, such as {@code else}, would be right if the list had been closed before it.
   */
  private static boolean followsList(int type, ParserRuleContext list) {
    return list instanceof HynParser.BlockContext
        ? type == ELSE || type == OR
        : list.getParent() != null;
  }

  private boolean skipToBlock(Parser parser) {
    int at = position(parser);
    while (tokens.type(at) != OPEN_BRACE) {
      int type = tokens.type(at);
      if (type == SEMICOLON || type == CLOSE_BRACE || type == Token.EOF || Tokens.opensItem(type)) {
        return false;
      }
      at++;
    }
    parser.getInputStream().seek(at);
    return true;
  }

  /** Skips to the end of the line of a list that began at {@code first}, with all its blocks. */
  private void skipLine(Parser parser, int first) {
    int at = position(parser);
    int braces = tokens.braceBalance(first, at);
    // The heading of a `for` holds semicolons that end nothing.
    int semicolonsToPass = 0;
    for (int i = first;
        tokens.type(first) == HynParser.FOR
            && i < tokens.count()
            && tokens.type(i) != OPEN_BRACE
            && (i == first || !tokens.startsLine(i));
        i++) {
      semicolonsToPass += i >= at && tokens.type(i) == SEMICOLON ? 1 : 0;
    }
    for (; tokens.type(at) != Token.EOF; at++) {
      int type = tokens.type(at);
      if (braces <= 0 && at > first && (type == CLOSE_BRACE || isFreshLine(at))) {
        break;
      }
      braces += tokens.braceBalance(at, at + 1);
      boolean ends =
          braces <= 0 && (type == CLOSE_BRACE || (type == SEMICOLON && semicolonsToPass-- <= 0));
      if (ends
          && tokens.type(at + 1) != ELSE
          && tokens.type(at + 1) != OR
          && tokens.type(at + 1) != HynParser.OR_WORD) {
        at++;
        break;
      }
    }
    lostStructure |= braces > 0;
    for (int i = first; i < at; i++) {
      if (Tokens.isWord(tokens.type(i))) {
        errors.noteUnparsed(tokens.name(tokens.get(i)).text());
      }
    }
    parser.getInputStream().seek(at);
    lastBlamed = tokens.type(at) == Token.EOF ? at : lastBlamed;
  }

  /**
   * Whether a statement begins a line of text here, and is not the body of an {@code if} or a loop.
   */
  private boolean isFreshLine(int at) {
    int before = tokens.type(at - 1);
    return startsItem(at)
        && tokens.startsLine(at)
        && before != ELSE
        && before != CLOSE
        && before != HynParser.DO;
  }

  private boolean startsItem(int at) {
    return Tokens.opensItem(tokens.type(at))
        || (tokens.type(at) == NAME && tokens.type(at + 1) == ASSIGN);
  }

  private static int position(Parser parser) {
    return parser.getCurrentToken().getTokenIndex();
  }
}

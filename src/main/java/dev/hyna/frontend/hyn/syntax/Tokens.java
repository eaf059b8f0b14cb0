package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynLexer;
import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Typography;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/** The tokens of a span, with each word settled as a keyword or a name. */
final class Tokens {
  private final SourceFile file;
  private final List<CommonToken> all = new ArrayList<>();
  final Set<String> levels = new HashSet<>();
  private boolean cutShort;

  /** With {@code inPolicy}, the text is read as if it stood between the braces of a policy. */
  Tokens(Span text, boolean inPolicy, Errors errors, Budget budget) {
    file = text.file();
    HynLexer lexer = new HynLexer(new SpanStream(text));
    CommonToken token;
    do {
      token = (CommonToken) lexer.nextToken();
      budget.spend(1);
      if (token.getType() == HynLexer.UNCLOSED_COMMENT) {
        cutShort = true;
        errors.add(
            HynError.SYNTAX,
            new Span(file, token.getStartIndex(), token.getStartIndex() + 2),
            "this comment is never closed",
            "end it with `*/`");
      } else if (token.getType() == HynLexer.HASH_LINE) {
        errors.add(
            HynError.SYNTAX,
            span(token),
            "`#` does not start a comment",
            "comments start with `//`, and a constant is declared as `const N = 3;`");
      } else if (all.size() > Limits.TOKENS.max()) {
        throw errors.stop(Limits.TOKENS, span(all.get(all.size() - 1)));
      } else if ((token.getType() == HynLexer.NAME || token.getType() == HynLexer.STRING)
          && token.getStopIndex() - token.getStartIndex() >= Limits.NAME_LENGTH.max()) {
        throw errors.stop(Limits.NAME_LENGTH, span(token));
      } else {
        joinIncrement(token);
        all.add(token);
      }
    } while (token.getType() != Token.EOF);
    SoftKeywords words = new SoftKeywords(this);
    words.findLevels();
    List<CommonToken> rewritten = new Shorthands(this).rewritten();
    all.clear();
    all.addAll(rewritten);
    words.settle(inPolicy);
  }

  boolean isAssignmentSign(int i) {
    return type(i) == HynLexer.ASSIGN || type(i) == HynLexer.EQUALS_SIGN;
  }

  /** Whether this file declares the word as a level. */
  boolean isLevel(int i) {
    return levels.contains(text(i));
  }

  /**
   * Makes one token of a {@code ++} or {@code --} that no operand follows; {@code 1 --1} is a
   * difference.
   */
  private void joinIncrement(Token next) {
    int last = all.size() - 1;
    int sign = last < 1 ? Token.EOF : type(last);
    boolean ends =
        switch (next.getType()) {
          case HynLexer.SEMICOLON,
              HynLexer.COMMA,
              HynLexer.CLOSE,
              HynLexer.CLOSE_BRACKET,
              HynLexer.CLOSE_BRACE,
              Token.EOF ->
              true;
          default -> opensItem(next.getType()) && next.getType() <= HynLexer.EMIT;
        };
    if (ends
        && (sign == HynLexer.PLUS || sign == HynLexer.MINUS)
        && type(last - 1) == sign
        && get(last - 1).getStopIndex() + 1 == get(last).getStartIndex()) {
      all.get(last - 1).setStopIndex(all.remove(last).getStopIndex());
      all.get(last - 1).setType(HynParser.INCREMENT);
    }
  }

  /** The first code point that no name may hold, or -1. */
  static int strayIn(String name) {
    return Typography.isAscii(name)
        ? -1
        : name.codePoints()
            .filter(
                c ->
                    !Character.isUnicodeIdentifierPart(c)
                        && Character.getType(c) != Character.OTHER_NUMBER
                        && "$'′".indexOf(c) < 0)
            .findFirst()
            .orElse(-1);
  }

  static boolean isWord(int type) {
    return (type >= HynLexer.SECRET && type <= HynLexer.NAME)
        || (type >= HynParser.FOR && type <= HynParser.WHERE);
  }

  /**
   * Whether this is a keyword that a declaration, a statement or a line of a policy begins with.
   */
  static boolean opensItem(int type) {
    return (type >= HynLexer.SECRET && type <= HynLexer.EMIT)
        || (type >= HynParser.FOR && type <= HynParser.THREAD_NAME)
        || type == HynLexer.POLICY
        || type == HynLexer.ACTIONS
        || type == HynLexer.NODE
        || type == HynLexer.ON;
  }

  /** How messages name a keyword or a sign. */
  static String spelling(int type) {
    return type == HynLexer.NAME
        ? "a name"
        : type == Token.EOF
            ? "the end"
            : HynLexer.VOCABULARY.getDisplayName(type).replace('\'', '`');
  }

  /** Whether an unclosed comment hides the rest of the text. */
  boolean isCutShort() {
    return cutShort;
  }

  /** How many more braces the tokens from {@code from} up to {@code to} open than they close. */
  int braceBalance(int from, int to) {
    int balance = 0;
    for (int i = from; i < to; i++) {
      balance += type(i) == HynLexer.OPEN_BRACE ? 1 : type(i) == HynLexer.CLOSE_BRACE ? -1 : 0;
    }
    return balance;
  }

  int count() {
    return all.size();
  }

  TokenStream stream() {
    return new CommonTokenStream(new ListTokenSource(all));
  }

  /** Past either end there is only the end token. */
  Token get(int i) {
    return all.get(i < 0 || i >= all.size() ? all.size() - 1 : i);
  }

  int type(int i) {
    return get(i).getType();
  }

  void setType(int i, int type) {
    all.get(i).setType(type);
  }

  String text(int i) {
    return type(i) == Token.EOF ? "" : get(i).getText();
  }

  boolean startsLine(int i) {
    return i == 0 || span(i - 1).line() < span(i).line();
  }

  Span span(int i) {
    return span(get(i));
  }

  Span span(Token token) {
    return new Span(file, token.getStartIndex(), token.getStopIndex() + 1);
  }

  /** The text of a rule, without its closing semicolon. */
  Span span(ParserRuleContext rule) {
    int last = rule.stop.getTokenIndex();
    return new Span(
        file,
        rule.start.getStartIndex(),
        get(type(last) == HynLexer.SEMICOLON ? last - 1 : last).getStopIndex() + 1);
  }

  /** Where a token that is missing before this one belongs: at the end of the one before. */
  Span gapBefore(int i) {
    int at = i == 0 ? get(0).getStartIndex() : get(i - 1).getStopIndex() + 1;
    return new Span(file, at, at);
  }

  Term.Name name(Token token) {
    return new Term.Name(Typography.plain(token.getText()), span(token));
  }
}

package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynLexer;
import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Typography;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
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
  private final Set<String> levels = new HashSet<>();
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
    bracketLists();
    findLevels();
    List<CommonToken> rewritten = new Shorthands(this).rewritten();
    all.clear();
    all.addAll(rewritten);
    settleWords(inPolicy);
  }

  /** Reads the braces of {@code := {1, 2}} as brackets. No block follows an assignment's sign. */
  private void bracketLists() {
    for (int start = 1; start < all.size(); start++) {
      if (type(start) != HynLexer.OPEN_BRACE || !isAssignmentSign(start - 1)) {
        continue;
      }
      int end = start + 1;
      int open = 1;
      for (;
          open > 0
              && type(end) != HynLexer.SEMICOLON
              && type(end) != Token.EOF
              && !isAssignmentSign(end);
          end++) {
        open += braceBalance(end, end + 1);
      }
      for (int i = start; open == 0 && i < end; i++) {
        all.get(i)
            .setType(
                switch (type(i)) {
                  case HynLexer.OPEN_BRACE -> HynLexer.OPEN_BRACKET;
                  case HynLexer.CLOSE_BRACE -> HynLexer.CLOSE_BRACKET;
                  default -> type(i);
                });
      }
    }
  }

  boolean isAssignmentSign(int i) {
    return type(i) == HynLexer.ASSIGN || type(i) == HynLexer.EQUALS_SIGN;
  }

  /**
   * A level may be called {@code secret} or {@code public}, which are then names wherever a level
   * can stand.
   */
  private void findLevels() {
    for (int i = 0; i < all.size(); i++) {
      boolean goesOn = type(i) == HynLexer.NAME && followsItem(i) && text(i).equals("levels");
      for (int at = i + 1; goesOn && (type(at) == HynLexer.NAME || isPlainLabel(at)); at += 2) {
        all.get(at).setType(HynLexer.NAME);
        levels.add(text(at));
        goesOn = type(at + 1) == HynLexer.LESS || type(at + 1) == HynLexer.COMMA;
      }
    }
    for (int i = 1; i < all.size(); i++) {
      if (isPlainLabel(i) && type(i - 1) == HynLexer.OPEN && isLevel(i)) {
        all.get(i).setType(HynLexer.NAME);
      }
    }
  }

  private boolean isPlainLabel(int i) {
    return type(i) == HynLexer.SECRET || type(i) == HynLexer.PUBLIC;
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

  private void settleWords(boolean startsInPolicy) {
    BitSet inPolicies = new BitSet();
    boolean inPolicy = startsInPolicy;
    int braces = 0;
    for (int i = 0; i < all.size(); i++) {
      CommonToken token = all.get(i);
      int type = token.getType();
      if (type == HynLexer.NAME) {
        token.setType(strayIn(token.getText()) < 0 ? type : HynLexer.STRAY);
      } else if (type == HynLexer.POLICY && opensPolicy(i)) {
        inPolicy = true;
        braces = 0;
      } else if (isWord(type) && !(inPolicy ? isKeywordInPolicy(i) : type <= HynLexer.FALSE)) {
        token.setType(HynLexer.NAME);
      } else if (type == HynLexer.OPEN_BRACE) {
        braces++;
      } else if (type == HynLexer.CLOSE_BRACE
          ? --braces <= 0
          : type == HynLexer.SEMICOLON && braces == 0) {
        inPolicy = false;
      }
      inPolicies.set(i, inPolicy);
    }
    SoftKeywords.settle(this, inPolicies);
  }

  private boolean opensPolicy(int i) {
    return type(i - 1) != HynLexer.ENUM
        && !text(i - 1).equals("record")
        && type(i - 1) != HynLexer.POLICY
        && (type(i + 1) == HynLexer.OPEN_BRACE
            || (isWord(type(i + 1)) && (followsItem(i) || type(i + 2) == HynLexer.OPEN_BRACE)));
  }

  /** A name is never followed directly by another word, so a word that is must be a keyword. */
  private boolean isKeywordInPolicy(int i) {
    return switch (type(i)) {
      case HynLexer.TRUE, HynLexer.FALSE -> true;
      case HynLexer.DETERMINISTIC -> type(i - 1) == HynLexer.ACTIONS;
      case HynLexer.ACTIONS, HynLexer.NODE, HynLexer.ON ->
          isWord(type(i + 1)) || (i > 0 && followsItem(i));
      case HynLexer.FORALL, HynLexer.EXISTS -> isWord(type(i + 1));
      default -> false;
    };
  }

  private boolean followsItem(int i) {
    int before = type(i - 1);
    return i == 0
        || before == HynLexer.SEMICOLON
        || before == HynLexer.OPEN_BRACE
        || before == HynLexer.CLOSE_BRACE;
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

package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/**
 * The place where the parser met a token that it did not expect. Here a <em>line</em> is one
 * declaration, statement, node or transition, however it is laid out, and a <em>list</em> is a
 * sequence of them, such as a block.
 */
record SyntaxError(Tokens tokens, ParserRuleContext rule, int at, IntervalSet expected) {
  /** Whether the rule is a sequence of lines. */
  static boolean isList(ParserRuleContext rule) {
    int index = rule.getRuleIndex();
    return index == HynParser.RULE_file
        || index == HynParser.RULE_block
        || index == HynParser.RULE_members
        || index == HynParser.RULE_edges;
  }

  /** Whether the rule is a declaration, a statement, a node or a transition. */
  static boolean isLine(ParserRuleContext rule) {
    int index = rule.getRuleIndex();
    return index == HynParser.RULE_item
        || index == HynParser.RULE_member
        || index == HynParser.RULE_edge;
  }

  /** Whether the token stands where a new line of a list should begin. */
  boolean isBetweenLines() {
    return isList(rule) && expected.size() > 1;
  }

  /** The first token of the line that holds the error. */
  int first() {
    ParserRuleContext line = rule;
    while (!isLine(line) && line.getParent() != null) {
      line = line.getParent();
    }
    return isBetweenLines() ? at : line.start.getTokenIndex();
  }

  int found() {
    return tokens.type(at);
  }

  boolean expects(int type) {
    return expected.contains(type);
  }

  boolean isWithin(int ruleIndex) {
    for (ParserRuleContext outer = rule; outer != null; outer = outer.getParent()) {
      if (outer.getRuleIndex() == ruleIndex) {
        return true;
      }
    }
    return false;
  }

  /** An error that covers the tokens from one to another. */
  SourceDiagnostic blame(int from, int to, String message, String help) {
    return SourceDiagnostic.error(
            HynError.SYNTAX,
            message,
            tokens.span(from).through(tokens.span(tokens.type(to) == Token.EOF ? from : to)))
        .withHelp(help);
  }

  /** What was expected and what was found, with the usual form of the line as help. */
  SourceDiagnostic plainly() {
    if (isBetweenLines()) {
      return SourceDiagnostic.error(
          HynError.SYNTAX,
          "expected " + wanted() + ", but found " + Errors.quote(tokens.text(at)),
          tokens.span(at));
    }
    if (isList(rule) && expects(HynParser.CLOSE_BRACE)) {
      Span open = tokens.span(unclosedBrace());
      return SourceDiagnostic.error(
              HynError.SYNTAX,
              "expected `}` to close the `{` on line " + open.line(),
              tokens.gapBefore(at))
          .withLabel(open, "this is not closed");
    }
    boolean lineEnds = found() == Token.EOF || tokens.startsLine(at);
    String after = at == 0 ? "" : " after " + Errors.quote(tokens.text(at - 1));
    String instead = lineEnds ? "" : ", but found " + Errors.quote(tokens.text(at));
    SourceDiagnostic error =
        SourceDiagnostic.error(
            HynError.SYNTAX, "expected " + wanted() + after + instead, tokens.gapBefore(at));

    boolean plainlyMissing =
        expects(HynParser.SEMICOLON) && (lineEnds || found() == HynParser.CLOSE_BRACE);
    return error.withHelp(plainlyMissing ? null : usualForm());
  }

  private String wanted() {
    if (isBetweenLines()) {
      return expects(HynParser.NODE)
          ? "`node` or `actions deterministic`"
          : expects(HynParser.ON) ? "`on` or `}`" : "a statement or a declaration";
    } else if (expects(HynParser.NUMBER)) {
      return rule.getParent() instanceof HynParser.BoundContext
              && tokens.type(at - 1) == HynParser.COLON
          ? "a type"
          : "a value";
    } else if (expects(HynParser.TRUE)) {
      return "a formula";
    } else if (expects(HynParser.ASSIGN)) {
      return rule instanceof HynParser.ConstantContext ? "`=`" : "`:=`";
    } else if (expects(HynParser.NAME) && expected.size() > 1) {
      return expects(HynParser.OPEN_BRACE) ? "a block or a call" : "a variable or a channel";
    }
    return Tokens.spelling(expected.getMinElement());
  }

  /**
   * The opening brace that lacks its partner. Counting alone would always blame the outermost one,
   * so this prefers a brace that is closed by one with less indentation.
   */
  private int unclosedBrace() {
    Deque<Integer> open = new ArrayDeque<>();

    for (int i = rule.start.getTokenIndex(); i < at; i++) {
      if (tokens.type(i) == HynParser.OPEN_BRACE) {
        open.push(i);
      } else if (tokens.type(i) == HynParser.CLOSE_BRACE && !open.isEmpty()) {
        int partner = open.pop();
        if (tokens.startsLine(i) && indentOf(i) < indentOf(partner)) {
          return partner;
        }
      }
    }
    return rule.start.getTokenIndex();
  }

  private int indentOf(int token) {
    Span span = tokens.span(token);
    String line = span.file().line(span.line()).text();
    return line.length() - line.stripLeading().length();
  }

  private @Nullable String usualForm() {
    String form =
        switch (tokens.type(first())) {
          case HynParser.INPUT, HynParser.HIGH, HynParser.LOW ->
              tokens.text(first()) + " x, a[4] : 0..3;";
          case HynParser.FUNC -> "func f(x : u8) : bool { return x > 0; }";
          case HynParser.FOR, HynParser.FOR_EACH ->
              "for (i : 0..3) { ... }` or `for (var i : u8 := 0; i < n; i++) { ... }";
          case HynParser.EITHER -> "either { ... } or { ... }";
          case HynParser.TYPE -> "type Money = 0..1000;";
          case HynParser.RECORD -> "record Msg { tag : bool; body : u8; }";
          case HynParser.LEVELS -> "levels Guest < Staff < Board, Guest < Auditor < Board;";
          case HynParser.SEMAPHORE -> "semaphore s := 2;";
          case HynParser.QUEUE -> "queue q[3] : u8;";
          case HynParser.SECRET, HynParser.PUBLIC, HynParser.VAR ->
              tokens.text(first())
                  + " x : 0..3;` or `"
                  + tokens.text(first())
                  + " a[4], b : bool := true;";
          case HynParser.CONST -> "const N = 3;";
          case HynParser.ENUM -> "enum Status { On, Off }";
          case HynParser.MUTEX, HynParser.CHANNEL, HynParser.ACTION ->
              tokens.text(first()) + " first, second;";
          case HynParser.PROC -> "proc P(ref v : 0..3, n : u8) { ... }";
          case HynParser.PARALLEL -> "parallel (i : 0..2) { ... }` or `{ ... } || { ... }";
          case HynParser.IF -> "if (x > 0) { ... } else { ... }";
          case HynParser.WHILE -> "while (x > 0) { ... }";
          case HynParser.DO -> "do { ... } while (x > 0);";
          case HynParser.ATOMIC -> "atomic { ... }";
          case HynParser.AWAIT, HynParser.ASSERT -> tokens.text(first()) + " (x > 0);";
          case HynParser.READ, HynParser.OUTPUT -> tokens.text(first()) + "(x);";
          case HynParser.LOCK, HynParser.UNLOCK -> tokens.text(first()) + "(m);";
          case HynParser.SKIP_WORD, HynParser.BREAK -> tokens.text(first()) + ";";
          case HynParser.EMIT -> "emit Open;` or `emit Open(x);";
          case HynParser.POLICY -> "policy name { node main : od(x); }";
          case HynParser.ACTIONS -> "actions deterministic;";
          case HynParser.NODE ->
              "node main : od(x);` or `node main : forall p, q. x(p) ~ x(q) { on Open -> other; }";
          case HynParser.ON -> "on Open, Close -> other;";
          default -> null;
        };
    return form == null ? null : "it is written like `" + form + "`";
  }
}

package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.program.Value;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of expressions and types into terms. */
final class TermBuilder {
  private final Tokens tokens;
  private final Errors errors;
  private final Set<String> texts = new LinkedHashSet<>();

  TermBuilder(Tokens tokens, Errors errors) {
    this.tokens = tokens;
    this.errors = errors;
  }

  Set<String> texts() {
    return texts;
  }

  Term expression(HynParser.ExpressionContext rule) {
    Term chain = chain(rule.operand(), rule.signs);
    return rule.QUESTION() == null
        ? chain
        : new Term.Choice(
            chain,
            expression(rule.expression(0)),
            expression(rule.expression(1)),
            tokens.span(rule));
  }

  @Nullable Term optional(HynParser.@Nullable ExpressionContext rule) {
    return rule == null ? null : expression(rule);
  }

  Term condition(HynParser.ConditionContext rule) {
    return rule.exception == null
        ? expression(rule.expression())
        : new Term.Broken(tokens.span(rule.start));
  }

  List<Term> arguments(HynParser.@Nullable ArgumentsContext rule) {
    List<Term> arguments = new ArrayList<>();
    for (HynParser.ExpressionContext written :
        rule == null ? List.<HynParser.ExpressionContext>of() : rule.expression()) {
      Term argument = expression(written);
      boolean isUpperBound = tokens.type(written.start.getTokenIndex() - 1) == HynParser.DOTS;
      arguments.add(
          isUpperBound ? range(arguments.remove(arguments.size() - 1), argument) : argument);
    }
    return arguments;
  }

  Term type(HynParser.TypeContext rule) {
    Term first = bound(rule.bound(0));
    return rule.DOTS() == null ? first : range(first, bound(rule.bound(1)));
  }

  private static Term range(Term lower, Term upper) {
    return new Term.Range(lower, upper, lower.span().through(upper.span()));
  }

  Term.Name name(TerminalNode node) {
    return tokens.name(node.getSymbol());
  }

  List<Term.Name> names(HynParser.NamesContext rule) {
    List<Term.Name> names = new ArrayList<>();
    for (TerminalNode node : rule.NAME()) {
      names.add(name(node));
    }
    return names;
  }

  /** A name with the indexes and fields after it. */
  Term path(Token name, List<HynParser.SelectorContext> selectors) {
    return select(tokens.name(name), selectors);
  }

  private Term select(Term whole, List<HynParser.SelectorContext> selectors) {
    Term term = whole;
    for (HynParser.SelectorContext selector : selectors) {
      Span span = whole.span().through(tokens.span(selector));
      term =
          selector.NAME() == null
              ? new Term.Element(term, expression(selector.expression()), span)
              : new Term.Field(term, name(selector.NAME()), span);
    }
    return term;
  }

  Span from(Token first, ParserRuleContext last) {
    return tokens.span(first).through(tokens.span(last));
  }

  static List<Sign> signs(List<Token> tokens) {
    List<Sign> signs = new ArrayList<>();
    for (Token token : tokens) {
      signs.add(Sign.of(token.getType()));
    }
    return signs;
  }

  private Term bound(HynParser.BoundContext rule) {
    Term chain = chain(rule.operand(), rule.signs);
    return rule.QUESTION() == null
        ? chain
        : new Term.Choice(
            chain, expression(rule.expression()), bound(rule.bound()), tokens.span(rule));
  }

  private Term chain(List<HynParser.OperandContext> rules, List<Token> signs) {
    List<Term> operands = new ArrayList<>(rules.size());
    for (HynParser.OperandContext rule : rules) {
      operands.add(operand(rule));
    }
    return Sign.group(
        operands,
        signs(signs),
        (parts, between) ->
            new Term.Chain(
                parts, between, parts.get(0).span().through(parts.get(parts.size() - 1).span())));
  }

  private Term operand(HynParser.OperandContext rule) {
    Token atom = rule.atom;
    Term term =
        switch (atom.getType()) {
          case HynParser.NUMBER -> number(tokens.span(atom));
          case HynParser.TRUE, HynParser.FALSE ->
              new Term.Literal(Value.of(atom.getType() == HynParser.TRUE), tokens.span(atom));
          case HynParser.STRING -> text(atom);
          case HynParser.OPEN ->
              new Term.Group(
                  expression(rule.expression(0)),
                  tokens
                      .span(atom)
                      .through(tokens.span(rule.expression(0).stop.getTokenIndex() + 1)));
          case HynParser.OPEN_BRACKET ->
              new Term.Elements(
                  rule.expression().stream().map(this::expression).toList(), from(atom, rule));
          default ->
              select(
                  rule.arguments() == null
                      ? tokens.name(atom)
                      : new Term.Applied(
                          tokens.name(atom),
                          arguments(rule.arguments()),
                          from(atom, rule.arguments())),
                  rule.selector());
        };
    for (HynParser.IndexContext index : rule.index()) {
      term = new Term.Element(term, expression(index.expression()), from(atom, index));
    }
    for (int i = atom.getTokenIndex() - 1; i >= rule.start.getTokenIndex(); i--) {
      term = new Term.Unary(Sign.of(tokens.type(i)), term, from(tokens.get(i), rule));
    }
    return term;
  }

  private Term text(Token token) {
    String spelling = '"' + unquoted(token) + '"';
    texts.add(spelling);
    return new Term.Text(spelling, tokens.span(token));
  }

  static String unquoted(Token text) {
    return text.getText().substring(1, text.getText().length() - 1);
  }

  private Term number(Span span) {
    String text = span.text();
    int radix =
        text.regionMatches(true, 0, "0x", 0, 2)
            ? 16
            : text.regionMatches(true, 0, "0b", 0, 2) ? 2 : 10;
    String digits = radix == 10 ? text : text.substring(2);
    if (digits.length() > Limits.NUMBER_BITS.max()) {
      throw errors.stop(Limits.NUMBER_BITS, span);
    }
    try {
      return new Term.Literal(new Value.Int(new BigInteger(digits, radix)), span);
    } catch (NumberFormatException e) {
      errors.add(
          HynError.SYNTAX,
          span,
          Errors.quote(text) + " is not a number",
          "numbers are written like `255`, `0xFF` or `0b101`, a product like `2 * x`, and a name starts with a letter");
      return new Term.Broken(span);
    }
  }
}

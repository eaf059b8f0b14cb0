package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.program.Value;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of expressions and types into terms. */
final class TermBuilder {
  private final Tokens tokens;
  private final Errors errors;

  TermBuilder(Tokens tokens, Errors errors) {
    this.tokens = tokens;
    this.errors = errors;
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

  @Nullable Term index(HynParser.@Nullable IndexContext rule) {
    return rule == null ? null : expression(rule.expression());
  }

  Term condition(HynParser.ConditionContext rule) {
    return rule.exception == null
        ? expression(rule.expression())
        : new Term.Broken(tokens.span(rule.start));
  }

  List<Term> arguments(HynParser.@Nullable ArgumentsContext rule) {
    List<Term> arguments = new ArrayList<>();
    if (rule != null) {
      for (HynParser.ExpressionContext argument : rule.expression()) {
        arguments.add(expression(argument));
      }
    }
    return arguments;
  }

  Item.TypeTerm type(HynParser.TypeContext rule) {
    return new Item.TypeTerm(
        bound(rule.bound(0)), rule.DOTS() == null ? null : bound(rule.bound(1)), tokens.span(rule));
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

  /** A name, or with an index an element. */
  Term place(Token token, HynParser.@Nullable IndexContext index) {
    Term.Name name = tokens.name(token);
    return index == null
        ? name
        : new Term.Element(name, expression(index.expression()), from(token, index));
  }

  Span from(Token first, ParserRuleContext last) {
    return Precedence.cover(tokens.span(first), tokens.span(last));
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
    return Precedence.group(
        operands,
        signs(signs),
        (parts, between) ->
            new Term.Chain(
                parts,
                between,
                Precedence.cover(parts.get(0).span(), parts.get(parts.size() - 1).span())));
  }

  private Term operand(HynParser.OperandContext rule) {
    Token atom = rule.atom;
    Term term =
        switch (atom.getType()) {
          case HynParser.NUMBER -> number(tokens.span(atom));
          case HynParser.TRUE, HynParser.FALSE ->
              new Term.Literal(Value.of(atom.getType() == HynParser.TRUE), tokens.span(atom));
          case HynParser.OPEN -> new Term.Group(expression(rule.expression()), from(atom, rule));
          default -> rule.arguments() == null ? place(atom, rule.index()) : applied(rule);
        };
    for (int i = atom.getTokenIndex() - 1; i >= rule.start.getTokenIndex(); i--) {
      term = new Term.Unary(Sign.of(tokens.type(i)), term, from(tokens.get(i), rule));
    }
    return term;
  }

  private Term applied(HynParser.OperandContext rule) {
    Span span = from(rule.atom, rule);
    if (rule.index() != null) {
      errors.add(
          HynError.SYNTAX, span, "expected an operator before the `(` in " + Errors.quote(span));
      return new Term.Broken(span);
    }
    return new Term.Applied(tokens.name(rule.atom), arguments(rule.arguments()), span);
  }

  private Term number(Span span) {
    String text = span.text();
    boolean hexadecimal = text.startsWith("0x") || text.startsWith("0X");
    String digits = hexadecimal ? text.substring(2) : text;
    if (digits.length() > Limits.NUMBER_BITS.max()) {
      throw errors.stop(Limits.NUMBER_BITS, span);
    }
    try {
      return new Term.Literal(new Value.Int(new BigInteger(digits, hexadecimal ? 16 : 10)), span);
    } catch (NumberFormatException e) {
      errors.add(
          HynError.SYNTAX,
          span,
          Errors.quote(text) + " is not a number",
          "numbers are written like `255` or `0xFF`, a product like `2 * x`, and a name starts with a letter");
      return new Term.Broken(span);
    }
  }
}

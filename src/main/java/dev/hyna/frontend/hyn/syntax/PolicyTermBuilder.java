package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns the parse trees of policies into terms, leaving out the broken nodes and transitions. */
final class PolicyTermBuilder {
  private final Tokens tokens;
  private final TermBuilder terms;

  PolicyTermBuilder(Tokens tokens, TermBuilder terms) {
    this.tokens = tokens;
    this.terms = terms;
  }

  Item.Automaton automaton(HynParser.PolicyContext rule, Errors errors) {
    if (rule.members() == null) {
      return new Item.Automaton(terms.name(rule.NAME()), false, null, tokens.span(rule));
    }
    boolean deterministic = false;
    List<PolicyTerm.Node> nodes = new ArrayList<>();
    for (HynParser.MemberContext member : rule.members().member()) {
      if (member.NODE() == null) {
        deterministic = true;
      } else if (member.exception == null) {
        nodes.add(node(member));
      }
    }
    if (nodes.isEmpty() && !errors.any()) {
      errors.add(
          HynError.SYNTAX,
          tokens.span(rule.start),
          "this policy has no node",
          "add one such as `node main : noninterference(out);`");
    }
    return new Item.Automaton(
        rule.NAME() == null ? null : terms.name(rule.NAME()),
        deterministic,
        nodes,
        tokens.span(rule));
  }

  private PolicyTerm.Node node(HynParser.MemberContext rule) {
    List<PolicyTerm.Edge> edges = new ArrayList<>();
    if (rule.edges() != null) {
      for (HynParser.EdgeContext edge : rule.edges().edge()) {
        if (edge.exception == null) {
          edges.add(
              new PolicyTerm.Edge(
                  patterns(edge.pattern()), terms.name(edge.NAME()), tokens.span(edge)));
        }
      }
    }
    return new PolicyTerm.Node(
        terms.name(rule.NAME()),
        formula(rule.formula()),
        edges,
        terms.from(rule.start, rule.formula()));
  }

  List<PolicyTerm.Pattern> patterns(List<HynParser.PatternContext> rules) {
    List<PolicyTerm.Pattern> patterns = new ArrayList<>();
    for (HynParser.PatternContext rule : rules) {
      patterns.add(
          new PolicyTerm.Pattern(
              terms.name(rule.NAME()),
              terms.path(rule.start, rule.selector()),
              terms.optional(rule.expression())));
    }
    return patterns;
  }

  /** Works from the right, so that all that follows a quantifier is at hand to become its body. */
  private PolicyTerm formula(HynParser.FormulaContext rule) {
    List<HynParser.ClauseContext> clauses = rule.clause();
    List<Sign> signs = TermBuilder.signs(rule.signs);
    PolicyTerm[] operands = new PolicyTerm[clauses.size()];
    int end = operands.length;
    for (int i = end - 1; i >= 0; i--) {
      operands[i] = atom(clauses.get(i));
      List<HynParser.PrefixContext> prefixes = clauses.get(i).prefix();
      for (int p = prefixes.size() - 1; p >= 0; p--) {
        HynParser.PrefixContext prefix = prefixes.get(p);
        Span start = tokens.span(prefix.start);
        if (prefix.quantifier == null) {
          operands[i] = new PolicyTerm.Not(operands[i], start.through(operands[i].span()));
        } else {
          PolicyTerm body =
              group(Arrays.asList(operands).subList(i, end), signs.subList(i, end - 1));
          boolean universal = prefix.FORALL() != null || prefix.FORALL_SIGN() != null;
          operands[i] =
              new PolicyTerm.Quantified(
                  universal, terms.names(prefix.names()), body, start.through(body.span()));
          end = i + 1;
        }
      }
    }
    return group(Arrays.asList(operands).subList(0, end), signs.subList(0, end - 1));
  }

  private static PolicyTerm group(List<PolicyTerm> operands, List<Sign> signs) {
    return Sign.group(
        operands,
        signs,
        (parts, between) ->
            new PolicyTerm.Chain(
                parts,
                between.get(0),
                parts.get(0).span().through(parts.get(parts.size() - 1).span())));
  }

  private PolicyTerm atom(HynParser.ClauseContext rule) {
    if (rule.truth != null) {
      return new PolicyTerm.Truth(rule.truth.getType() == HynParser.TRUE, tokens.span(rule.truth));
    }
    if (rule.formula() != null) {
      return new PolicyTerm.Group(
          formula(rule.formula()), terms.from(rule.OPEN().getSymbol(), rule));
    }
    PolicyTerm.Applied left = applied(rule.application(0));
    return rule.sign == null
        ? left
        : new PolicyTerm.Comparison(
            left,
            Sign.of(rule.sign.getType()),
            applied(rule.application(1)),
            terms.from(rule.application(0).start, rule));
  }

  private PolicyTerm.Applied applied(HynParser.ApplicationContext rule) {
    List<PolicyTerm.TrackTerm> all = tracks(rule.track());
    return new PolicyTerm.Applied(all.get(0), all.subList(1, all.size()), tokens.span(rule));
  }

  private List<PolicyTerm.TrackTerm> tracks(List<HynParser.TrackContext> rules) {
    List<PolicyTerm.TrackTerm> tracks = new ArrayList<>();
    for (HynParser.TrackContext rule : rules) {
      tracks.add(
          new PolicyTerm.TrackTerm(
              rule.track().isEmpty() ? terms.path(rule.start, rule.selector()) : null,
              tracks(rule.track()),
              tokens.span(rule)));
    }
    return tracks;
  }
}

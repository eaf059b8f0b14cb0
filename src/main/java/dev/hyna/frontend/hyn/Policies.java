package dev.hyna.frontend.hyn;

import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Names;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Resolves policies against the top-level names of a program. */
final class Policies {
  private final LoadContext context;
  private final Errors errors;
  private final LexicalScope scope;
  private final Tracks tracks;

  private final Patterns patterns;

  Policies(LoadContext context, LexicalScope globals, Names names) {
    this.context = context;
    this.errors = context.errors();
    this.scope = globals.anywhere();
    this.tracks = new Tracks(context, scope);
    this.patterns = new Patterns(context, scope, names);
  }

  /** The policies of a text that must hold some, and nothing else. */
  List<PolicyAutomaton> read(Span text, Budget budget) {
    List<Item> items = ItemBuilder.parse(text, errors, budget);
    if (items.isEmpty() && !errors.any()) {
      errors.add(
          HynError.NOTHING_TO_CHECK,
          new Span(text.file(), text.start(), text.start()),
          "there is no policy here",
          "a policy is written like `policy { node main : od(x); }`");
    }
    for (Item item : items) {
      if (!(item instanceof Item.Automaton)) {
        errors.add(
            HynError.MISPLACED,
            item.span(),
            "only policies can stand here, but found " + Errors.quote(item.span()),
            "declarations and statements belong in the program");
        break;
      }
    }
    return among(items);
  }

  /** The policies among the items. Those without a name are called policy, policy2 and so on. */
  List<PolicyAutomaton> among(List<Item> items) {
    Map<String, Span> taken = new HashMap<>();
    for (Item item : items) {
      if (item instanceof Item.Automaton automaton && automaton.name() != null) {
        Span first = taken.putIfAbsent(automaton.name().text(), automaton.name().span());
        if (first != null) {
          errors.duplicate(automaton.name(), first);
        }
      }
    }
    List<PolicyAutomaton> policies = new ArrayList<>();
    int number = 0;
    for (Item item : items) {
      if (item instanceof Item.Automaton automaton) {
        String name = automaton.name() == null ? null : automaton.name().text();
        while (name == null) {
          String candidate = ++number == 1 ? "policy" : "policy" + number;
          name = taken.containsKey(candidate) ? null : candidate;
        }
        policies.add(
            new PolicyAutomaton(
                name,
                automaton.actionsDeterministic(),
                nodes(automaton.nodes()),
                automaton.span()));
      }
    }
    return policies;
  }

  private List<Hypernode> nodes(List<PolicyTerm.Node> written) {
    Map<String, Integer> indexes = new LinkedHashMap<>();
    for (int i = 0; i < written.size(); i++) {
      Integer first = indexes.putIfAbsent(written.get(i).name().text(), i);
      if (first != null) {
        errors.duplicate(written.get(i).name(), written.get(first).name().span());
      }
    }
    Formulas formulas = new Formulas(context, scope, tracks);
    List<Hypernode> nodes = new ArrayList<>();
    for (PolicyTerm.Node node : written) {
      List<Hypernode.Edge> edges = new ArrayList<>();
      for (PolicyTerm.Edge edge : node.edges()) {
        List<ActionPattern> matched = new ArrayList<>();
        edge.patterns().forEach(pattern -> matched.addAll(patterns.meanings(pattern)));
        edges.add(
            new Hypernode.Edge(List.copyOf(matched), target(edge.target(), indexes), edge.span()));
      }
      nodes.add(
          new Hypernode(
              nodes.size(),
              node.name().text(),
              formulas.parts(node.formula()),
              edges,
              node.span()));
    }
    return nodes;
  }

  private int target(Term.Name name, Map<String, Integer> indexes) {
    if (!indexes.containsKey(name.text()) && errors.isNews(name)) {
      String suggestion = Suggestions.didYouMean(name.text(), indexes.keySet());
      errors.add(
          HynError.UNKNOWN_NAME,
          name.span(),
          "this policy has no node " + Errors.quote(name.text()),
          suggestion != null
              ? suggestion
              : "declare it, or name another node, such as "
                  + Errors.quote(indexes.keySet().iterator().next()));
    }
    return indexes.getOrDefault(name.text(), 0);
  }
}

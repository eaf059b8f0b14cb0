package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.ParsedFile;
import dev.hyna.frontend.hyn.syntax.PolicyTerm;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.typed.ExpressionChecker;
import dev.hyna.frontend.hyn.typed.LexicalScope;
import dev.hyna.frontend.hyn.typed.SizeMeter;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Resolves policies against the top-level names of a program. */
final class Policies {
  private final Errors errors;
  private final SizeMeter meter;
  private final LexicalScope scope;
  private final Program program;
  private final Tracks tracks;
  private final Patterns patterns;

  /**
   * @param levelled the names that have a level
   */
  Policies(
      LexicalScope globals, Program program, Set<String> levelled, Errors errors, Budget budget) {
    this.errors = errors;
    this.meter = new SizeMeter(errors, budget);
    this.scope = globals.anywhere();
    this.program = program;
    ExpressionChecker expressions = new ExpressionChecker(errors, meter, Set.of());
    this.tracks = new Tracks(scope, program, expressions, meter, errors);
    this.patterns = new Patterns(scope, program.names(), levelled, tracks, expressions, errors);
  }

  Patterns patterns() {
    return patterns;
  }

  /** The policies of a text that must hold some, and nothing else. */
  List<PolicyAutomaton> read(Span text, Budget budget) {
    List<Item> items = ParsedFile.of(text, errors, budget).balancedItems();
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
            "only policies can stand here, but found " + item.span().quoted(),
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
        errors.isNew(automaton.name(), taken);
      }
    }
    List<PolicyAutomaton> policies = new ArrayList<>();
    int number = 0;
    for (Item item : items) {
      if (item instanceof Item.Automaton automaton && automaton.nodes() == null) {
        policies.add(definition(Objects.requireNonNull(automaton.name()), automaton.span()));
      } else if (item instanceof Item.Automaton automaton) {
        String name = automaton.name() == null ? null : automaton.name().text();
        while (name == null) {
          String candidate = ++number == 1 ? "policy" : "policy" + number;
          name = taken.containsKey(candidate) ? null : candidate;
        }
        policies.add(
            new PolicyAutomaton(
                name,
                automaton.actionsDeterministic(),
                nodes(Objects.requireNonNull(automaton.nodes())),
                automaton.span()));
      }
    }
    return policies;
  }

  private PolicyAutomaton definition(Term.Name name, Span span) {
    if (name.text().equals("default")) {
      return PolicyAutomaton.defaultFor(program);
    }
    Definition definition = Definition.named(name.text());
    if (definition == null) {
      errors.add(
          HynError.UNKNOWN_NAME,
          name.span(),
          "there is no definition " + name.quoted(),
          Suggestions.didYouMean(
              name.text(),
              Definition.ids(),
              "the definitions are " + String.join(", ", Definition.ids())));
    }
    return Objects.requireNonNullElse(definition, Definition.NONINTERFERENCE).policy(program, span);
  }

  private List<Hypernode> nodes(List<PolicyTerm.Node> written) {
    Map<String, Integer> indexes = resolveNodes(scope, written, errors);
    Formulas formulas = new Formulas(scope, tracks, meter, errors);
    List<Hypernode> nodes = new ArrayList<>();
    for (PolicyTerm.Node node : written) {
      List<Hypernode.Edge> edges = new ArrayList<>();
      for (PolicyTerm.Edge edge : node.edges()) {
        List<ActionPattern> matched = new ArrayList<>();
        edge.patterns().forEach(pattern -> matched.addAll(patterns.meanings(pattern)));
        edges.add(
            new Hypernode.Edge(
                List.copyOf(matched), indexes.getOrDefault(edge.target().text(), 0), edge.span()));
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

  /** Resolves the targets of transitions, which is all that can be done without a program. */
  static void resolveNodes(List<Item> items, LexicalScope scope, Errors errors) {
    for (Item item : items) {
      if (item instanceof Item.Automaton automaton && automaton.nodes() != null) {
        resolveNodes(scope, automaton.nodes(), errors);
      }
    }
  }

  /** Returns the position of each node. */
  private static Map<String, Integer> resolveNodes(
      LexicalScope scope, List<PolicyTerm.Node> nodes, Errors errors) {
    Map<String, Integer> indexes = new LinkedHashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      Integer first = indexes.putIfAbsent(nodes.get(i).name().text(), i);
      if (first != null) {
        errors.duplicate(nodes.get(i).name(), nodes.get(first).name().span());
      }
    }
    for (PolicyTerm.Edge edge : nodes.stream().flatMap(node -> node.edges().stream()).toList()) {
      Term.Name name = edge.target();
      Integer target = indexes.get(name.text());
      if (target != null) {
        scope.use(name, nodes.get(target).name().span());
      } else if (errors.isWorthReporting(name)) {
        errors.add(
            HynError.UNKNOWN_NAME,
            name.span(),
            "this policy has no node " + name.quoted(),
            Suggestions.didYouMean(
                name.text(),
                indexes.keySet(),
                "declare it, or name another node, such as " + nodes.get(0).name().quoted()));
      }
    }
    return indexes;
  }
}

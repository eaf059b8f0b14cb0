package dev.hyna.frontend.hyn;

import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Policy;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import dev.hyna.source.Spelling;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves policies and action patterns against the top-level names of a program. */
final class Policies {
  private final Checks checks;
  private final Errors errors;
  private final Scope scope;
  private final Tracks tracks;

  private final Set<String> actions;

  /** In a model, an action may share its name with a variable or a literal. */
  Policies(Checks checks, Scope globals, List<String> actions) {
    this.actions = new HashSet<>(actions);
    this.actions.add(Action.DECLASSIFY);
    this.checks = checks;
    this.errors = checks.errors();
    this.scope = globals.anywhere();
    this.tracks = new Tracks(checks, scope);
  }

  /** The policies of a text that must hold some, and nothing else. */
  List<Policy> read(Span text, Budget budget) {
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
  List<Policy> among(List<Item> items) {
    Map<String, Span> taken = new HashMap<>();
    for (Item item : items) {
      if (item instanceof Item.Automaton automaton && automaton.name() != null) {
        Span first = taken.putIfAbsent(automaton.name().text(), automaton.name().span());
        if (first != null) {
          errors.duplicate(automaton.name(), first);
        }
      }
    }
    List<Policy> policies = new ArrayList<>();
    int number = 0;
    for (Item item : items) {
      if (item instanceof Item.Automaton automaton) {
        String name = automaton.name() == null ? null : automaton.name().text();
        while (name == null) {
          String candidate = ++number == 1 ? "policy" : "policy" + number;
          name = taken.containsKey(candidate) ? null : candidate;
        }
        policies.add(
            new Policy(
                name,
                automaton.actionsDeterministic(),
                nodes(automaton.nodes()),
                automaton.span()));
      }
    }
    return policies;
  }

  private List<Hypernode> nodes(List<Claim.Node> written) {
    Map<String, Integer> indexes = new LinkedHashMap<>();
    for (int i = 0; i < written.size(); i++) {
      Integer first = indexes.putIfAbsent(written.get(i).name().text(), i);
      if (first != null) {
        errors.duplicate(written.get(i).name(), written.get(first).name().span());
      }
    }
    Formulas formulas = new Formulas(checks, scope, tracks);
    List<Hypernode> nodes = new ArrayList<>();
    for (Claim.Node node : written) {
      List<Hypernode.Edge> edges = new ArrayList<>();
      for (Claim.Edge edge : node.edges()) {
        edges.add(
            new Hypernode.Edge(
                patterns(edge.patterns()), target(edge.target(), indexes), edge.span()));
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
      String suggestion = Spelling.didYouMean(name.text(), indexes.keySet());
      errors.add(
          HynError.UNKNOWN_NAME,
          name.span(),
          "this policy has no node " + Errors.quote(name.text()),
          suggestion != null
              ? suggestion
              : "its nodes are " + Errors.shorten(String.join(", ", indexes.keySet()), 80));
    }
    return indexes.getOrDefault(name.text(), 0);
  }

  List<ActionPattern> patterns(List<Claim.Pattern> written) {
    List<ActionPattern> patterns = new ArrayList<>();
    for (Claim.Pattern pattern : written) {
      ActionPattern resolved = byName(pattern);
      if (resolved != null) {
        patterns.add(resolved);
      }
      if (pattern.value() == null
          && scope.peek(pattern.name().text()) instanceof Symbol.Fixed fixed
          && fixed.kind() == Symbol.Kind.LITERAL) {
        patterns.add(ActionPattern.of(null, fixed.value()));
      }
    }
    return List.copyOf(patterns);
  }

  /** The pattern for the actions of that name, if there can be any. */
  private @Nullable ActionPattern byName(Claim.Pattern pattern) {
    Term.Name name = pattern.name();
    Symbol symbol =
        actions.contains(name.text())
            ? new Symbol.Named(Symbol.Kind.ACTION)
            : scope.find(name, Symbol.Kind.ACTION, Symbol.Kind.LITERAL, Symbol.Kind.VARIABLE);
    Variable variable = symbol instanceof Symbol.Storage storage ? storage.variable() : null;
    Term carried = pattern.value();
    Value value =
        carried == null
            ? null
            : checks
                .expressions()
                .constant(
                    carried,
                    scope,
                    variable == null ? null : variable.type(),
                    "the value in a pattern");
    if (symbol == null) {
      return null;
    }
    if (variable != null && variable.level() != Variable.Level.PUBLIC) {
      errors.add(
          HynError.TYPE_MISMATCH,
          name.span(),
          Errors.quote(name.text()) + " is not public, so reading it is not an action",
          "make it `public`, or `emit` an action at that point");
    }
    Term index = pattern.element();
    Cell cell = index == null ? null : tracks.element(name, symbol, index);
    if (symbol instanceof Symbol.Fixed) {
      if (carried != null) {
        errors.add(
            HynError.WRONG_ARGUMENTS,
            carried.span(),
            Errors.quote(name.text()) + " is an enum literal, so it carries no value");
      }
      return null;
    }
    return new ActionPattern(
        name.text(), cell == null ? Action.NO_ELEMENT : cell.element(), value, false);
  }
}

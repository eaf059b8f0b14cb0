package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.ParsedFile;
import dev.hyna.frontend.hyn.syntax.PolicyTerm;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.source.InputException;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The names that policies use, each with its first place, for a front end whose input declares
 * none.
 *
 * @param tracks those that formulas read
 * @param actions those that follow {@code on}
 * @param arguments the values in patterns such as {@code status(Clear)}
 */
public record Mentions(
    Map<String, Span> tracks, Map<String, Span> actions, Map<String, Span> arguments) {

  /** Reads the syntax alone, so it needs no program. */
  public static Mentions in(Span text) throws InputException {
    Errors errors = new Errors();
    Mentions mentions =
        new Mentions(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    for (Item item :
        errors.attempt(
            text.file(), () -> ParsedFile.of(text, errors, Budget.unlimited()).balancedItems())) {
      if (item instanceof Item.Automaton automaton && automaton.nodes() != null) {
        for (PolicyTerm.Node node : automaton.nodes()) {
          mentions.addFormula(node.formula());
          node.edges().forEach(edge -> edge.patterns().forEach(mentions::addPattern));
        }
      }
    }
    return mentions;
  }

  private void addPattern(PolicyTerm.Pattern pattern) {
    actions.putIfAbsent(pattern.name().text(), pattern.name().span());
    if (pattern.value() instanceof Term.Name name) {
      arguments.putIfAbsent(name.text(), name.span());
    }
  }

  /**
   * The depth of the formula has not been checked yet, so this uses a queue in place of recursion.
   */
  private void addFormula(PolicyTerm formula) {
    Deque<PolicyTerm> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      PolicyTerm term = pending.remove();
      if (term instanceof PolicyTerm.Comparison comparison) {
        addTrack(comparison.left().head());
        addTrack(comparison.right().head());
      } else if (term instanceof PolicyTerm.Applied applied) {
        Formulas.tracksOf(applied).forEach(this::addTrack);
      } else if (term instanceof PolicyTerm.Chain chain) {
        pending.addAll(chain.operands());
      } else if (term instanceof PolicyTerm.Group group) {
        pending.add(group.inner());
      } else if (term instanceof PolicyTerm.Not not) {
        pending.add(not.operand());
      } else if (term instanceof PolicyTerm.Quantified quantified) {
        pending.add(quantified.body());
      }
    }
  }

  private void addTrack(PolicyTerm.TrackTerm track) {
    Term.Name name = track.path() == null ? null : track.path().root();
    if (name != null && !name.text().startsWith("@") && !name.text().equals("public")) {
      tracks.putIfAbsent(name.text(), name.span());
    }
    track.members().forEach(this::addTrack);
  }
}

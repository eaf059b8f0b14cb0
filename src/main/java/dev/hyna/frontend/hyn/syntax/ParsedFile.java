package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The top-level items of a program or of a policy file, without those that have a syntax error.
 *
 * @param texts the spelling of each text in it, in the order of first use
 * @param isBalanced false where braces or comments do not pair up, so that nobody can tell what is
 *     in which scope
 */
public record ParsedFile(List<Item> items, Set<String> texts, boolean isBalanced) {
  public static ParsedFile of(Span text, Errors errors, Budget budget) {
    Tokens tokens = new Tokens(text, false, errors, budget);
    RecoveringParser parser = new RecoveringParser(tokens, errors);
    TermBuilder terms = new TermBuilder(tokens, errors);
    List<Item> items = new ItemBuilder(tokens, terms, errors).items(parser.file().item());
    return new ParsedFile(items, terms.texts(), !parser.lostStructure());
  }

  /**
   * The items. Where the file is not balanced, further errors would be guesses, so the load ends.
   */
  public List<Item> balancedItems() {
    if (!isBalanced) {
      throw new Errors.Stop();
    }
    return items;
  }

  /** A text that is one expression, as the value of a {@code -D} is. Null means an error. */
  public static @Nullable Term expression(Span text, Errors errors) {
    Tokens tokens = new Tokens(text, false, errors, Budget.unlimited());
    HynParser.DefinedValueContext rule = new RecoveringParser(tokens, errors).definedValue();
    return errors.any() ? null : new TermBuilder(tokens, errors).expression(rule.expression());
  }

  /** The comma-separated patterns of {@code --actions}; none if there is an error. */
  public static List<PolicyTerm.Pattern> patterns(Span text, Errors errors) {
    Tokens tokens = new Tokens(text, true, errors, Budget.unlimited());
    HynParser.PatternListContext rule = new RecoveringParser(tokens, errors).patternList();
    return errors.any()
        ? List.of()
        : new PolicyTermBuilder(tokens, new TermBuilder(tokens, errors)).patterns(rule.pattern());
  }
}

package dev.hyna.repair;

import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes {@code if (c) { x := a; }} as {@code x := c ? a : x;}. */
final class IfConversion {
  private record Store(String target, String value) {}

  private final Suspects suspects;

  /** A declaration for each condition that the assignments would change too early. */
  private final List<String> saved = new ArrayList<>();

  private IfConversion(Suspects suspects) {
    this.suspects = suspects;
  }

  /** Empty where the {@code if} does more than assign. */
  static Optional<Edit> of(Suspects suspects, StatementNode choice) {
    if (!choice
        .tree()
        .allMatch(it -> it.is(Kind.IF) || it.is(Kind.SKIP) || it.is(Kind.ASSIGNMENT))) {
      return Optional.empty();
    }
    IfConversion conversion = new IfConversion(suspects);
    List<Store> stores = conversion.stores(choice);
    List<String> statements = new ArrayList<>(conversion.saved);
    stores.forEach(store -> statements.add(store.target() + " := " + store.value() + ";"));
    String result = stores.size() == 1 ? "a conditional expression" : "conditional expressions";
    return Optional.of(
        suspects
            .patch()
            .replace(choice, statements)
            .edit(Edit.Technique.EXPRESSION, "turn " + choice.quote() + " into " + result));
  }

  /** The assignments that a statement amounts to. */
  private List<Store> stores(StatementNode site) {
    if (site.is(Kind.ASSIGNMENT)) {
      return List.of(store(site));
    } else if (site.is(Kind.SKIP)) {
      return List.of();
    }
    List<List<Store>> sides = new ArrayList<>();
    for (List<StatementNode> branch : site.children) {
      sides.add(branch.stream().flatMap(inner -> stores(inner).stream()).toList());
    }
    List<Store> then = sides.get(0);
    List<Store> otherwise = sides.size() > 1 ? sides.get(1) : List.of();
    boolean pairUp =
        then.stream()
            .map(Store::target)
            .toList()
            .equals(otherwise.stream().map(Store::target).toList());
    List<Store> all =
        Stream.concat(then.stream(), pairUp ? Stream.of() : otherwise.stream()).toList();
    String condition = Objects.requireNonNull(site.statement.value()).text();
    String test = operand(condition);
    if (all.stream()
        .limit(Math.max(0, all.size() - 1))
        .anyMatch(
            store ->
                StatementRange.mentions(condition, store.target().replaceFirst("[\\[.].*", "")))) {
      test = suspects.fresh("taken" + (saved.isEmpty() ? "" : "_" + saved.size()));
      // At the top level this declares a global, whose initializer must be constant.
      boolean isGlobal = site.outwards().allMatch(around -> around.is(Kind.IF));
      saved.add(
          "var " + test + " : bool" + (isGlobal ? "; " + test : "") + " := " + condition + ";");
    }
    List<Store> stores = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Store store = all.get(i);
      String yes = i < then.size() ? store.value() : store.target();
      String no =
          pairUp ? otherwise.get(i).value() : i < then.size() ? store.target() : store.value();
      stores.add(
          new Store(
              store.target(), yes.equals(no) ? yes : test + " ? " + operand(yes) + " : " + no));
    }
    return stores;
  }

  /** Spells out {@code x += e} and {@code x++}. */
  private static Store store(StatementNode site) {
    Span target = Objects.requireNonNull(site.statement.target());
    Span value = site.statement.value();
    String rest =
        Patch.withoutComments(new Span(target.file(), target.end(), site.span().end())).strip();
    if (value != null && (rest.startsWith(":=") || rest.startsWith("≔"))) {
      return new Store(target.text(), value.text());
    }
    String change =
        rest.startsWith("++") || rest.startsWith("--") || value == null
            ? rest.charAt(0) + " 1"
            : rest.substring(0, rest.indexOf('='))
                + (value.text().matches("\\w+") ? " " + value.text() : " (" + value.text() + ")");
    return new Store(target.text(), target.text() + " " + change);
  }

  private static String operand(String expression) {
    return expression.contains("?") ? "(" + expression + ")" : expression;
  }
}

package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.source.Span;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Every declaration of a file and of its imports, and every use of one. It is what an editor needs.
 */
public final class SymbolTable {
  /**
   * One declared name.
   *
   * @param span the whole declaration
   * @param visible where the name can be used; for a top-level name, all of its file
   * @param parent the procedure, enum, record or policy that it belongs to
   * @param detail the declaration in short, such as {@code secret h : 0..3}
   */
  public record Entry(
      String name,
      Symbol.Kind kind,
      Span nameSpan,
      Span span,
      Span visible,
      @Nullable Entry parent,
      String detail) {}

  private static final int LONGEST_DETAIL = 120;

  private final Map<Span, Entry> entries = new LinkedHashMap<>();
  private final Map<Span, Entry> uses = new LinkedHashMap<>();

  /** The scope is the one in which the items were checked. */
  public SymbolTable(List<Item> items, LexicalScope scope) {
    Set<String> levels = new HashSet<>();
    for (Item item : items) {
      Span file = item.span().file().all();
      if (item instanceof Item.Levels order) {
        order.chains().stream()
            .flatMap(List::stream)
            .filter(level -> levels.add(level.text()))
            .forEach(
                level -> add(level, Symbol.Kind.LEVEL, item.span(), file, null, head(item.span())));
      } else if (item instanceof Item.Declaration declaration) {
        declaration(declaration, file);
      } else {
        statement(item, file, null);
      }
    }
    scope
        .uses()
        .forEach(
            (use, declared) -> {
              Entry entry = entries.get(declared);
              if (entry != null) {
                uses.put(use, entry);
              }
            });
  }

  /** In the order of the text, each parent before its children. */
  public List<Entry> definitions() {
    return List.copyOf(entries.values());
  }

  /** The span of each use, without those of the declarations themselves. */
  public Map<Span, Entry> uses() {
    return Collections.unmodifiableMap(uses);
  }

  static Symbol.Kind kindOf(Item.Declaration declaration, Term.Name name) {
    if (declaration instanceof Item.Resources resources) {
      return Symbol.Kind.of(resources.kind());
    }
    if (declaration instanceof Item.Enumeration enumeration && !enumeration.name().equals(name)) {
      return Symbol.Kind.LITERAL;
    }
    return declaration instanceof Item.Constant
        ? Symbol.Kind.CONSTANT
        : declaration instanceof Item.Procedure ? Symbol.Kind.PROCEDURE : Symbol.Kind.TYPE;
  }

  private void declaration(Item.Declaration item, Span file) {
    Span span = item.span();
    String detail =
        head(
            item instanceof Item.Procedure procedure
                ? new Span(span.file(), span.start(), procedure.body().span().start())
                : span);
    Entry first = null;
    for (Term.Name name : item.names()) {
      Symbol.Kind kind = kindOf(item, name);
      boolean isLiteral = kind == Symbol.Kind.LITERAL;
      Entry entry =
          add(name, kind, isLiteral ? name.span() : span, file, isLiteral ? first : null, detail);
      first = first == null ? entry : first;
    }
    if (item instanceof Item.Procedure procedure) {
      members(procedure.parameters(), Symbol.Kind.VARIABLE, procedure.body().span(), first);
      statement(procedure.body(), span, first);
    } else if (item instanceof Item.RecordType record) {
      members(record.fields(), Symbol.Kind.FIELD, file, first);
    } else if (item instanceof Item.Automaton policy && policy.nodes() != null) {
      Entry parent =
          policy.name() == null
              ? null
              : add(
                  policy.name(),
                  Symbol.Kind.POLICY,
                  span,
                  span,
                  null,
                  "policy " + policy.name().text());
      policy
          .nodes()
          .forEach(
              node ->
                  add(node.name(), Symbol.Kind.NODE, node.span(), span, parent, head(node.span())));
    }
  }

  private void members(
      List<Item.Parameter> members, Symbol.Kind kind, Span visible, @Nullable Entry parent) {
    for (Item.Parameter member : members) {
      Term.Name name = member.declarator().name();
      add(
          name,
          kind,
          name.span().through(member.type().span()),
          visible,
          parent,
          (member.byReference() ? "ref " : "") + spell(member.declarator(), member.type()));
    }
  }

  private void statement(Item item, Span around, @Nullable Entry parent) {
    if (item instanceof Item.Variables variables) {
      Span span = item.span();
      String label =
          head(
              new Span(
                  span.file(), span.start(), variables.declarators().get(0).name().span().start()));
      Span visible =
          around.equals(span.file().all())
              ? around
              : new Span(span.file(), span.end(), Math.max(span.end(), around.end()));
      variables
          .declarators()
          .forEach(
              declarator ->
                  add(
                      declarator.name(),
                      Symbol.Kind.VARIABLE,
                      span,
                      visible,
                      parent,
                      label + " " + spell(declarator, variables.type())));
    } else if (item instanceof Item.OverRange range) {
      add(
          range.index(),
          range.asThreads() ? Symbol.Kind.CONSTANT : Symbol.Kind.VARIABLE,
          range.heading(),
          range.body().span(),
          parent,
          head(range.heading()));
    }
    for (Item inner : item.inner()) {
      statement(inner, item.span(), parent);
    }
  }

  private Entry add(
      Term.Name name,
      Symbol.Kind kind,
      Span span,
      Span visible,
      @Nullable Entry parent,
      String detail) {
    Entry entry = new Entry(name.text(), kind, name.span(), span, visible, parent, detail);
    entries.put(name.span(), entry);
    return entry;
  }

  private static String spell(Item.Declarator declarator, Term type) {
    return declarator.name().text()
        + declarator.lengths().stream()
            .map(length -> "[" + head(length.span()) + "]")
            .collect(Collectors.joining())
        + " : "
        + head(type.span());
  }

  private static String head(Span span) {
    return Errors.shorten(
            new Span(
                    span.file(),
                    span.start(),
                    Math.min(span.end(), span.start() + 10 * LONGEST_DETAIL))
                .text(),
            LONGEST_DETAIL)
        .strip();
  }
}

package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Channel;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of one block, within those of the blocks around it. */
public final class LexicalScope {
  private record Entry(Symbol symbol, @Nullable Span span) {}

  private final @Nullable LexicalScope outer;
  private final Errors errors;
  private final boolean inReadingOrder;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** For each use of a name so far, where it is declared. All scopes of a load share it. */
  private final Map<Span, Span> uses;

  private LexicalScope(@Nullable LexicalScope outer, Errors errors, boolean inReadingOrder) {
    this.uses = outer == null ? new LinkedHashMap<>() : outer.uses;
    this.outer = outer;
    this.errors = errors;
    this.inReadingOrder = inReadingOrder;
  }

  /** A top level that holds only {@code out}. */
  public static LexicalScope top(Errors errors) {
    LexicalScope top = new LexicalScope(null, errors, true);
    top.define(Channel.OUT.name(), new Symbol.Named(Symbol.Kind.CHANNEL));
    return top;
  }

  LexicalScope inner() {
    return new LexicalScope(this, errors, inReadingOrder);
  }

  /**
   * An inner scope for a procedure or a policy. Those may stand anywhere, even above the constants
   * that they use.
   */
  public LexicalScope anywhere() {
    return new LexicalScope(this, errors, false);
  }

  /** Adds a name that has no declaration in the text. */
  public void define(String name, Symbol symbol) {
    entries.put(name, new Entry(symbol, null));
  }

  /** Adds a name, or fills in the pending symbol of the same declaration. Reports a second one. */
  void declare(Term.Name name, Symbol symbol) {
    Entry earlier = entries.get(name.text());
    Span first = earlier == null ? name.span() : earlier.span();
    if (first == null) {
      errors.add(
          HynError.DUPLICATE_NAME,
          name.span(),
          name.quoted() + " is the channel that every program has",
          "choose another name");
    } else if (!first.equals(name.span())) {
      errors.duplicate(name, first);
    } else {
      entries.put(name.text(), new Entry(symbol, first));
    }
  }

  /** Records a use of a name that no scope holds, such as a field or a node. */
  public void use(Term.Name name, Span declared) {
    uses.put(name.span(), declared);
  }

  Map<Span, Span> uses() {
    return uses;
  }

  /** The symbol of a name, without any report. */
  public @Nullable Symbol peek(String name) {
    Entry entry = entry(name);
    return entry == null ? null : entry.symbol();
  }

  private @Nullable Entry entry(String name) {
    for (LexicalScope scope = this; scope != null; scope = scope.outer) {
      Entry entry = scope.entries.get(name);
      if (entry != null) {
        return entry;
      }
    }
    return null;
  }

  /** The symbol of a name that must be of one of these kinds. Null means that there is an error. */
  public @Nullable Symbol find(Term.Name name, Symbol.Kind... kinds) {
    List<Symbol.Kind> wanted = Arrays.asList(kinds);
    Entry entry = entry(name.text());
    if (entry == null) {
      if (errors.isWorthReporting(name)) {
        errors.add(
            HynError.UNKNOWN_NAME,
            name.span(),
            name.quoted() + " is not declared",
            NameHints.forUnknown(name.text(), kinds[0], namesOf(wanted)));
      }
      return null;
    }
    Symbol symbol = entry.symbol();
    Span declared = entry.span();
    if (declared != null) {
      use(name, declared);
    }
    if (!wanted.contains(symbol.kind())) {
      SourceDiagnostic error =
          SourceDiagnostic.error(
                  HynError.TYPE_MISMATCH,
                  name.quoted() + " is " + symbol.kind() + ", but " + kinds[0] + " is needed here",
                  name.span())
              .withHelp(NameHints.forMisuse(name.text(), symbol.kind()));
      errors.add(declared == null ? error : error.withLabel(declared, "declared here"));
      return null;
    }
    if (declared != null && isUsedEarly(symbol, declared, name.span())) {
      errors.add(
          SourceDiagnostic.error(
                  HynError.UNKNOWN_NAME,
                  name.quoted() + " is used before it is declared",
                  name.span())
              .withLabel(declared, "declared here")
              .withHelp(
                  symbol.kind() == Symbol.Kind.TYPE
                      ? "move the type up; a type cannot hold itself"
                      : "constants and enums must come before their uses"));
      return null;
    }
    return symbol instanceof Symbol.Broken ? null : symbol;
  }

  private boolean isUsedEarly(Symbol symbol, Span declared, Span use) {
    if (symbol instanceof Symbol.Pending) {
      return symbol.kind() == Symbol.Kind.CONSTANT
          || symbol.kind() == Symbol.Kind.LITERAL
          || symbol.kind() == Symbol.Kind.TYPE;
    }
    return inReadingOrder
        && (symbol instanceof Symbol.Fixed
            || (symbol instanceof Symbol.TypeName type && type.isEnum()))
        && declared.file().equals(use.file())
        && declared.start() > use.start();
  }

  private List<String> namesOf(List<Symbol.Kind> kinds) {
    List<String> names = new ArrayList<>();
    for (LexicalScope scope = this; scope != null; scope = scope.outer) {
      scope.entries.forEach(
          (name, entry) -> {
            if (kinds.contains(entry.symbol().kind())) {
              names.add(name);
            }
          });
    }
    return names;
  }
}

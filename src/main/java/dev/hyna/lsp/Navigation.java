package dev.hyna.lsp;

import dev.hyna.frontend.hyn.HynFrontend;
import dev.hyna.frontend.hyn.Resolution;
import dev.hyna.frontend.hyn.syntax.Words;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.frontend.hyn.typed.SymbolTable.Entry;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/** Answers questions about the names in one document, from the front end's symbol table. */
final class Navigation {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\p{M}\\p{N}_$'′]*+");
  private static final Pattern NAME_OR_PROSE =
      Pattern.compile(MissingBraces.PROSE + "|\\d\\w*+|" + NAME);

  private final Document document;
  private final List<SourceDiagnostic> diagnostics;
  private final List<Entry> entries;

  /** Every name in the document and its imports, declarations included, with what it stands for. */
  private final Map<Span, Entry> names = new HashMap<>();

  private Navigation(Document document, List<SourceDiagnostic> diagnostics, List<Entry> entries) {
    this.document = document;
    this.diagnostics = diagnostics;
    this.entries = entries;
  }

  /** A Java file has no names here, since its editor knows them better. */
  static Navigation of(Document document) {
    if (document.hasEnding(".java")) {
      return new Navigation(document, List.of(), List.of());
    }
    SourceFile file;
    try {
      file = document.source().file();
    } catch (InputException tooLarge) {
      return new Navigation(document, tooLarge.diagnostics(), List.of());
    }
    Resolution resolved = HynFrontend.resolve(file, document.options(), Budget.unlimited());
    List<SourceDiagnostic> diagnostics = resolved.diagnostics();
    if (resolved.items().isEmpty()) {
      file = MissingBraces.supplied(file);
      resolved = HynFrontend.resolve(file, document.options(), Budget.unlimited());
    }
    Navigation navigation = new Navigation(document, diagnostics, resolved.symbols().definitions());
    navigation.entries.forEach(entry -> navigation.names.put(entry.nameSpan(), entry));
    navigation.names.putAll(resolved.symbols().uses());
    if (navigation.errors() > 0) {
      navigation.guessBrokenNames(file);
    }
    return navigation;
  }

  /** The parser drops a statement with a syntax error, so its names go by what is visible there. */
  private void guessBrokenNames(SourceFile file) {
    Map<String, List<Entry>> byName = new HashMap<>();
    entries.forEach(it -> byName.computeIfAbsent(it.name(), unused -> new ArrayList<>()).add(it));
    for (MatchResult word : NAME_OR_PROSE.matcher(file.text()).results().toList()) {
      Span span = new Span(file, word.start(), word.end());
      if (!names.containsKey(span)) {
        visible(byName.getOrDefault(word.group(), List.of()), file, word.start())
            .findFirst()
            .ifPresent(entry -> names.put(span, entry));
      }
    }
  }

  /** Those that a name may mean if it begins at the offset, the innermost first. */
  private Stream<Entry> visible(List<Entry> among, SourceFile file, int offset) {
    boolean isField =
        file.text().startsWith(".", offset - 1) && !file.text().startsWith("..", offset - 2);
    return among.stream()
        .filter(entry -> (entry.kind() == Symbol.Kind.FIELD) == isField)
        .filter(
            entry ->
                document.has(entry.visible())
                    ? holds(entry.visible(), offset)
                    : entry.visible().equals(entry.visible().file().all()))
        .sorted(Comparator.comparingInt(entry -> -entry.visible().start()));
  }

  private static boolean holds(Span span, int offset) {
    return span.start() <= offset && offset <= span.end();
  }

  private long errors() {
    return diagnostics.stream()
        .filter(it -> it.severity() == SourceDiagnostic.Severity.ERROR)
        .count();
  }

  List<Diagnostic> diagnostics() {
    return EditorDiagnostics.of(document, diagnostics);
  }

  private Map.@Nullable Entry<Span, Entry> nameAt(Position position) {
    int offset = document.offset(position);
    return names.entrySet().stream()
        .filter(name -> document.has(name.getKey()) && holds(name.getKey(), offset))
        .findFirst()
        .orElse(null);
  }

  @Nullable Hover hover(Position position) {
    var name = nameAt(position);
    if (name == null) {
      return null;
    }
    Entry entry = name.getValue();
    String text = "```hyna\n" + entry.detail() + "\n```\n" + meaning(entry);
    return new Hover(new MarkupContent(MarkupKind.MARKDOWN, text), document.range(name.getKey()));
  }

  private static String meaning(Entry entry) {
    String label = entry.detail().replaceFirst("(?s) .*", "");
    if (entry.kind() != Symbol.Kind.VARIABLE) {
      String noun = entry.kind().toString();
      return Character.toUpperCase(noun.charAt(0)) + noun.substring(1) + ".";
    } else if (label.contains("(")) {
      return "Seen at this level and above, and secret from all others.";
    }
    return switch (label) {
      case "secret", "high" -> "Secret: the observer must not learn it.";
      case "public", "input", "low" -> "Public: the observer sees it.";
      default -> "Unlabelled: the observer does not see it, and it may hold secrets.";
    };
  }

  List<Location> definition(Position position) {
    var name = nameAt(position);
    return name == null ? List.of() : List.of(document.location(name.getValue().nameSpan()));
  }

  List<Location> references(Position position, boolean withDeclaration) {
    var name = nameAt(position);
    return name == null
        ? List.of()
        : occurrences(name.getValue()).stream()
            .filter(span -> withDeclaration || !span.equals(name.getValue().nameSpan()))
            .map(document::location)
            .toList();
  }

  private List<Span> occurrences(Entry entry) {
    return names.entrySet().stream()
        .filter(name -> name.getValue().nameSpan().equals(entry.nameSpan()))
        .map(Map.Entry::getKey)
        .sorted(
            Comparator.comparing((Span span) -> span.file().name()).thenComparingInt(Span::start))
        .toList();
  }

  Range renamable(Position position) {
    return document.range(toRename(position).getKey());
  }

  private Map.Entry<Span, Entry> toRename(Position position) {
    var name = nameAt(position);
    if (name == null) {
      throw Protocol.refusal("there is no name here that this file declares");
    } else if (!occurrences(name.getValue()).stream().allMatch(document::has)) {
      throw Protocol.refusal("`" + name.getValue().name() + "` also stands in an imported file");
    }
    return name;
  }

  /** Refuses a name that brings an error, or that makes any name stand for something else. */
  WorkspaceEdit rename(Position position, String newName) {
    Entry entry = toRename(position).getValue();
    if (!NAME.matcher(newName).matches()) {
      throw Protocol.refusal("`" + newName + "` is not a name");
    }
    List<TextEdit> edits =
        occurrences(entry).stream()
            .map(span -> new TextEdit(document.range(span), newName))
            .toList();
    Navigation after = of(document.edited(edits));
    if (after.errors() > errors() || (errors() == 0 && !after.bindings().equals(bindings()))) {
      throw Protocol.refusal("`" + newName + "` is reserved, or would clash with another name");
    }
    return new WorkspaceEdit(Map.of(document.uri, edits));
  }

  /** For each name in the order of the text, the number of its declaration. */
  private List<Integer> bindings() {
    Map<Span, Integer> numbers = new HashMap<>();
    entries.forEach(entry -> numbers.put(entry.nameSpan(), numbers.size()));
    return names.entrySet().stream()
        .filter(name -> document.has(name.getKey()))
        .sorted(Comparator.comparingInt(name -> name.getKey().start()))
        .map(name -> numbers.getOrDefault(name.getValue().nameSpan(), -1))
        .toList();
  }

  /** The editor narrows the list to what has been typed. */
  List<CompletionItem> completions(Position position) {
    SourceFile file = document.file();
    if (file == null || document.hasEnding(".java")) {
      return List.of();
    }
    int offset = document.offset(position);
    MatchResult word =
        NAME_OR_PROSE
            .matcher(file.text())
            .results()
            .filter(found -> found.start() < offset && offset <= found.end())
            .findFirst()
            .orElse(null);
    int start = word == null ? offset : word.start();
    if ((word != null && !NAME.matcher(word.group()).matches())
        || (word == null && file.text().startsWith("..", start - 2))) {
      return List.of();
    }
    Map<String, CompletionItem> items = new LinkedHashMap<>();
    visible(entries, file, start)
        .forEach(entry -> offer(items, entry.name(), completionKind(entry.kind()), entry.detail()));
    if (!file.text().startsWith(".", start - 1) || file.text().startsWith("..", start - 2)) {
      Words.KEYWORDS.forEach(it -> offer(items, it, CompletionItemKind.Keyword, null));
      Words.TYPES.forEach(it -> offer(items, it, CompletionItemKind.Class, null));
      Words.BUILT_INS.forEach(it -> offer(items, it, CompletionItemKind.Function, null));
      Words.FORMULAS.forEach(it -> offer(items, it, CompletionItemKind.Function, null));
    }
    return List.copyOf(items.values());
  }

  private static void offer(
      Map<String, CompletionItem> items,
      String name,
      CompletionItemKind kind,
      @Nullable String detail) {
    CompletionItem item = new CompletionItem(name);
    item.setKind(kind);
    item.setDetail(detail);
    items.putIfAbsent(name, item);
  }

  List<DocumentSymbol> outline() {
    List<DocumentSymbol> top = new ArrayList<>();
    IdentityHashMap<Entry, DocumentSymbol> symbols = new IdentityHashMap<>();
    for (Entry entry : entries) {
      if (document.has(entry.span())) {
        DocumentSymbol symbol =
            new DocumentSymbol(
                entry.name(),
                symbolKind(entry.kind()),
                document.range(entry.span()),
                document.range(entry.nameSpan()),
                entry.detail(),
                new ArrayList<>());
        symbols.put(entry, symbol);
        DocumentSymbol parent = symbols.get(entry.parent());
        (parent == null ? top : parent.getChildren()).add(symbol);
      }
    }
    return top;
  }

  private static SymbolKind symbolKind(Symbol.Kind kind) {
    return switch (kind) {
      case CONSTANT -> SymbolKind.Constant;
      case LITERAL, LEVEL -> SymbolKind.EnumMember;
      case TYPE -> SymbolKind.Struct;
      case FIELD -> SymbolKind.Field;
      case ACTION -> SymbolKind.Event;
      case PROCEDURE -> SymbolKind.Function;
      case POLICY -> SymbolKind.Module;
      case NODE -> SymbolKind.Property;
      default -> SymbolKind.Variable;
    };
  }

  /** The protocol has each of these kinds under the same name in both of its lists. */
  private static CompletionItemKind completionKind(Symbol.Kind kind) {
    return CompletionItemKind.valueOf(symbolKind(kind).name());
  }
}

package dev.hyna.lsp;

import dev.hyna.analysis.Frontends;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.VerbatimText;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextEdit;
import org.jspecify.annotations.Nullable;

/**
 * One version of a text in the editor. It translates between spans and the protocol's positions,
 * which count lines from 0, and UTF-16 units of the text as the editor has it.
 */
final class Document {
  final String uri;
  final int version;

  /** The editor's text, with its lines. */
  private final SourceFile typed;

  private @Nullable VerbatimText source;

  Document(String uri, int version, String text) {
    this.uri = uri;
    this.version = version;
    this.typed = new SourceFile(name(uri), text);
  }

  /** The path, against which imports are resolved. A text that was never saved has none. */
  private static String name(String uri) {
    try {
      return Path.of(URI.create(uri)).toString();
    } catch (IllegalArgumentException | FileSystemNotFoundException noPath) {
      return uri;
    }
  }

  Document changed(int next, List<TextDocumentContentChangeEvent> changes) {
    Document result = new Document(uri, next, text());
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      String text = change.getText();
      if (range != null) {
        int start = result.textOffset(range.getStart());
        int end = Math.max(start, result.textOffset(range.getEnd()));
        text = result.text().substring(0, start) + text + result.text().substring(end);
      }
      result = new Document(uri, next, text);
    }
    return result;
  }

  /** The edits must be in the order of the text. */
  Document edited(List<TextEdit> edits) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (TextEdit edit : edits) {
      text.append(text(), done, textOffset(edit.getRange().getStart())).append(edit.getNewText());
      done = textOffset(edit.getRange().getEnd());
    }
    return new Document(uri, version, text + text().substring(done));
  }

  /** A text that was never saved has no folder to import from. */
  LoadOptions options() {
    return typed.name().equals(uri)
        ? LoadOptions.NONE
        : LoadOptions.NONE.withImports(Imports.ANYWHERE);
  }

  String text() {
    return typed.text();
  }

  boolean hasEnding(String ending) {
    return Frontends.hasEnding(typed.name(), ending);
  }

  synchronized VerbatimText source() throws InputException {
    if (source == null) {
      source = new VerbatimText(typed.name(), text());
    }
    return source;
  }

  /** A position past the end of its line, or of the text, stands for that end. */
  private int textOffset(Position position) {
    if (position.getLine() >= typed.lineCount()) {
      return text().length();
    }
    Span line = typed.line(Math.max(0, position.getLine()) + 1);
    return line.start() + Math.max(0, Math.min(position.getCharacter(), line.end() - line.start()));
  }

  /** What Hyna reads; null where the text is too large. */
  @Nullable SourceFile file() {
    try {
      return source().file();
    } catch (InputException tooLarge) {
      return null;
    }
  }

  /** The offset in {@link #file}, once that has been asked for. */
  synchronized int offset(Position position) {
    return source == null ? textOffset(position) : source.fileOffset(textOffset(position));
  }

  /** Whether the span is in this document, and not in one that it imports. */
  boolean has(Span span) {
    return span.file().name().equals(typed.name());
  }

  /** The span may also be in a file that was imported. */
  synchronized Range range(Span span) {
    if (source != null && has(span)) {
      // A brace that was supplied for navigation may lie past the end.
      int end = source.file().text().length();
      return new Range(
          position(typed, source.textOffset(Math.min(end, span.start()))),
          position(typed, source.textOffset(Math.min(end, span.end()))));
    }
    return new Range(position(span.file(), span.start()), position(span.file(), span.end()));
  }

  Location location(Span span) {
    return new Location(
        has(span)
            ? uri
            : Path.of(span.file().name()).toAbsolutePath().normalize().toUri().toString(),
        range(span));
  }

  /** The start of a line, counted from 0; past the last line, the end of the text. */
  Position startOf(int line) {
    return position(typed, textOffset(new Position(line, 0)));
  }

  private static Position position(SourceFile file, int offset) {
    int line = file.lineOf(offset);
    return new Position(line - 1, offset - file.line(line).start());
  }
}

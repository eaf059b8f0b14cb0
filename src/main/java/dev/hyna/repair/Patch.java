package dev.hyna.repair;

import dev.hyna.frontend.SourceStatement.Body;
import dev.hyna.frontend.SourceStatement.Shape;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.VerbatimText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Collects changes to a text, in the layout of the lines around them. A statement that has lines of
 * its own gets new lines as neighbours, with its indentation and the file's line ending. One that
 * shares a line gets its neighbours on that line. No comment is ever removed.
 */
final class Patch {
  private static final Pattern COMMENT = Pattern.compile("//.*|/\\*(?s:.*?)\\*/");
  private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

  /** Of several changes at one offset, those of an earlier rank come first in the text. */
  private enum Rank {
    SEMICOLON,
    AFTER,
    CLOSING_BRACE,
    OPENING_BRACE,
    BEFORE,
    INSIDE
  }

  private record Change(int start, int end, Rank rank, String text) {}

  private final VerbatimText source;
  private final SourceFile file;
  private final String newline;
  private final List<Change> changes = new ArrayList<>();
  private final Set<Span> braced = new HashSet<>();

  Patch(VerbatimText source) {
    this.source = source;
    this.file = source.file();
    Matcher end = LINE_END.matcher(file.text());
    this.newline = end.find() ? end.group() : "\n";
  }

  String verbatim(Span span) {
    return source.text(span.start(), span.end());
  }

  /** The text of a span with spaces in place of its comments. */
  static String withoutComments(Span span) {
    return COMMENT.matcher(span.text()).replaceAll(found -> " ".repeat(found.group().length()));
  }

  Patch replace(int start, int end, String text) {
    changes.add(new Change(start, end, Rank.INSIDE, text));
    return this;
  }

  Patch insert(int offset, String text) {
    return replace(offset, offset, text);
  }

  /** Comment lines just above the statement stay with it. */
  Patch before(StatementNode site, String code) {
    brace(site.body);
    if (site.body.shape() != Shape.SEQUENCE || !startsLine(site.span())) {
      return add(site.span().start(), Rank.BEFORE, code + " ");
    }
    return add(file.line(firstLine(site)).start(), Rank.BEFORE, indent(site) + code + newline);
  }

  Patch after(StatementNode site, String code) {
    brace(site.body);
    return site.body.shape() == Shape.SEQUENCE && hasOwnLines(site.span())
        ? add(lineEnd(site.span()), Rank.AFTER, newline + indent(site) + code)
        : add(site.span().end(), Rank.AFTER, " " + code);
  }

  /** Puts a range in braces, after a heading such as {@code atomic}. */
  Patch enclose(StatementRange range, String heading) {
    StatementNode first = range.first();
    Span span = range.span();
    brace(first.body);
    if (first.body.shape() != Shape.SEQUENCE || !hasOwnLines(span)) {
      return add(span.start(), Rank.BEFORE, heading + " { ").add(span.end(), Rank.AFTER, " }");
    }
    before(first, heading + " {");
    String step = step();
    for (int line = firstLine(first); line <= span.endLine(); line++) {
      if (!file.line(line).text().isBlank()) {
        insert(file.line(line).start() + indent(file.line(line)).length(), step);
      }
    }
    return add(lineEnd(span), Rank.AFTER, newline + indent(first) + "}");
  }

  /** Adds a statement at the end of a body, which may be empty. */
  Patch append(StatementNode owner, int body, String code) {
    List<StatementNode> sites = owner.children.get(body);
    if (!sites.isEmpty()) {
      return after(sites.get(sites.size() - 1), code);
    }
    Span braces = owner.statement.bodies().get(body).span();
    return insert(braces.start() + 1, " " + code + (braces.text().length() == 2 ? " " : ""));
  }

  /** Gives an {@code if} an {@code else}. */
  Patch addElse(StatementNode choice, String code) {
    Body then = choice.statement.bodies().get(0);
    brace(then);
    String inside =
        then.span().line() == then.span().endLine()
            ? " " + code + " "
            : newline + indent(choice) + step() + code + newline + indent(choice);
    return insert(then.span().end(), " else {" + inside + "}");
  }

  /** Puts statements in place of one, whose comments go before them. */
  Patch replace(StatementNode site, List<String> statements) {
    brace(site.body);
    boolean hasLines = startsLine(site.span()) && site.body.shape() == Shape.SEQUENCE;
    String gap = hasLines ? newline + indent(site) : " ";
    StringBuilder text = new StringBuilder();
    for (Matcher comment = COMMENT.matcher(verbatim(site.span())); comment.find(); ) {
      text.append(comment.group()).append(newline).append(indent(site));
    }
    return replace(site.span().start(), site.span().end(), text + String.join(gap, statements));
  }

  Patch remove(StatementNode site) {
    Span span = site.span();
    if (site.body.shape() != Shape.SEQUENCE) {
      return replace(span.start(), span.end(), "{}");
    } else if (startsLine(span) && rest(span).isBlank() && span.endLine() < file.lineCount()) {
      return replace(file.line(span.line()).start(), file.line(span.endLine() + 1).start(), "");
    }
    return replace(span.start(), span.end() + indent(rest(span)).length(), "");
  }

  /** Moves a statement next to another one, with its comment if both have lines of their own. */
  Patch move(StatementNode site, StatementNode neighbour, boolean isBefore) {
    Span span = site.span();
    String code = verbatim(span);
    if (hasOwnLines(span)
        && hasOwnLines(neighbour.span())
        && site.body.shape() == Shape.SEQUENCE
        && neighbour.body.shape() == Shape.SEQUENCE
        && span.endLine() < file.lineCount()) {
      code = source.text(span.start(), lineEnd(span));
      replace(file.line(span.line()).start(), file.line(span.endLine() + 1).start(), "");
    } else {
      remove(site);
    }
    code = code.replace(newline + indent(site), newline + indent(neighbour));
    return isBefore ? before(neighbour, code) : after(neighbour, code);
  }

  Edit edit(Edit.Technique technique, String clause) {
    return new Edit(technique, clause, text(), Set.of(), technique.keeps);
  }

  /** Changes that overlap make no sense together, and leave the text as it is. */
  private String text() {
    changes.sort(
        Comparator.comparingInt(Change::start)
            .thenComparing(Change::rank)
            .thenComparingInt(Change::end));
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Change change : changes) {
      int start = source.textOffset(change.start());
      if (start < done) {
        return source.text();
      }
      text.append(source.text(), done, start).append(change.text());
      done = source.textOffset(change.end());
    }
    return text + source.text().substring(done);
  }

  private Patch add(int offset, Rank rank, String text) {
    changes.add(new Change(offset, offset, rank, text));
    return this;
  }

  private void brace(Body body) {
    if (body.shape() != Shape.SEQUENCE && braced.add(body.span())) {
      add(body.span().start(), Rank.OPENING_BRACE, "{ ");
      add(body.span().end(), Rank.SEMICOLON, body.shape() == Shape.EXPRESSION ? ";" : "");
      add(body.span().end(), Rank.CLOSING_BRACE, " }");
    }
  }

  private int firstLine(StatementNode site) {
    int line = site.span().line();
    while (line > 1 && file.line(line - 1).text().strip().startsWith("//")) {
      line--;
    }
    // The comment that opens a file is about the file.
    return line == 1 ? site.span().line() : line;
  }

  private boolean hasOwnLines(Span span) {
    String rest = withoutComments(new Span(file, span.end(), lineEnd(span)));
    return startsLine(span) && rest.isBlank();
  }

  private boolean startsLine(Span span) {
    return file.text().substring(file.line(span.line()).start(), span.start()).isBlank();
  }

  private int lineEnd(Span span) {
    return file.line(span.endLine()).end();
  }

  private String rest(Span span) {
    return file.text().substring(span.end(), lineEnd(span));
  }

  private String indent(StatementNode site) {
    return indent(file.line(site.span().line()));
  }

  private static String indent(Span line) {
    return indent(line.text());
  }

  private static String indent(String line) {
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  /** One level of indentation: that of the first indented line of code. */
  private String step() {
    return withoutComments(file.all())
        .lines()
        .filter(line -> !line.isBlank() && !indent(line).isEmpty())
        .map(Patch::indent)
        .findFirst()
        .orElse("  ");
  }
}

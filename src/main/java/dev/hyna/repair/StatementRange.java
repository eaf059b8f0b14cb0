package dev.hyna.repair;

import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.source.Span;
import java.util.List;
import java.util.regex.Pattern;

/** Neighbouring statements of one body, from the first to the last. */
record StatementRange(StatementNode first, StatementNode last) {

  List<StatementNode> sites() {
    return first.siblings.subList(first.index, last.index + 1);
  }

  Span span() {
    return new Span(first.span().file(), first.span().start(), last.span().end());
  }

  /** Grown until braces around it would hide no variable from a later statement. */
  StatementRange scoped() {
    List<StatementNode> all = first.siblings;
    int end = last.index;
    for (int i = first.index; i <= end; i++) {
      Span name = all.get(i).is(Kind.VARIABLE) ? all.get(i).statement.target() : null;
      for (int later = all.size() - 1; name != null && later > end; later--) {
        end = mentions(all.get(later).span().text(), name.text()) ? later : end;
      }
    }
    return new StatementRange(first, all.get(end));
  }

  static boolean mentions(String text, String name) {
    return Pattern.compile("(?U)(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])")
        .matcher(text)
        .find();
  }

  String quote() {
    if (first == last) {
      return first.quote();
    }
    return last.index == first.index + 1
        ? first.quote() + " and " + last.quote()
        : "everything from " + first.quote() + " to " + last.quote();
  }
}

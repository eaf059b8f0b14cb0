package dev.hyna.repair;

import dev.hyna.frontend.SourceStatement;
import dev.hyna.frontend.SourceStatement.Body;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement that knows where it stands in the tree of its file. Compared by identity. */
final class StatementNode {

  static final int LONGEST_QUOTE = 48;

  final SourceStatement statement;
  final Body body;
  final int index;
  final @Nullable StatementNode parent;

  /** The statements of its body, itself included. */
  final List<StatementNode> siblings;

  /** The statements of each of its own bodies. */
  final List<List<StatementNode>> children = new ArrayList<>();

  private StatementNode(Body body, @Nullable StatementNode parent, List<StatementNode> siblings) {
    this.body = body;
    this.parent = parent;
    this.siblings = siblings;
    this.index = siblings.size();
    this.statement = body.statements().get(index);
  }

  static List<StatementNode> of(Body body, @Nullable StatementNode parent) {
    List<StatementNode> sites = new ArrayList<>();
    while (sites.size() < body.statements().size()) {
      StatementNode site = new StatementNode(body, parent, sites);
      site.statement.bodies().forEach(inner -> site.children.add(of(inner, site)));
      sites.add(site);
    }
    return sites;
  }

  /** The innermost statement that holds the span. */
  static @Nullable StatementNode holding(Span span, List<StatementNode> sites) {
    for (StatementNode site : sites) {
      if (covers(site.span(), span)) {
        return site.children.stream()
            .map(inner -> holding(span, inner))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(site);
      }
    }
    return null;
  }

  static boolean covers(Span outer, Span inner) {
    return outer.file().equals(inner.file())
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }

  Span span() {
    return statement.span();
  }

  boolean is(Kind kind) {
    return statement.kind() == kind;
  }

  /** Itself and all statements inside it. */
  Stream<StatementNode> tree() {
    return Stream.concat(
        Stream.of(this), children.stream().flatMap(List::stream).flatMap(StatementNode::tree));
  }

  /** Itself and the statements around it, from the inside out. */
  Stream<StatementNode> outwards() {
    return Stream.iterate(this, Objects::nonNull, site -> site.parent);
  }

  /** As {@link #outwards}, but no further than its procedure, method or parallel branch. */
  List<StatementNode> inRoutine() {
    List<StatementNode> path = new ArrayList<>();
    for (StatementNode site = this;
        site != null;
        site = site.body.isRoutine() ? null : site.parent) {
      path.add(site);
    }
    return path;
  }

  /** How a sentence names it. */
  String quote() {
    return heading().quoted(LONGEST_QUOTE);
  }

  /** All of it that stands before its first body. */
  Span heading() {
    int end = span().end();
    if (!statement.bodies().isEmpty()
        && statement.bodies().get(0).span().start() > span().start()) {
      end = statement.bodies().get(0).span().start();
    }
    return new Span(span().file(), span().start(), end);
  }
}

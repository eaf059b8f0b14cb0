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
final class Site {

  static final int LONGEST_QUOTE = 48;

  final SourceStatement statement;
  final Body body;
  final int index;
  final @Nullable Site parent;

  /** The statements of its body, itself included. */
  final List<Site> siblings;

  /** The statements of each of its own bodies. */
  final List<List<Site>> children = new ArrayList<>();

  private Site(Body body, @Nullable Site parent, List<Site> siblings) {
    this.body = body;
    this.parent = parent;
    this.siblings = siblings;
    this.index = siblings.size();
    this.statement = body.statements().get(index);
  }

  static List<Site> of(Body body, @Nullable Site parent) {
    List<Site> sites = new ArrayList<>();
    while (sites.size() < body.statements().size()) {
      Site site = new Site(body, parent, sites);
      site.statement.bodies().forEach(inner -> site.children.add(of(inner, site)));
      sites.add(site);
    }
    return sites;
  }

  /** The innermost statement that holds the span. */
  static @Nullable Site holding(Span span, List<Site> sites) {
    for (Site site : sites) {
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
  Stream<Site> tree() {
    return Stream.concat(
        Stream.of(this), children.stream().flatMap(List::stream).flatMap(Site::tree));
  }

  /** Itself and the statements around it, from the inside out. */
  Stream<Site> outwards() {
    return Stream.iterate(this, Objects::nonNull, site -> site.parent);
  }

  /** As {@link #outwards}, but no further than its procedure, method or parallel branch. */
  List<Site> inRoutine() {
    List<Site> path = new ArrayList<>();
    for (Site site = this; site != null; site = site.body.isRoutine() ? null : site.parent) {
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

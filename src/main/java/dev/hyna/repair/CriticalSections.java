package dev.hyna.repair;

import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.repair.Suspects.Access;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Finds the ranges of code in which threads use something that they race for. */
final class CriticalSections {
  private CriticalSections() {}

  /**
   * Several ways to cover the races, each a list of ranges that do not overlap. A cover is for one
   * resource, for those of the blamed statements, or for all. It is drawn within each routine, or
   * around the calls of each thread, and in Java with or without the main thread.
   */
  static Set<List<StatementRange>> covers(Suspects suspects) {
    List<List<Access>> races = suspects.races();
    List<List<Access>> groups = new ArrayList<>(races);
    groups.add(races.stream().filter(suspects::isNear).flatMap(List::stream).toList());
    groups.add(races.stream().flatMap(List::stream).toList());
    Set<List<StatementRange>> covers = new LinkedHashSet<>();
    for (List<Access> all : groups) {
      for (List<Access> uses :
          List.of(all.stream().filter(use -> use.step().thread() != 0).toList(), all)) {
        covers.add(cover(uses, use -> path(List.of(use.site()))));
        covers.add(byThread(uses));
      }
    }
    covers.remove(List.of());
    return covers;
  }

  private static List<StatementRange> byThread(List<Access> uses) {
    Map<Integer, List<Access>> threads = new LinkedHashMap<>();
    uses.forEach(
        use -> threads.computeIfAbsent(use.step().thread(), unused -> new ArrayList<>()).add(use));
    List<StatementRange> ranges = new ArrayList<>();
    for (List<Access> own : threads.values()) {
      ranges.addAll(cover(own, use -> path(use.path())));
    }
    return merged(ranges);
  }

  /** Every statement that is entered on the way along these calls, from the outside in. */
  private static List<StatementNode> path(List<StatementNode> calls) {
    List<StatementNode> path = new ArrayList<>();
    for (StatementNode call : calls) {
      List<StatementNode> inner = call.inRoutine();
      Collections.reverse(inner);
      path.addAll(inner);
    }
    return path;
  }

  private static List<StatementRange> cover(
      List<Access> uses, Function<Access, List<StatementNode>> pathOf) {
    Map<StatementNode, List<List<StatementNode>>> groups = new LinkedHashMap<>();
    for (Access use : uses) {
      List<StatementNode> path = pathOf.apply(use);
      groups.computeIfAbsent(path.get(0).siblings.get(0), unused -> new ArrayList<>()).add(path);
    }
    List<StatementRange> ranges = new ArrayList<>();
    groups.values().forEach(paths -> span(paths, 0, ranges));
    return merged(ranges);
  }

  /**
   * Adds the range where the paths part, which all begin in one body. It is cut at a statement that
   * starts or joins threads, since no lock may be held there.
   */
  private static void span(
      List<List<StatementNode>> paths, int depth, List<StatementRange> ranges) {
    StatementNode one = paths.get(0).get(depth);
    if (paths.stream().allMatch(path -> path.size() > depth + 1 && path.get(depth) == one)
        && paths.stream().map(path -> path.get(depth + 1).siblings.get(0)).distinct().count()
            == 1) {
      span(paths, depth + 1, ranges);
      return;
    }
    Set<StatementNode> users = new LinkedHashSet<>();
    paths.forEach(path -> users.add(path.get(depth)));
    StatementRange open = null;
    for (StatementNode site : one.siblings) {
      if (forksOrJoins(site) || isMember(site)) {
        open = null;
      } else if (users.contains(site)) {
        ranges.remove(open);
        open = new StatementRange(open == null ? site : open.first(), site);
        ranges.add(open);
      }
    }
  }

  private static boolean isMember(StatementNode site) {
    return site.is(Kind.CLASS)
        || site.is(Kind.METHOD)
        || (site.parent != null && site.parent.is(Kind.CLASS));
  }

  private static boolean forksOrJoins(StatementNode site) {
    return site.tree().anyMatch(inner -> inner.is(Kind.PARALLEL) || inner.is(Kind.COPIES))
        || site.span().text().contains(".join(")
        || site.span().text().contains(".start(");
  }

  private static List<StatementRange> merged(Collection<StatementRange> ranges) {
    List<StatementRange> merged = new ArrayList<>();
    for (StatementRange range :
        ranges.stream().sorted(Comparator.comparingInt(it -> it.span().start())).toList()) {
      StatementRange last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last == null || last.span().end() <= range.span().start()) {
        merged.add(range);
      } else if (last.span().end() < range.span().end()) {
        merged.set(merged.size() - 1, new StatementRange(last.first(), range.last()));
      }
    }
    return merged;
  }
}

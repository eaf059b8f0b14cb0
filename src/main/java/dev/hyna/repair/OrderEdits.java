package dev.hyna.repair;

import dev.hyna.explain.Wording;
import dev.hyna.frontend.SourceStatement.Body;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.frontend.SourceStatement.Shape;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Origin;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.repair.Edit.Technique;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Proposes to fix the order of threads: to run them in turn, or to let one wait for another. */
final class OrderEdits {
  /** The sign between two branches, and the name of a branch. */
  private static final Pattern PARALLEL_SYNTAX =
      Pattern.compile("(?U) *(\\|\\||[‖∥∨])|[\\w$]+\\s*: *");

  private static final Pattern START = Pattern.compile("(?U)([\\w$.\\[\\]]+)\\.start\\(\\);");

  /** So many critical sections, or branches, get the chance to go first. */
  private static final int MOST_WAITING = 3;

  private final Suspects suspects;
  private final List<Edit> edits = new ArrayList<>();

  private OrderEdits(Suspects suspects) {
    this.suspects = suspects;
  }

  static List<Edit> of(Suspects suspects) {
    OrderEdits order = new OrderEdits(suspects);
    if (suspects.isJava) {
      suspects.sites().forEach(order::join);
    } else {
      CriticalSections.covers(suspects).forEach(order::await);
      suspects.sites().forEach(order::inTurn);
    }
    return order.edits;
  }

  private void await(List<StatementRange> cover) {
    String flag = suspects.fresh("ready");
    List<StatementRange> nearest =
        cover.stream()
            .sorted(Comparator.comparing(range -> !isBlamed(range)))
            .limit(MOST_WAITING)
            .toList();
    for (StatementRange early : nearest) {
      for (StatementRange late : nearest) {
        if (!early.equals(late)) {
          edits.add(
              suspects
                  .declare(suspects.patch(), "var " + flag + " : bool;")
                  .after(early.last(), flag + " := true;")
                  .before(late.first(), "await (" + flag + ");")
                  .edit(
                      Technique.WAIT,
                      "let " + late.first().quote() + " wait for " + early.last().quote()));
        }
      }
    }
  }

  private boolean isBlamed(StatementRange range) {
    return suspects.blamed.stream()
        .anyMatch(site -> StatementNode.covers(range.span(), site.span()));
  }

  private void inTurn(StatementNode site) {
    if (site.is(Kind.COPIES) && canEnd(site.span())) {
      int start = site.span().start();
      edits.add(
          suspects
              .patch()
              .replace(start, start + "parallel".length(), "for")
              .edit(Technique.ORDER, "run the copies of " + site.quote() + " one after another"));
    } else if (site.is(Kind.PARALLEL) && site.body.shape() == Shape.SEQUENCE) {
      List<Body> branches = site.statement.bodies();
      for (int first = 0; first < Math.min(branches.size(), MOST_WAITING); first++) {
        List<Body> order = new ArrayList<>(branches);
        order.add(0, order.remove(first));
        if (order.stream().limit(order.size() - 1L).allMatch(branch -> canEnd(branch.span()))) {
          inTurn(site, order);
        }
      }
    }
  }

  /** What stands after a thread that never ends would never run. */
  private boolean canEnd(Span code) {
    Set<Integer> ending =
        ConstantGuards.switchedOn(suspects.program).stream()
            .filter(step -> step.to() == ThreadGraph.IDLE)
            .map(Step::thread)
            .collect(Collectors.toSet());
    return suspects.program.steps().stream()
        .filter(step -> step.origin().kind() != Origin.Kind.CONTROL && Suspects.liesIn(code, step))
        .allMatch(step -> ending.contains(step.thread()));
  }

  /** Each branch takes the place of another, and the signs between them go. */
  private void inTurn(StatementNode site, List<Body> order) {
    Patch patch = suspects.patch();
    int done = site.span().start();
    for (int i = 0; i < order.size(); i++) {
      Span place = site.statement.bodies().get(i).span();
      String gap = Patch.withoutComments(new Span(place.file(), done, place.start()));
      for (Matcher sign = PARALLEL_SYNTAX.matcher(gap); sign.find(); ) {
        patch.replace(done + sign.start(), done + sign.end(), "");
      }
      Body branch = order.get(i);
      String end = branch.shape() == Shape.EXPRESSION ? ";" : "";
      patch.replace(place.start(), place.end(), patch.verbatim(branch.span()) + end);
      done = place.end();
    }
    if (site.span().text().endsWith(";")) {
      patch.replace(site.span().end() - 1, site.span().end(), "");
    }
    Body first = order.get(0);
    int number = site.statement.bodies().indexOf(first) + 1;
    String lead =
        first.shape() == Shape.EXPRESSION
            ? first.span().quoted(StatementNode.LONGEST_QUOTE)
            : "branch " + number;
    edits.add(patch.edit(Technique.ORDER, "run the parallel branches in turn, " + lead + " first"));
  }

  /** A thread that is started here is joined before each later statement, or before the next. */
  private void join(StatementNode start) {
    Matcher started = START.matcher(start.span().text());
    if (start.children.isEmpty() && started.matches()) {
      String join = started.group(1) + ".join();";
      List<StatementNode> later = start.siblings.subList(start.index + 1, start.siblings.size());
      StatementNode existing =
          later.stream().filter(site -> site.span().text().equals(join)).findFirst().orElse(null);
      if (existing != null) {
        joinEarlier(existing, start);
        return;
      }
      for (StatementNode site : later.stream().filter(this::matters).toList()) {
        addJoin(suspects.patch().before(site, join), site, join, " before " + site.quote());
      }
      addJoin(suspects.patch().after(start, join), start, join, " after " + start.quote());
    } else if (start.is(Kind.LOOP) && start.span().text().contains(".join()")) {
      joinEarlier(start, start.siblings.get(0));
    }
  }

  private void joinEarlier(StatementNode join, StatementNode start) {
    for (int i = join.index - 1; i > start.index; i--) {
      StatementNode site = join.siblings.get(i);
      if (matters(site)) {
        edits.add(
            suspects
                .patch()
                .move(join, site, true)
                .edit(Technique.WAIT, "move " + join.quote() + " before " + site.quote()));
      }
    }
  }

  private boolean matters(StatementNode site) {
    return site.span().text().contains(".start(") || suspects.within(site).findAny().isPresent();
  }

  /** A {@code join} may be interrupted, which only {@code main} can declare without harm. */
  private void addJoin(Patch patch, StatementNode site, String join, String where) {
    List<StatementNode> path = site.inRoutine();
    StatementNode method = path.get(path.size() - 1).parent;
    if (method == null || !method.is(Kind.METHOD)) {
      return;
    }
    if (method.statement.value() == null) {
      Span body = method.statement.bodies().get(0).span();
      String head =
          Patch.withoutComments(new Span(body.file(), method.span().start(), body.start()));
      if (!head.contains(" main(")) {
        return;
      }
      patch.insert(
          method.span().start() + head.stripTrailing().length(),
          (head.contains("throws") ? ", " : " throws ") + "InterruptedException");
    }
    edits.add(patch.edit(Technique.WAIT, "call " + Wording.code(join.replace(";", "")) + where));
  }
}

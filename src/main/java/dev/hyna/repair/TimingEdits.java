package dev.hyna.repair;

import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.repair.Edit.Technique;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Proposes to make the two sides of a secret {@code if} take the same steps, or as many. */
final class TimingEdits {
  /** A longer difference is not padded, since nobody would want to read the result. */
  private static final int MOST_STEPS = 32;

  private final Suspects suspects;
  private final List<Edit> edits = new ArrayList<>();

  private TimingEdits(Suspects suspects) {
    this.suspects = suspects;
  }

  static List<Edit> of(Suspects suspects) {
    TimingEdits timing = new TimingEdits(suspects);
    for (Explanation finding : suspects.findings) {
      // A determinism sees no steps, so none of these edits can matter to it.
      if (!suspects.isJava && finding.track() == null) {
        timing.forks(finding).forEach(timing::propose);
      }
    }
    return timing.edits;
  }

  /** For each {@code if} that the finding's runs leave both ways, a transition for each way. */
  private Map<Site, Map<Origin.Kind, Transition>> forks(Explanation finding) {
    Map<Site, Map<Origin.Kind, Transition>> forks = new LinkedHashMap<>();
    for (Explanation.ShownRun run : finding.runs()) {
      for (Transition transition : run.execution().transitions()) {
        Origin origin = transition.step().origin();
        Site site = suspects.site(origin.span());
        if (site != null
            && site.is(Kind.IF)
            && (origin.kind() == Origin.Kind.BRANCH_TRUE
                || origin.kind() == Origin.Kind.BRANCH_FALSE)) {
          forks
              .computeIfAbsent(site, unused -> new LinkedHashMap<>())
              .put(origin.kind(), transition);
        }
      }
    }
    forks.values().removeIf(ways -> ways.size() < 2);
    return forks;
  }

  private void propose(Site choice, Map<Origin.Kind, Transition> ways) {
    toExpressions(choice);
    choice.tree().filter(site -> site.is(Kind.BREAK)).forEach(exit -> dropExit(exit, choice));
    int longer =
        steps(choice, Objects.requireNonNull(ways.get(Origin.Kind.BRANCH_TRUE)))
            - steps(choice, Objects.requireNonNull(ways.get(Origin.Kind.BRANCH_FALSE)));
    if (longer != 0 && Math.abs(longer) <= MOST_STEPS) {
      pad(choice, longer > 0 ? 1 : 0, Math.abs(longer));
    }
  }

  /**
   * Lets the thread that made the test run on alone, and counts its steps inside the {@code if}.
   */
  private static int steps(Site choice, Transition test) {
    World world = test.after();
    Interpreter interpreter = new Interpreter(world.program());
    int count = 0;
    while (count <= 4 * MOST_STEPS) {
      Step next =
          interpreter.enabled(world).stream()
              .filter(step -> step.thread() == test.step().thread())
              .filter(
                  step -> step.from() != test.step().from() && Suspects.liesIn(choice.span(), step))
              .findFirst()
              .orElse(null);
      Place input = next == null ? null : next.input();
      Transition made =
          next == null
              ? null
              : interpreter.apply(
                  world,
                  new Move(next, input == null ? null : input.variable().type().defaultValue()));
      if (made == null) {
        break;
      }
      world = made.after();
      count++;
    }
    return count;
  }

  private void pad(Site choice, int side, int count) {
    Patch patch = suspects.patch();
    String padding = "skip; ".repeat(count).strip();
    if (side < choice.children.size()) {
      patch.append(choice, side, padding);
    } else {
      patch.addElse(choice, padding);
    }
    edits.add(
        patch.edit(
            Technique.PAD,
            "pad the shorter side of " + choice.quote() + " with " + Wording.count(count, "step")));
  }

  private void dropExit(Site exit, Site choice) {
    edits.add(
        suspects
            .patch()
            .remove(exit)
            .edit(Technique.EXPRESSION, "let the loop run on after " + choice.quote()));
  }

  /** Writes {@code if (c) { x := a; }} as {@code x := c ? a : x;}. */
  private void toExpressions(Site choice) {
    List<Site> inside = choice.tree().toList();
    if (!inside.stream()
        .allMatch(site -> site.is(Kind.IF) || site.is(Kind.SKIP) || site.is(Kind.ASSIGNMENT))) {
      return;
    }
    List<String> statements = new ArrayList<>();
    for (Store store : stores(choice, statements)) {
      statements.add(store.target() + " := " + store.value() + ";");
    }
    edits.add(
        suspects
            .patch()
            .replace(choice, statements)
            .edit(
                Technique.EXPRESSION, "turn " + choice.quote() + " into conditional expressions"));
  }

  private record Store(String target, String value) {}

  /**
   * The assignments that a statement amounts to.
   *
   * @param saved gets a declaration for each condition that the assignments would change too early
   */
  private List<Store> stores(Site site, List<String> saved) {
    if (site.is(Kind.ASSIGNMENT)) {
      return List.of(store(site));
    } else if (site.is(Kind.SKIP)) {
      return List.of();
    }
    List<List<Store>> sides = new ArrayList<>();
    for (List<Site> branch : site.children) {
      sides.add(branch.stream().flatMap(inner -> stores(inner, saved).stream()).toList());
    }
    List<Store> then = sides.get(0);
    List<Store> otherwise = sides.size() > 1 ? sides.get(1) : List.of();
    boolean pairUp =
        then.stream()
            .map(Store::target)
            .toList()
            .equals(otherwise.stream().map(Store::target).toList());
    List<Store> all =
        Stream.concat(then.stream(), pairUp ? Stream.of() : otherwise.stream()).toList();
    String condition = Objects.requireNonNull(site.statement.value()).text();
    String test = operand(condition);
    if (all.stream()
        .limit(Math.max(0, all.size() - 1))
        .anyMatch(
            store ->
                StatementRange.mentions(condition, store.target().replaceFirst("[\\[.].*", "")))) {
      test = suspects.fresh("taken" + (saved.isEmpty() ? "" : "_" + saved.size()));
      saved.add("var " + test + " : bool;");
      saved.add(test + " := " + condition + ";");
    }
    List<Store> stores = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Store store = all.get(i);
      String yes = i < then.size() ? store.value() : store.target();
      String no =
          pairUp ? otherwise.get(i).value() : i < then.size() ? store.target() : store.value();
      stores.add(
          new Store(
              store.target(), yes.equals(no) ? yes : test + " ? " + operand(yes) + " : " + no));
    }
    return stores;
  }

  /** Spells out {@code x += e} and {@code x++}. */
  private static Store store(Site site) {
    Span target = Objects.requireNonNull(site.statement.target());
    Span value = site.statement.value();
    String rest =
        Patch.withoutComments(new Span(target.file(), target.end(), site.span().end())).strip();
    if (value != null && (rest.startsWith(":=") || rest.startsWith("≔"))) {
      return new Store(target.text(), value.text());
    }
    String change =
        rest.startsWith("++") || rest.startsWith("--") || value == null
            ? rest.charAt(0) + " 1"
            : rest.substring(0, rest.indexOf('='))
                + (value.text().matches("\\w+") ? " " + value.text() : " (" + value.text() + ")");
    return new Store(target.text(), target.text() + " " + change);
  }

  private static String operand(String expression) {
    return expression.contains("?") ? "(" + expression + ")" : expression;
  }
}

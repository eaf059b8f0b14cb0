package dev.hyna.repair;

import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Effects;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Proposes to reset a variable that holds a secret for too long. */
final class WipeEdits {
  private final Suspects suspects;

  /** How the source spells each thing to wipe. A {@code ref} parameter has several variables. */
  private final Map<String, List<Variable>> subjects = new LinkedHashMap<>();

  private final List<Edit> edits = new ArrayList<>();

  private WipeEdits(Suspects suspects) {
    this.suspects = suspects;
  }

  static List<Edit> of(Suspects suspects) {
    WipeEdits wipes = new WipeEdits(suspects);
    wipes.beforeActions();
    wipes.afterUse();
    return wipes.edits;
  }

  /** The next node of the policy must not see what the last one allowed. */
  private void beforeActions() {
    suspects.blamed.forEach(this::subjectOf);
    for (Explanation finding : suspects.findings) {
      if (finding.track() instanceof Track.Cells track) {
        track.cells().stream()
            .map(Cell::variable)
            .forEach(variable -> subjects.putIfAbsent(variable.name(), List.of(variable)));
      }
      finding.runs().forEach(run -> beforeActions(run.execution().transitions()));
    }
  }

  /**
   * Only what the leak has reached by then is wiped, and at the latest action first. To wipe
   * anything else would merely keep the program from computing with it.
   */
  private void beforeActions(List<Transition> run) {
    Set<Variable> reached = new HashSet<>();
    Map<StatementNode, List<String>> leftOver = new LinkedHashMap<>();
    for (Transition transition : run) {
      StatementNode site = suspects.site(transition.step().origin().span());
      if (site != null && transition.action() != null && site.children.isEmpty()) {
        leftOver.put(
            site,
            subjects.keySet().stream()
                .filter(
                    name ->
                        subjects.getOrDefault(name, List.of()).stream()
                            .anyMatch(
                                it -> reached.contains(it) || it.level() == Variable.Level.SECRET))
                .toList());
      }
      if (suspects.blamed.isEmpty() || suspects.blamed.contains(site)) {
        Effects.forEachTarget(transition.step().effects(), place -> reached.add(place.variable()));
      }
    }
    List<StatementNode> actions = new ArrayList<>(leftOver.keySet());
    Collections.reverse(actions);
    actions.forEach(
        action ->
            leftOver.getOrDefault(action, List.of()).forEach(name -> wipe(name, action, true)));
  }

  /** Another thread must not find what this one left behind. */
  private void afterUse() {
    for (List<Suspects.Access> race : suspects.races()) {
      // What a public variable holds at the end is what the program is for.
      if (race.get(0).resource() instanceof Variable it && it.level() == Variable.Level.PUBLIC) {
        continue;
      }
      for (StatementNode store : race.stream().map(Suspects.Access::site).distinct().toList()) {
        String name = suspects.blamed.contains(store) ? subjectOf(store) : "";
        if (name.isEmpty() || !suspects.written(store).contains(race.get(0).resource())) {
          continue;
        }
        for (StatementNode around : store.inRoutine()) {
          List<StatementNode> rest = around.siblings.subList(around.index, around.siblings.size());
          StatementNode end =
              rest.stream().filter(WipeEdits::leaves).findFirst().orElse(rest.get(rest.size() - 1));
          // A wipe right after the store would only undo it.
          if (end.index - (leaves(end) ? 1 : 0) != store.index || around != store) {
            wipe(name, end, leaves(end));
          }
        }
      }
    }
  }

  private static boolean leaves(StatementNode site) {
    return site.is(Kind.UNLOCK)
        || site.is(Kind.JUMP)
        || site.is(Kind.BREAK)
        || site.span().text().endsWith(".unlock();");
  }

  /** Notes what an assignment stores to, and gives its spelling; empty if there is none. */
  private String subjectOf(StatementNode site) {
    Span target = site.statement.target();
    List<Variable> written = suspects.written(site);
    if (!site.is(Kind.ASSIGNMENT) || target == null || written.isEmpty()) {
      return "";
    }
    String name = target.text().replaceFirst("(?s)\\[.*", "");
    subjects.putIfAbsent(name, written);
    return name;
  }

  private void wipe(String name, StatementNode site, boolean isBefore) {
    List<Variable> variables = subjects.getOrDefault(name, List.of());
    String code = code(name, variables.get(0));
    Patch patch = suspects.patch();
    edits.add(
        (isBefore ? patch.before(site, code) : patch.after(site, code))
            .edit(
                Edit.Technique.WIPE,
                "wipe " + Wording.code(name) + (isBefore ? " before " : " after ") + site.quote())
            .wiping(
                variables.stream().map(Variable::name).collect(Collectors.toSet()),
                isUnread(name, variables, site, isBefore)));
  }

  /**
   * Whether the variables are dead at the place of a wipe: no other thread reads them, and this one
   * overwrites them first. The name must be sure to mean these variables there, and Java's steps
   * are too loosely tied to its statements for this.
   */
  private boolean isUnread(
      String name, List<Variable> variables, StatementNode site, boolean isBefore) {
    Variable variable = variables.get(0);
    if (suspects.isJava
        || variables.size() > 1
        || !variable.name().equals(name)
        || suspects
            .sites()
            .anyMatch(
                it ->
                    it.is(Kind.DECLARATION)
                        && !it.children.isEmpty()
                        && StatementRange.mentions(it.heading().text(), name))
        || suspects.program.variables().stream().filter(it -> it.name().equals(name)).count() > 1) {
      return false;
    }
    for (ThreadGraph thread : suspects.program.threads()) {
      List<Step> here =
          thread.steps().stream().filter(it -> Suspects.liesIn(site.span(), it)).toList();
      if (!here.isEmpty()
          && (suspects.program.steps().stream()
                  .anyMatch(it -> it.thread() != thread.id() && reads(it, variable))
              || isLive(
                  variable,
                  thread,
                  here.stream().map(isBefore ? Step::from : Step::to).toList()))) {
        return false;
      }
    }
    return true;
  }

  /** A thread that ends may be started again, so its entry follows its end. */
  private static boolean isLive(Variable variable, ThreadGraph thread, List<Integer> locations) {
    Set<Integer> seen = new HashSet<>(locations);
    for (Deque<Integer> open = new ArrayDeque<>(locations); !open.isEmpty(); ) {
      int location = open.remove();
      if (location == ThreadGraph.IDLE && thread.id() != 0 && seen.add(thread.entry())) {
        open.add(thread.entry());
      }
      for (Step step : thread.stepsFrom(location)) {
        if (reads(step, variable)) {
          return true;
        }
        boolean overwrites =
            !variable.isArray()
                && step.effects().stream()
                    .anyMatch(it -> Place.of(variable).equals(Effects.targetOf(it)));
        if (!overwrites && seen.add(step.to())) {
          open.add(step.to());
        }
      }
    }
    return false;
  }

  private static boolean reads(Step step, Variable variable) {
    List<Variable> loaded = new ArrayList<>();
    step.forEachExpr(expr -> expr.forEachLoad(place -> loaded.add(place.variable())));
    return loaded.contains(variable);
  }

  private String code(String name, Variable variable) {
    String store =
        suspects.isJava ? " = " + variable.type().defaultValue() : " := " + variable.initial(0);
    if (!variable.isArray()) {
      return name + store + ";";
    }
    String i = suspects.fresh("i");
    String range =
        suspects.isJava
            ? "int " + i + " = 0; " + i + " < " + name + ".length; " + i + "++"
            : i + " : 0.." + (variable.length() - 1);
    return "for (" + range + ") { " + name + "[" + i + "]" + store + "; }";
  }
}

package dev.hyna.repair;

import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.explain.replay.RunTail;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Origin;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.repair.Edit.Technique;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /**
   * Each {@code if} that the finding blames, or that its runs leave both ways, with one test of it.
   */
  private Map<StatementNode, Transition> forks(Explanation finding) {
    Map<StatementNode, Transition> tests = new LinkedHashMap<>();
    Set<StatementNode> secret = new HashSet<>(suspects.flow(finding));
    for (Explanation.ShownRun run : finding.runs()) {
      for (Transition transition : run.execution().transitions()) {
        StatementNode site = choiceOf(transition.step());
        Transition first = site == null ? null : tests.putIfAbsent(site, transition);
        if (first != null && first.step().origin().kind() != transition.step().origin().kind()) {
          secret.add(site);
        }
      }
    }
    tests.keySet().retainAll(secret);
    return tests;
  }

  /** The {@code if} whose condition the step tests. */
  private @Nullable StatementNode choiceOf(Step step) {
    Origin.Kind kind = step.origin().kind();
    StatementNode site = suspects.site(step.origin().span());
    return (kind == Origin.Kind.BRANCH_TRUE || kind == Origin.Kind.BRANCH_FALSE)
            && site != null
            && site.is(Kind.IF)
        ? site
        : null;
  }

  private void propose(StatementNode choice, Transition test) {
    IfConversion.of(suspects, choice).ifPresent(edits::add);
    choice.tree().filter(site -> site.is(Kind.BREAK)).forEach(exit -> dropExit(exit, choice));
    // A side has one length only once the choices inside it are even, so those go first.
    World world = test.before();
    ThreadGraph thread = world.program().threads().get(test.step().thread());
    List<Step> tests =
        thread.steps().stream()
            .filter(step -> step.origin().kind() == Origin.Kind.BRANCH_TRUE)
            .filter(step -> Suspects.liesIn(choice.span(), step))
            .sorted(Comparator.comparingInt(Step::id).reversed())
            .toList();
    for (Step yes : tests) {
      StatementNode inner = choiceOf(yes);
      for (Step no : thread.stepsFrom(yes.from())) {
        int longer = inner == null ? 0 : steps(inner, yes, world) - steps(inner, no, world);
        if (inner != null && longer != 0) {
          if (Math.abs(longer) <= MOST_STEPS) {
            pad(inner, longer > 0 ? 1 : 0, Math.abs(longer));
          }
          return;
        }
      }
    }
  }

  /**
   * Puts a thread just past a test, lets it run on alone, and counts its steps in the {@code if}.
   */
  private static int steps(StatementNode choice, Step test, World start) {
    Interpreter interpreter = new Interpreter(start.program());
    long[] slots = start.slots();
    slots[start.program().cellCount() + test.thread()] = test.to();
    World world = new World(start.program(), slots);
    return (int)
        RunTail.alone(interpreter, world, test.thread())
            .limit(8 * MOST_STEPS)
            .map(Transition::step)
            .takeWhile(step -> step.from() != test.from() && Suspects.liesIn(choice.span(), step))
            .filter(step -> step.origin().kind() != Origin.Kind.CONTROL)
            .count();
  }

  private void pad(StatementNode choice, int side, int count) {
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

  private void dropExit(StatementNode exit, StatementNode choice) {
    edits.add(
        suspects
            .patch()
            .remove(exit)
            .edit(Technique.EXPRESSION, "let the loop run on after " + choice.quote()));
  }
}

package dev.hyna.report.run;

import dev.hyna.analysis.run.Played;
import dev.hyna.check.secrecy.FlowMonitor;
import dev.hyna.explain.QueueText;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Notation;
import dev.hyna.program.Origin;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.report.Columns;
import dev.hyna.report.Grid;
import dev.hyna.report.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run as a table of steps, with the policies' nodes at each action and how the run ended. */
public final class PlayedText {
  private static final int WIDEST_STATEMENT = 48;
  private static final int MOST_VALUES = 64;

  private final Problem problem;
  private final Played played;
  private final Style style;
  private final StringBuilder text = new StringBuilder();

  private PlayedText(Problem problem, Played played, Style style) {
    this.problem = problem;
    this.played = played;
    this.style = style;
  }

  public static String render(Problem problem, Played played, Style style) {
    return new PlayedText(problem, played, style).render();
  }

  private String render() {
    Execution run = played.execution();
    List<Integer> shown =
        IntStream.range(0, run.transitions().size())
            .filter(at -> !StepText.isBookkeeping(run.transitions().get(at)))
            .boxed()
            .toList();
    sentence(problem.sources().get(0).name() + ", " + played.title());
    sentence("At the start: " + values(run.initial()));
    if (!shown.isEmpty()) {
      text.append('\n').append(Grid.render(withLabels(rows(shown)))).append('\n');
    }
    sentence(ending(shown.size()));
    if (played.ending() == Played.Ending.MONITOR) {
      return text.toString();
    }
    sentence("At the end: " + values(run.last()));
    for (Channel channel : problem.program().usedChannels()) {
      List<Value> word =
          run.transitions().stream()
              .map(Transition::output)
              .filter(output -> output != null && output.channel().equals(channel))
              .map(Transition.Output::value)
              .toList();
      String outputs = String.join(" ", problem.program().notation().lines(channel, word));
      sentence("Output on " + channel + ": " + (outputs.isEmpty() ? "none" : outputs));
    }
    played.notes().forEach(this::sentence);
    return text.toString();
  }

  private List<List<String>> rows(List<Integer> shown) {
    List<Hypernode> nodes =
        new ArrayList<>(problem.policies().stream().map(PolicyAutomaton::initial).toList());
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("step", "thread", "line", "statement", "effect")));
    IntFunction<List<String>> done = StepText.effectsIn(played.execution());
    for (int position : shown) {
      Transition transition = played.execution().transitions().get(position);
      List<String> effects = new ArrayList<>(done.apply(position));
      Action action = transition.action();
      for (int i = 0; action != null && i < nodes.size(); i++) {
        PolicyAutomaton policy = problem.policies().get(i);
        Hypernode next = policy.next(nodes.get(i), action);
        if (nodes.set(i, next).index() != next.index()) {
          effects.add(policy + " enters " + next);
        }
      }
      Step step = transition.step();
      rows.add(
          List.of(
              Integer.toString(rows.size()),
              (problem.program().threads().size() > 1 ? step.thread() + " " : "")
                  + StepText.thread(transition),
              Integer.toString(step.origin().span().line()),
              Columns.cut(StepText.statement(step), WIDEST_STATEMENT),
              String.join(", ", effects)));
    }
    return rows;
  }

  private List<List<String>> withLabels(List<List<String>> rows) {
    if (played.labels().isEmpty()) {
      return rows;
    }
    List<List<String>> wider = new ArrayList<>();
    wider.add(Stream.concat(rows.get(0).stream(), Stream.of("context", "high")).toList());
    for (int i = 0; i < played.labels().size(); i++) {
      FlowMonitor.Labels labels = played.labels().get(i);
      if (!StepText.isBookkeeping(played.execution().transitions().get(i))) {
        List<String> row = new ArrayList<>(rows.get(wider.size()));
        if (labels.stop() != null) {
          row.set(row.size() - 1, "stopped");
        }
        row.add(labels.underSecret() ? "high" : "low");
        row.add(Wording.list(labels.high()));
        wider.add(row);
      }
    }
    return wider;
  }

  private String ending(int steps) {
    String after = " after " + steps + (steps == 1 ? " step" : " steps");
    World last = played.execution().last();
    return switch (played.ending()) {
      case FINISHED -> "The program finished" + after + ".";
      case RUN_ERROR -> "A run error stopped the program" + after + ".";
      case MONITOR ->
          "The monitor stopped the run at step "
              + steps
              + ": "
              + played.labels().get(played.labels().size() - 1).stop()
              + ".";
      case STEP_LIMIT ->
          "Stopped at the step limit"
              + after
              + "; the program could go on. Raise the limit with --steps.";
      case END_OF_REPORT -> "The report's run ends" + after + "; the program could go on.";
      case DEADLOCK ->
          "Deadlock"
              + after
              + new Interpreter(problem.program())
                  .pending(last).stream()
                      .filter(step -> step.origin().kind() != Origin.Kind.CONTROL)
                      .map(
                          step ->
                              "; "
                                  + problem.program().threads().get(step.thread())
                                  + " waits at line "
                                  + step.origin().span().line())
                      .distinct()
                      .collect(Collectors.joining())
              + ".";
    };
  }

  private String values(World world) {
    List<Cell> cells =
        problem.program().cells().stream()
            .filter(
                cell ->
                    (cell.variable().role() == Variable.Role.GLOBAL
                            && problem.program().notation().of(cell).extent()
                                == Notation.Extent.WHOLE)
                        || (problem.program().arbitrary().contains(cell.variable())
                            && cell.variable().level() == Variable.Level.SECRET))
            .toList();
    // A secret keeps the name that --initial takes.
    Function<Cell, String> spelling =
        cell ->
            cell.variable().level() == Variable.Level.SECRET
                ? cell + " = " + world.value(cell)
                : StepText.value(cell, world);
    List<String> all = QueueText.spell(cells, world, spelling);
    String values = all.stream().limit(MOST_VALUES).collect(Collectors.joining(", "));
    return all.isEmpty()
        ? "no variables"
        : all.size() > MOST_VALUES
            ? values + " and " + (all.size() - MOST_VALUES) + " more"
            : values;
  }

  private void sentence(String sentence) {
    Columns.wrap(Columns.safe(sentence), style.width())
        .forEach(line -> text.append(line).append('\n'));
  }
}

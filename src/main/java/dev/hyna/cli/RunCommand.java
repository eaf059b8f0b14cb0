package dev.hyna.cli;

import dev.hyna.analysis.run.Played;
import dev.hyna.analysis.run.Replay;
import dev.hyna.analysis.run.Runner;
import dev.hyna.policy.Problem;
import dev.hyna.report.Style;
import dev.hyna.report.run.PlayedJson;
import dev.hyna.report.run.PlayedText;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code hyna run}. */
final class RunCommand implements Command {
  private static final long USUAL_STEPS = 200;
  private static final long MOST_STEPS = 1_000_000;

  private enum Form {
    TEXT,
    JSON
  }

  private final Syntax syntax;
  private final ProgramFlags program;
  private final Syntax.Checked<Long> seed;
  private final Supplier<List<String>> initial;
  private final Supplier<List<String>> inputs;
  private final Supplier<@Nullable String> schedule;
  private final Syntax.Checked<Long> steps;
  private final Supplier<@Nullable String> report;
  private final Syntax.Checked<Long> finding;
  private final Syntax.Checked<Long> warning;
  private final Supplier<Boolean> monitor;
  private final OutputFlags<Form> output;

  RunCommand(Syntax syntax) {
    this.syntax = syntax;
    seed =
        syntax.number(
            "--seed",
            "N",
            0,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            "Makes every choice that is not given. The default is 0.");
    initial =
        syntax.texts("--initial", "NAME=VALUE", "The initial value of a secret. May be repeated.");
    inputs =
        syntax.texts(
            "--input",
            "NAME=V1,V2",
            "The values that reads into a variable get, in order. May be repeated.");
    schedule =
        syntax.text("--schedule", "T1,T2*3", "The thread that takes each step, by name or number.");
    steps =
        syntax.number(
            "--steps",
            "N",
            USUAL_STEPS,
            0,
            MOST_STEPS,
            "Stop after so many steps. The default is " + USUAL_STEPS + ".");
    report =
        syntax.file(
            "--replay",
            "REPORT.json",
            "Replay the runs of a finding, or else of a warning, from hyna check --format json.");
    finding =
        syntax.number(
            "--finding",
            "N",
            1,
            1,
            Integer.MAX_VALUE,
            "Which of the file's findings to replay. The default is 1.");
    warning =
        syntax.number(
            "--warning",
            "N",
            0,
            1,
            Integer.MAX_VALUE,
            "Replay the run of this warning instead, counting those that have a run.");
    monitor =
        syntax.flag(
            "--monitor", "Show what is high at each step, and stop where the monitor does.");
    output = new OutputFlags<>(syntax, Form.TEXT, "The form of the result.");
    program = new ProgramFlags(syntax);
    syntax.footer(
        "One run proves nothing about a policy, so the exit status is 0 however it ends.");
  }

  @Override
  public Exit run(Host host) throws InputException {
    String reportFile = report.get();
    Runner.Request request =
        new Runner.Request(seed.get(), initial.get(), inputs.get(), schedule.get(), steps.get());
    if (reportFile == null
        ? finding.get() != 1 || warning.get() != 0
        : !request.equals(new Runner.Request(0, List.of(), List.of(), null, USUAL_STEPS))) {
      throw syntax.misuse(
          reportFile == null
              ? (warning.get() != 0 ? "--warning" : "--finding") + " needs --replay"
              : "--replay takes every choice from the report, so it allows no --seed, --initial, --input, --schedule or --steps");
    }
    Destination destination = output.destination(host, program.files());
    Budget budget = Budget.unlimited();
    Replay replay = reportFile == null ? null : new Replay(host.read(reportFile), budget);
    Problem problem =
        replay == null
            ? program.load(host, budget)
            : program.load(
                host,
                replay.constants(),
                warning.get() != 0 ? null : replay.policy(program.name(), finding.get().intValue()),
                budget);
    List<Played> made =
        replay == null
            ? List.of(Runner.run(problem.program(), request, budget))
            : warning.get() != 0
                ? List.of(
                    replay.warning(
                        program.name(), problem.program(), warning.get().intValue(), budget))
                : replay.runs(program.name(), problem.program(), finding.get().intValue(), budget);
    List<Played> runs = new ArrayList<>();
    for (Played played : made) {
      runs.add(monitor.get() ? played.monitored() : played);
    }
    Style style = host.style(destination.isTerminal(), false);
    destination.write(
        output.format() == Form.JSON
            ? PlayedJson.render(program.name(), runs)
            : runs.stream()
                .map(played -> PlayedText.render(problem, played, style))
                .collect(Collectors.joining("\n")));
    return Exit.OK;
  }
}

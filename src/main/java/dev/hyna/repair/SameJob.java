package dev.hyna.repair;

import dev.hyna.behaviour.Answer;
import dev.hyna.behaviour.Behaviours;
import dev.hyna.policy.Problem;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Asks whether an edited program still does the job of the original: it can finish wherever the
 * original can, and gives only results that the original can. A result is the outputs, the released
 * values, and the last value of every global that is not wiped.
 */
final class SameJob {
  private SameJob() {}

  static Answer of(Problem original, Problem edited, Set<String> wiped, Budget budget) {
    for (Problem problem : List.of(original, edited)) {
      String gap = problem.doubt().aboutProof();
      if (gap != null) {
        return new Answer(Answer.Kind.UNKNOWN, gap);
      }
    }
    Answer answer = compare(original.program(), edited.program(), wiped, false, budget);
    // A program that never ends is compared where its input runs out, so it needs some input.
    return answer.kind() == Answer.Kind.UNKNOWN
            && original.program().steps().stream().noneMatch(SameJob::takesInput)
        ? compare(original.program(), edited.program(), wiped, true, budget)
        : answer;
  }

  private static boolean takesInput(Step step) {
    return step.readsSecret() || (step.input() != null && step.acts());
  }

  private static Answer compare(
      Program original, Program edited, Set<String> wiped, boolean paced, Budget budget) {
    return Behaviours.refines(
        observed(original, paced),
        observed(edited, paced),
        variable -> !wiped.contains(variable.name()),
        budget);
  }

  /**
   * The program with an output in place of each release.
   *
   * @param paced whether it also asks for an input after each output and action
   */
  private static Program observed(Program program, boolean paced) {
    ProgramBuilder builder = ProgramBuilder.withVariablesOf(program);
    program.arbitrary().forEach(builder::makeArbitrary);
    Set<Channel> channels = new LinkedHashSet<>(program.names().channels());
    Variable pace =
        builder.scalar(
            "(go on)",
            Type.Range.of(0, 0),
            Variable.Level.PUBLIC,
            Variable.Role.GLOBAL,
            Value.of(0),
            program.steps().get(0).origin().span());
    for (ThreadGraph thread : program.threads()) {
      ProgramBuilder.ThreadBuilder copy = builder.thread(thread.name());
      for (int location = 1; location < thread.locations(); location++) {
        copy.newLocation();
      }
      copy.setEntry(thread.entry());
      for (Step step : thread.steps()) {
        List<Effect> effects = new ArrayList<>();
        for (Effect effect : step.effects()) {
          if (effect instanceof Effect.Emit emit && emit.value() != null) {
            Channel channel = new Channel("(" + emit.name() + ")", null);
            channels.add(channel);
            effects.add(new Effect.Output(channel, emit.value()));
          } else {
            effects.add(effect);
          }
        }
        int to = step.to();
        if (paced && (step.acts() || effects.stream().anyMatch(Effect.Output.class::isInstance))) {
          to = copy.newLocation();
          copy.step(
              to,
              step.to(),
              Expr.of(true),
              List.of(new Effect.Read(Place.of(pace))),
              step.origin());
        }
        copy.step(step.from(), to, step.guard(), effects, step.origin());
      }
    }
    Names names = program.names();
    return builder.build(
        new Names(List.copyOf(channels), names.actions(), names.enums(), names.constants()));
  }
}

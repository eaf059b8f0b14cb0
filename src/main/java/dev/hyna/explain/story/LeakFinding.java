package dev.hyna.explain.story;

import dev.hyna.check.Leak;
import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.program.Program;
import dev.hyna.source.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The finding of a definition of secrecy, whose engine has put the leak into words already. */
public final class LeakFinding {
  private LeakFinding() {}

  public static Explanation of(Program program, Violation violation, Leak leak) {
    Interpreter interpreter = new Interpreter(program);
    List<Explanation.ShownRun> runs = new ArrayList<>();
    for (Violation.Witness witness : violation.runs()) {
      Execution run =
          Objects.requireNonNull(interpreter.replay(witness.run()), "the replay of a leak");
      int differing = leak.positions().get(runs.size());
      List<Explanation.Hop> hops = new ArrayList<>();
      for (Label label : leak.flow()) {
        IntStream.range(0, run.transitions().size())
            .filter(at -> run.transitions().get(at).step().origin().span().equals(label.span()))
            .filter(at -> at == differing || !label.span().equals(leak.sink()))
            .findFirst()
            .ifPresent(at -> hops.add(new Explanation.Hop(at, label)));
      }
      int entry = NodeEntry.positionIn(run, violation);
      Set<Integer> keys = new TreeSet<>(List.of(entry, differing));
      hops.forEach(hop -> keys.add(hop.position()));
      keys.remove(Explanation.NONE);
      String ending =
          run.last().finished()
              ? "finishes"
              : run.last().crashed() ? "stops with a run error" : "is shown up to here";
      runs.add(
          new Explanation.ShownRun(
              witness.name(), run, ending, differing, entry, hops, List.copyOf(keys)));
    }
    List<Label> flow = new ArrayList<>(leak.flow());
    if (leak.source() == null && leak.chances() == null && runs.size() == 2) {
      runs.get(0).execution().initial().differences(runs.get(1).execution().initial()).stream()
          .limit(1)
          .forEach(
              secret ->
                  flow.add(
                      0, new Label(secret.variable().span(), "the runs differ in this secret")));
    }
    PolicyStory policy =
        new PolicyStory(
            violation,
            new Phrases(program, leak.sink()),
            runs.isEmpty() ? null : runs.get(0).execution());
    return new Explanation(
        violation,
        leak.message() + policy.when(),
        null,
        leak.sink(),
        leak.source(),
        flow,
        violation.policy().nodes().size() > 1 || leak.flow().isEmpty()
            ? policy.labels()
            : List.of(),
        leak.observations(),
        policy.around(leak.observations()),
        leak.help(),
        runs);
  }
}

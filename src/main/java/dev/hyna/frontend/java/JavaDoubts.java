package dev.hyna.frontend.java;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.inline.Detail;
import dev.hyna.frontend.java.inline.PrintInliner;
import dev.hyna.policy.Doubt;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Channel;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says when a verdict on the lowered program may not hold of the Java program: where two runs
 * differ in a way that no observer sees, or where a proof covers only some runs.
 */
record JavaDoubts(
    Map<Channel, List<HeapObject>> literals,
    boolean printsLines,
    boolean fromRifl,
    @Nullable String splitField,
    @Nullable String aboutProof,
    List<Supplier<@Nullable Problem>> proofs,
    Function<Detail, @Nullable Problem> closer)
    implements Doubt {
  @Override
  public @Nullable Problem withEveryStep(Problem problem) {
    return closer.apply(Detail.EVERY_STEP);
  }

  @Override
  public @Nullable Problem withTwinThreads() {
    return closer.apply(Detail.TWIN_THREADS);
  }

  @Override
  public @Nullable String about(Formula.Determinism broken, Observed p, Observed q) {
    if (splitField != null) {
      return "objects with the public field `"
          + splitField
          + "` are made in different branches, and two runs may differ only in which of them they make; make the object before the branch";
    } else if (broken.track() instanceof Track.Outputs outputs) {
      String first = text(outputs.channel(), p);
      String second = text(outputs.channel(), q);
      boolean alike =
          first.equals(second)
              || stopsShort(broken, p, first, second)
              || stopsShort(broken, q, second, first);
      return alike
          ? "two runs print the same text in different pieces, which may hide a real leak; print whole lines, each built the same way in every branch"
          : null;
    }
    boolean endAlike =
        fromRifl
            && p.finished()
            && q.finished()
            && p.word().get(p.word().size() - 1).equals(q.word().get(q.word().size() - 1));
    return endAlike
        ? "two runs end with the same value in the sink `"
            + broken.track()
            + "` but give it different values on the way, and the RIFL file does not say when it is read; label it @Public if every change is seen, or compute in a local and assign it once"
        : null;
  }

  @Override
  public @Nullable String aboutActions() {
    return fromRifl
        ? "two runs differ in their calls of a public source, which no sink shows but which keeps their inputs from being matched up; read public inputs before the loop or the thread"
        : null;
  }

  private static boolean stopsShort(
      Formula.Determinism broken, Observed run, String own, String other) {
    return other.startsWith(own) && !broken.form().forbidsStoppingShort(run.done());
  }

  private String text(Channel channel, Observed run) {
    return PrintInliner.spell(
        run.word().stream().map(letter -> letter.values().get(0)).toList(),
        literals.getOrDefault(channel, List.of()),
        printsLines);
  }
}

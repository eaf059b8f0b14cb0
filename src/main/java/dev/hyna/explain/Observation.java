package dev.hyna.explain;

import dev.hyna.kripke.Execution;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import java.util.List;
import java.util.function.IntFunction;

/** What the observer of two failing runs sees, in words. */
final class Observation {
  private Observation() {}

  /** As in "`l` becomes 1 in run p, but stays 0 in run q". */
  static String contrast(
      Failure failure, Pair pair, Difference difference, IntFunction<String> name) {
    String other = seen(failure, pair.q(), difference);
    if (failure.determinism() == null) {
      other = difference.shortSide() == 0 ? of(failure, pair.q(), difference) : other;
    } else if (difference.shortSide() == Finding.NONE) {
      other = failure.word(pair.q()).get(difference.letter()).toString();
    }
    return of(failure, pair.p(), difference)
        + " in "
        + name.apply(0)
        + ", but "
        + other
        + " in "
        + name.apply(1);
  }

  /** As in "`l` becomes 1". */
  static String of(Failure failure, Execution run, Difference difference) {
    String seen = seen(failure, run, difference);
    return failure.determinism() != null
        ? Voice.code(failure.tracks().get(0)) + " " + seen
        : Pair.closerOf(run, failure.slice()).isEnd()
            ? "no action follows"
            : "the next action is " + seen;
  }

  private static String seen(Failure failure, Execution run, Difference difference) {
    if (failure.determinism() == null) {
      Action closer = Pair.closerOf(run, failure.slice());
      if (closer.isEnd()) {
        return "none comes";
      }
      boolean reads = run.transitions().get(run.transitions().size() - 1).step().input() != null;
      return (reads ? "a read of " : "") + Voice.code(closer.withoutValue());
    }
    List<Letter> word = failure.word(run);
    boolean has = difference.letter() < word.size();
    if (failure.tracks().get(0) instanceof Track.Outputs) {
      return has
          ? "gets " + word.get(difference.letter())
          : word.isEmpty() ? "gets nothing" : "gets nothing more";
    }
    if (!has) {
      return "stays " + word.get(word.size() - 1);
    }
    return (difference.isInherited()
            ? (failure.slice() == 0 ? "starts as " : "begins slice " + failure.slice() + " as ")
            : "becomes ")
        + word.get(difference.letter());
  }

  static List<Finding.Word> words(Failure failure, Execution run) {
    return failure.tracks().stream()
        .map(track -> new Finding.Word(track, run.word(track, failure.slice())))
        .toList();
  }

  /** How a segment ends, as far as its run shows. */
  static String ending(Failure failure, Execution run) {
    if (!Pair.closerOf(run, failure.slice()).isEnd()) {
      return "continues";
    }
    if (run.last().finished()) {
      return failure.program().form() == Program.Form.RECORDING ? "ends" : "finishes";
    }
    if (run.last().crashed()) {
      return "has crashed";
    }
    if (!failure.interpreter().enabled(run.last()).isEmpty()) {
      return "takes no further action";
    }
    List<Integer> lines =
        failure.interpreter().pending(run.last()).stream()
            .map(Step::origin)
            .filter(origin -> origin.kind() == Origin.Kind.WAIT)
            .map(origin -> origin.span().line())
            .distinct()
            .toList();
    return "waits for ever"
        + (lines.isEmpty()
            ? ""
            : (lines.size() == 1 ? " at line " : " at lines ") + Wording.list(lines));
  }

  static String ending(Scene scene, int side) {
    Sequel.Fate fate = scene.sequels.get(side).fate();
    if (scene.failure.isStalled(side) && !fate.stops()) {
      return "can idle for ever";
    }
    if (!Pair.closerOf(scene.shown.get(side), scene.failure.slice()).isEnd()) {
      return ending(scene.failure, scene.shown.get(side));
    }
    return switch (fate) {
      case LOOPS -> "loops for ever";
      case RUNS_ON -> "shows nothing more";
      case SHOWS_MORE -> "goes on for ever";
      default -> ending(scene.failure, scene.shown.get(side));
    };
  }
}

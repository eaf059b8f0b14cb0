package dev.hyna.explain.story;

import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Scene;
import dev.hyna.explain.replay.Breach;
import dev.hyna.explain.replay.Difference;
import dev.hyna.explain.replay.Pair;
import dev.hyna.explain.replay.Sequel;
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

  /** What the runs differ in, as in "`l`". */
  static String subject(Breach breach) {
    return breach.determinism() == null ? "the next action" : Wording.code(breach.tracks().get(0));
  }

  /** As in "`l` becomes 1 in run p, but stays 0 in run q". */
  static String contrast(
      Breach breach, Pair pair, Difference difference, IntFunction<String> name) {
    String other = seen(breach, pair.q(), difference);
    if (breach.determinism() == null) {
      other = difference.shortSide() == 0 ? of(breach, pair.q(), difference) : other;
    } else if (difference.shortSide() == Explanation.NONE) {
      other = breach.word(pair.q()).get(difference.letter()).toString();
    }
    return of(breach, pair.p(), difference)
        + " in "
        + name.apply(0)
        + ", but "
        + other
        + " in "
        + name.apply(1);
  }

  /** As in "`l` becomes 1". */
  static String of(Breach breach, Execution run, Difference difference) {
    String seen = seen(breach, run, difference);
    return breach.determinism() != null
        ? Wording.code(breach.tracks().get(0)) + " " + seen
        : Pair.closerOf(run, breach.slice()).isEnd()
            ? "no action follows"
            : "the next action is " + seen;
  }

  private static String seen(Breach breach, Execution run, Difference difference) {
    if (breach.determinism() == null) {
      Action closer = Pair.closerOf(run, breach.slice());
      if (closer.isEnd()) {
        return "none comes";
      }
      boolean reads = run.transitions().get(run.transitions().size() - 1).step().input() != null;
      return (reads ? "a read of " : "") + Wording.code(closer.withoutValue());
    }
    List<Letter> word = breach.word(run);
    boolean has = difference.letter() < word.size();
    if (breach.tracks().get(0) instanceof Track.Outputs) {
      return has
          ? "gets " + word.get(difference.letter())
          : word.isEmpty() ? "gets nothing" : "gets nothing more";
    }
    if (!has) {
      return "stays " + word.get(word.size() - 1);
    }
    return (difference.isInherited()
            ? (breach.slice() == 0 ? "starts as " : "begins slice " + breach.slice() + " as ")
            : "becomes ")
        + word.get(difference.letter());
  }

  static List<Explanation.Word> words(Breach breach, Execution run) {
    return breach.tracks().stream()
        .map(track -> new Explanation.Word(track, run.word(track, breach.slice())))
        .toList();
  }

  /** How a segment ends, as far as its run shows. */
  static String ending(Breach breach, Execution run) {
    boolean isLast = Pair.closerOf(run, breach.slice()).isEnd();
    if (breach.program().form() == Program.Form.RECORDING && (isLast || run.last().finished())) {
      return "ends";
    }
    if (!isLast) {
      return "continues";
    }
    if (run.last().finished()) {
      return "finishes";
    }
    if (run.last().crashed()) {
      return "has crashed";
    }
    if (!breach.interpreter().enabled(run.last()).isEmpty()) {
      return "takes no further action";
    }
    List<Integer> lines =
        breach.interpreter().pending(run.last()).stream()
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
    if (scene.breach.isStalled(side) && !fate.stops()) {
      return "can idle for ever";
    }
    if (!Pair.closerOf(scene.shown.get(side), scene.breach.slice()).isEnd()) {
      return ending(scene.breach, scene.shown.get(side));
    }
    return switch (fate) {
      case LOOPS -> "loops for ever";
      case RUNS_ON -> "shows nothing more";
      case SHOWS_MORE -> "goes on for ever";
      default -> ending(scene.breach, scene.shown.get(side));
    };
  }
}

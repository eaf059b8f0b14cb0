package dev.hyna.check.logic;

import dev.hyna.check.logic.Claim.Comparison;
import dev.hyna.check.logic.Claim.Word;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in one sentence why a formula fails. */
final class RefutationText {
  /** A longer word is shown by its two ends. */
  private static final int LONGEST_WORD = 16;

  private static final int LETTERS_AT_AN_END = 6;

  private final List<Track> tracks;
  private final IntFunction<Letter> letters;
  private final Refutation refutation;

  RefutationText(List<Track> tracks, IntFunction<Letter> letters, Refutation refutation) {
    this.tracks = tracks;
    this.letters = letters;
    this.refutation = refutation;
  }

  static String drift(Track first, Track second, boolean hasTimeout) {
    boolean tuple = first instanceof Track.Cells && second instanceof Track.Cells;
    String both =
        Stream.of(first, second)
            .map(track -> track.toString().replaceAll("^\\[(.*)]$", "$1"))
            .collect(Collectors.joining(", "));
    return "within one run, "
        + first
        + " and "
        + second
        + " can drift apart by any number of letters, and no method decides all such formulas. Put an action in the loop, so that each slice is short; "
        + (tuple ? "or speak of the tuple track [" + both + "]; " : "")
        + "or allow a longer search with "
        + (hasTimeout ? "a larger " : "")
        + "--timeout";
  }

  String sentence(SliceSelector selector) {
    List<String> clauses = new ArrayList<>();
    List<Claim> failures = new ArrayList<>(refutation.failures());
    while (!failures.isEmpty()) {
      clauses.add(clause(failures.remove(0), failures));
    }
    String later =
        selector.later().stream().map(Action::toString).collect(Collectors.joining(", then "));
    return (later.isEmpty()
            ? ""
            : "among the runs in which " + selector.closer() + " is followed by " + later + ", ")
        + String.join(", and ", clauses);
  }

  /** Takes the failures that it covers too out of the others. */
  private String clause(Claim failure, List<Claim> others) {
    if (failure instanceof Comparison atom) {
      return comparison(atom, others);
    } else if (failure instanceof Claim.Done done) {
      return done.word().run().name() + (done.positive() ? " is not done" : " is done");
    } else if (failure instanceof Claim.Quantifier quantifier) {
      return missingRun(quantifier);
    }
    return "no set of runs can satisfy the formula";
  }

  private String comparison(Comparison atom, List<Claim> others) {
    Word left = atom.left();
    Word right = atom.right();
    if (left.run().isStalled()) {
      others.removeIf(other -> other.mentions(left.run()));
      return left.run().name()
          + " can stall for ever after "
          + shown(left)
          + ", while "
          + right.run().name()
          + " goes on to "
          + shown(right);
    }
    if (!atom.positive()) {
      return atom.prefix()
          ? valued(left) + " is a prefix of " + valued(right)
          : name(left) + " and " + name(right) + " are both " + spelled(left);
    }
    boolean neither =
        atom.prefix()
            && others.remove(new Comparison(true, /* left= */ right, /* right= */ left, true));
    return (neither
            ? "neither of " + valued(left) + " and " + valued(right) + " is a prefix of the other"
            : valued(left)
                + (atom.prefix() ? " is not a prefix of " : " differs from ")
                + valued(right))
        + parting(word(left), word(right));
  }

  /** Where long words are shown by their ends, the place at which they part may be out of sight. */
  private static String parting(IntList left, IntList right) {
    return Math.max(left.size(), right.size()) <= LONGEST_WORD
        ? ""
        : ", from letter " + (Arrays.mismatch(left.toIntArray(), right.toIntArray()) + 1) + " on";
  }

  private String missingRun(Claim.Quantifier quantifier) {
    List<String> demands =
        quantifier.body().split(true).stream()
            .map(member -> demand(member, quantifier.run()))
            .toList();
    if (!quantifier.universal() && !demands.contains("")) {
      return "no run shows " + String.join(" together with ", demands);
    }
    String known =
        quantifier.freeWords().stream().map(this::fact).collect(Collectors.joining(" and "));
    List<String> runs = new ArrayList<>();
    Claim body = quantifier;
    while (body instanceof Claim.Quantifier next && next.universal() == quantifier.universal()) {
      runs.add(declared(next.run()));
      body = next.body();
    }
    String subject =
        runs.size() == 1
            ? (quantifier.universal() ? "not every run %s satisfies " : "no run %s satisfies ")
            : quantifier.universal() ? "not all runs %s satisfy " : "no runs %s satisfy ";
    return subject.replace("%s", String.join(", ", runs))
        + text(body)
        + (known.isEmpty() ? "" : ", where " + known);
  }

  private static String declared(Claim.RunVariable run) {
    return run.name() + (run.isStalled() ? " (stalled)" : "");
  }

  /**
   * The known word that an atom asks a run to spell or to begin with; empty for any other claim.
   */
  private String demand(Claim claim, Claim.RunVariable run) {
    if (claim instanceof Comparison atom
        && atom.positive()
        && !atom.left().run().equals(atom.right().run())) {
      boolean onRight = atom.right().run().equals(run);
      if (onRight || !atom.prefix()) {
        return (atom.prefix() ? "" : "exactly ")
            + tracks.get((onRight ? atom.right() : atom.left()).track())
            + ": "
            + spelled(onRight ? atom.left() : atom.right());
      }
    }
    return "";
  }

  private String text(Claim claim) {
    if (claim instanceof Comparison atom) {
      String operator = atom.prefix() ? " <= " : atom.positive() ? " == " : " != ";
      String text = name(atom.left()) + operator + name(atom.right());
      return atom.prefix() && !atom.positive() ? "!(" + text + ")" : text;
    } else if (claim instanceof Claim.Done done) {
      return (done.positive() ? "" : "!") + "done(" + done.word().run().name() + ")";
    } else if (claim instanceof Claim.Junction junction) {
      return junction.members().stream()
          .map(
              member ->
                  member instanceof Comparison || member instanceof Claim.Done
                      ? text(member)
                      : "(" + text(member) + ")")
          .collect(Collectors.joining(junction.all() ? " && " : " || "));
    } else if (claim instanceof Claim.Quantifier quantifier) {
      return (quantifier.universal() ? "forall " : "exists ")
          + declared(quantifier.run())
          + ". "
          + text(quantifier.body());
    }
    return text(((Claim.Decided) claim).claim());
  }

  private String fact(Word word) {
    return word.track() < tracks.size()
        ? valued(word)
        : word.run().name() + (word(word).isEmpty() ? " is not done" : " is done");
  }

  private String name(Word word) {
    return tracks.get(word.track()) + "(" + word.run().name() + ")";
  }

  private String valued(Word word) {
    return name(word) + " = " + spelled(word);
  }

  private String shown(Word word) {
    return tracks.get(word.track()) + ": " + spelled(word);
  }

  private String spelled(Word word) {
    IntList all = word(word);
    if (all.size() <= LONGEST_WORD) {
      return all.isEmpty() ? "(empty)" : spelled(all);
    }
    return spelled(all.subList(0, LETTERS_AT_AN_END))
        + " ... "
        + spelled(all.subList(all.size() - LETTERS_AT_AN_END, all.size()))
        + " ("
        + all.size()
        + " letters)";
  }

  private String spelled(IntList word) {
    return word.intStream()
        .mapToObj(letter -> letters.apply(letter).toString())
        .collect(Collectors.joining(" "));
  }

  private IntList word(Word word) {
    return Objects.requireNonNull(refutation.runs().get(word.run())).word(word.track());
  }
}

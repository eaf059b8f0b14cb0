package dev.hyna.check.relational;

import dev.hyna.check.Scope;
import dev.hyna.check.relational.SegmentEnd.Kind;
import dev.hyna.check.relational.SegmentEnd.Label;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.TermSubstitution;
import dev.hyna.check.term.Terms;
import dev.hyna.policy.Formula;
import dev.hyna.program.Action;
import dev.hyna.program.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The ends of one stage's segments, sorted into slices, and the conditions that break a policy. */
final class SymbolicSlices {
  /** A query with the condition under which its runs break a rule. */
  record Breaking(RunQuery query, IntTerm goal) {}

  private static final Label END = new Label(Action.END, null, false);

  // What a folded state has in place of the variables' values.
  static final int FLAG = 0;
  static final int CLOSER_VALUE = 1;

  private final SymbolicMachine machine;
  private final Terms terms;
  private final WatchedTracks tracks;
  private final List<SegmentEnd> ends;

  SymbolicSlices(SymbolicMachine machine, WatchedTracks tracks, List<SegmentEnd> ends) {
    this.machine = machine;
    this.terms = machine.terms;
    this.tracks = tracks;
    this.ends = ends;
  }

  WatchedTracks tracks() {
    return tracks;
  }

  List<SegmentEnd> of(Kind kind) {
    return ends.stream().filter(end -> end.kind() == kind).toList();
  }

  /** Whether it is certain that no action follows. */
  boolean isSilent(SegmentEnd end) {
    return end.isTerminal()
        || (end.acting() == null && !machine.mayAct.test(end.state()::location));
  }

  /** The ends of each slice within the scope. All that are no action are in the final slice. */
  List<List<SegmentEnd>> byCloser(Scope scope) {
    Map<Label, List<SegmentEnd>> slices = new LinkedHashMap<>();
    for (SegmentEnd end : ends) {
      Label label = end.acting() == null ? END : end.acting().label().asCloser();
      SegmentEnd admitted = within(scope.closer(), label, end);
      if (admitted != null) {
        slices.computeIfAbsent(label, unused -> new ArrayList<>()).add(admitted);
      }
    }
    return List.copyOf(slices.values());
  }

  private @Nullable SegmentEnd within(@Nullable Action closer, Label label, SegmentEnd end) {
    if (closer == null || end.kind() == Kind.CHECKPOINT) {
      return end;
    }
    Value value = closer.value();
    if (!label.equals(
        new Label(closer.withoutValue(), value == null ? null : value.type().kind(), false))) {
      return null;
    }
    return value == null || end.acting() == null
        ? end
        : new SegmentEnd(
            end.kind(),
            end.state().where(terms.equal(end.acting().value(), terms.constant(value.number()))),
            end.loop(),
            end.acting());
  }

  /** The ends that pass a test, by the name that {@code actions deterministic} compares. */
  List<List<SegmentEnd>> byName(Predicate<SegmentEnd> wanted) {
    Map<Action, List<SegmentEnd>> names = new LinkedHashMap<>();
    for (SegmentEnd end : ends) {
      if (wanted.test(end)) {
        Action name = end.acting() == null ? Action.END : end.acting().label().name();
        names.computeIfAbsent(name, unused -> new ArrayList<>()).add(end);
      }
    }
    return List.copyOf(names.values());
  }

  /**
   * One state for all these ends, which keeps only their words on some tracks, whether they pass a
   * test, and the value of a closer that is not released.
   */
  SymbolicState fold(List<SegmentEnd> some, List<Integer> kept, Predicate<SegmentEnd> flag) {
    List<SymbolicState> projected = new ArrayList<>();
    for (SegmentEnd end : some) {
      SegmentEnd.Acting acting = end.acting();
      IntTerm[] values = new IntTerm[2];
      values[FLAG] = terms.truth(flag.test(end));
      values[CLOSER_VALUE] =
          acting == null || acting.label().released() ? terms.constant(0) : acting.value();
      Map<Integer, SymbolicWord> words = new TreeMap<>();
      kept.forEach(track -> words.put(track, tracks.word(end.state(), track)));
      int[] none = {};
      projected.add(
          new SymbolicState(
              none, new int[0][], none, values, words, end.state().path, end.state().run));
    }
    return new StateMerger(machine, tracks).all(projected);
  }

  /** Two runs with one history, of which one comes to each of these sets of ends. */
  Breaking meeting(List<SegmentEnd> some, List<SegmentEnd> others) {
    List<SymbolicState> both =
        List.of(fold(some, List.of(), end -> false), fold(others, List.of(), end -> false));
    return new Breaking(new RunQuery(machine, both), terms.truth(true));
  }

  /** Whether the form forbids that another word extends that of this end. */
  static boolean mustBeLongest(Formula.Form form, SegmentEnd end) {
    return switch (end.kind()) {
      case ACTION, FINISHED -> form.forbidsStoppingShort(true);
      case STOPPED, HANGS -> form.forbidsStoppingShort(false);
      case CUT_OFF -> false;
      case CHECKPOINT -> true;
    };
  }

  /**
   * Two runs of a slice whose words are apart, or of which the first stops short at an end that
   * passes the test. Null where there plainly are none.
   */
  @Nullable Breaking disagreement(
      List<SegmentEnd> slice, Formula.Determinism rule, Predicate<SegmentEnd> longest) {
    int track = tracks.number(rule.track());
    machine.budget().spend(5L * slice.size());
    List<SymbolicWord> words =
        slice.stream().map(end -> tracks.word(end.state(), track)).distinct().limit(2).toList();
    if (words.isEmpty()
        || (words.size() == 1 && words.get(0).parts().stream().allMatch(IntTerm::isShared))) {
      return null;
    }
    SymbolicState any = fold(slice, List.of(track), longest);
    RunQuery query = new RunQuery(machine, List.of(any, any));
    // A ciphertext that was released has become a symbol, and no longer cancels when it is
    // decrypted.
    TermSubstitution definitions = any.path.definitions();
    UnaryOperator<IntTerm> cancel =
        term ->
            !term.isShared() && definitions.apply(term).isShared() ? definitions.apply(term) : term;
    SymbolicWord p = tracks.word(any, track).map(part -> machine.arrays.map(part, cancel));
    SymbolicWord q = query.in(1, p);
    IntTerm stopsShort = terms.and(any.values[FLAG], terms.less(p.length(), q.length()));
    IntTerm closer = any.values[CLOSER_VALUE];
    return new Breaking(
        query,
        terms.and(
            terms.equal(closer, query.in(1, closer)),
            terms.or(p.isApartFrom(terms, q), stopsShort)));
  }
}

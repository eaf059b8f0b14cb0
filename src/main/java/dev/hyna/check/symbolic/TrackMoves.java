package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Track;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The structure as one track sees it: which moves add a letter, and where its words may end. */
final class TrackMoves {
  /** The fields that hold the latest letter: the track's cells, or the label of its channel. */
  final List<Field> letter = new ArrayList<>();

  /** The cube of that label, which is no part of a world; empty for cells. */
  final int labelCube;

  /** Whether a segment's first world already shows a letter. */
  final boolean startsWithLetter;

  /** The moves within a segment that add no letter. */
  final Moves quiet;

  /** Those that add one. */
  final Moves spelling;

  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final boolean varies;
  private final int[] ends = {Bdd.NONE, Bdd.NONE};
  private int stalled = Bdd.NONE;

  TrackMoves(EncodedStructure structure, Track track) {
    this.structure = structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    BitSet cells = Track.cellsOf(List.of(track));
    letter.addAll(space.encoding.fields(cells, new BitSet()));
    LabelFields.Output output =
        track instanceof Track.Outputs outputs ? space.labels.of(outputs.channel()) : null;
    if (output != null) {
      letter.addAll(output.fields());
    }
    startsWithLetter = track instanceof Track.Cells;
    labelCube = bdd.keep(startsWithLetter ? Bdd.TRUE : space.cube(letter));
    boolean changes =
        startsWithLetter
            && !bdd.implies(structure.initial, space.valued(letter, space.pick(structure.initial)));
    for (Relation action : structure.actions.relations()) {
      changes = changes || bdd.meets(structure.reachable, changing(action, cells));
    }
    List<Relation> without = new ArrayList<>();
    List<Relation> with = new ArrayList<>();
    for (Relation move : structure.silentMoves.relations()) {
      boolean outputs = output != null && output.equals(space.labels.outputOf(move.step()));
      int adding = outputs ? move.diagram() : changing(move, cells);
      if (bdd.meets(structure.reachable, adding)) {
        with.add(outputs ? structure.encoded(move.step()).labelled() : move.with(adding));
        without.add(move.with(bdd.without(move.diagram(), adding)));
      } else {
        without.add(move);
      }
    }
    quiet = with.isEmpty() ? structure.silentMoves : new Moves(space, without);
    spelling = new Moves(space, with);
    varies = changes || !with.isEmpty();
  }

  private int changing(Relation move, BitSet cells) {
    BitSet written = (BitSet) cells.clone();
    written.and(space.encoding.footprint(move.step()).writes);
    return bdd.without(
        move.diagram(), space.agree(space.encoding.fields(written, new BitSet()), Field.NEXT));
  }

  /** If not, all words of the track are one and the same. */
  boolean varies() {
    return varies;
  }

  /** Each world with the closers under which the form forbids that its word be extended. */
  int mustBeLongest(Formula.Form form) {
    if (!form.forbidsStoppingShort(true)) {
      return Bdd.FALSE;
    }
    return bdd.or(
        structure.closesNow(),
        bdd.and(
            structure.end,
            bdd.or(finalWorlds(form), form.usesDone() ? Bdd.FALSE : structure.crashes)));
  }

  /** The worlds, crashed ones aside, that {@link #mustBeLongest} has under {@code end}. */
  int finalWorlds(Formula.Form form) {
    return form.usesDone() ? structure.finished : ends(form);
  }

  /** The settled and the trapped worlds, crashed ones aside. */
  int ends(Formula.Form form) {
    int variant = form.usesDone() ? 1 : 0;
    if (ends[variant] == Bdd.NONE) {
      int silent = structure.silent();
      int changing = bdd.exists(spelling.before(Bdd.TRUE, silent), labelCube);
      if (form.usesDone()) {
        changing = bdd.or(changing, structure.silentMoves.before(structure.finished, silent));
      }
      int settled = bdd.without(silent, structure.silentMoves.origins(changing, silent));
      int trapped =
          bdd.without(
              silent, structure.silentMoves.origins(bdd.or(settled, structure.crashes), silent));
      ends[variant] = bdd.keep(bdd.or(settled, trapped));
    }
    return ends[variant];
  }

  /** The worlds that are stalled or can crash, under {@code end}, if the form forbids stalling. */
  int stalls(Formula.Form form) {
    return form == Formula.Form.NONINTERFERENCE && structure.finished == Bdd.FALSE
        ? bdd.and(structure.end, bdd.or(stalled(), structure.crashes))
        : Bdd.FALSE;
  }

  /** The stalled worlds, crashed ones aside. */
  int stalled() {
    if (stalled == Bdd.NONE) {
      stalled =
          bdd.keep(
              bdd.without(structure.silent(), new SymbolicLetterGame(structure, this).forced()));
    }
    return stalled;
  }
}

package dev.hyna.check.symbolic;

import dev.hyna.flow.Footprint;
import dev.hyna.flow.WeakTopologicalOrder;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which bits spell a world of one program. A cell that can hold only its initial value has none.
 */
final class Encoding {
  private static final String ADVICE = "; try a smaller type for ";
  private static final int MODEST_BITS = 7;

  final Program program;
  final List<Cell> cells;
  final WeakTopologicalOrder flow;
  final LabelFields labels;
  final RegisterAllocation registers;

  /** The fields of one world, and their levels. */
  final List<Field> worldFields;

  final BitSet worldLevels;

  private final List<Footprint> footprints = new ArrayList<>();
  private final List<Field> locations = new ArrayList<>();
  private final @Nullable Field[] fields;

  /** For each bit of a signed field, the level of its sign; else its own level. */
  private final int[] signLevels;

  Encoding(Program program, Collection<Track> tracks, Budget budget) {
    this.program = program;
    cells = program.cells();
    flow = new WeakTopologicalOrder(program, budget);
    labels = new LabelFields(program, tracks);
    BitSet varying = program.cellsVaryingAtStart();
    BitSet pinned = (BitSet) varying.clone();
    pinned.or(Track.cellsOf(tracks));
    for (Step step : program.steps()) {
      Footprint footprint = new Footprint(program, step);
      footprints.add(footprint);
      varying.or(footprint.writes);
      budget.spend(1L + footprint.reads.cardinality() + footprint.writes.cardinality());
    }
    for (ThreadGraph thread : program.threads()) {
      locations.add(Field.counting(thread.locations()));
    }
    fields = new Field[cells.size()];
    for (int cell = varying.nextSetBit(0); cell >= 0; cell = varying.nextSetBit(cell + 1)) {
      fields[cell] = new Field(cells.get(cell).type());
    }
    Affinity affinity = new Affinity(program, flow, fields, labels, budget);
    registers = new RegisterAllocation(program, footprints, pinned, budget);
    registers.share(fields, affinity);

    Set<Field> distinct = new LinkedHashSet<>(locations);
    for (Field field : fields) {
      if (field != null) {
        distinct.add(field);
      }
    }
    worldFields = List.copyOf(distinct);
    distinct.addAll(labels.tags());
    distinct.addAll(labels.payloads());
    signLevels =
        new int
            [new VariableOrder(affinity, footprints, program, fields)
                .place(labels.tags(), locations, distinct)];
    worldLevels = Field.levels(worldFields);
    for (Field field : distinct) {
      for (int bit = 0; bit < field.width(); bit++) {
        signLevels[field.level(bit) / Field.LEVELS_PER_BIT] =
            field.level(Field.isSigned(field.type()) ? field.width() - 1 : bit);
      }
    }
  }

  Footprint footprint(Step step) {
    return footprints.get(step.id());
  }

  Field location(int thread) {
    return locations.get(thread);
  }

  @Nullable Field field(int cell) {
    return fields[cell];
  }

  /** The fields of those cells that have one, and the locations of the threads. */
  Set<Field> fields(BitSet someCells, BitSet threads) {
    Set<Field> found = new LinkedHashSet<>();
    for (int thread = threads.nextSetBit(0); thread >= 0; thread = threads.nextSetBit(thread + 1)) {
      found.add(location(thread));
    }
    for (int cell = someCells.nextSetBit(0); cell >= 0; cell = someCells.nextSetBit(cell + 1)) {
      if (fields[cell] != null) {
        found.add(fields[cell]);
      }
    }
    return found;
  }

  Set<Field> written(Step step) {
    return fields(footprint(step).writes, footprint(step).moves);
  }

  /** A relation holds a step's input in the q levels of this field, which lie beside the target. */
  @Nullable Field inputField(Step step) {
    Place target = step.input();
    List<Cell> possible = target == null ? List.of() : target.possibleCells();
    return possible.isEmpty() ? null : fields[possible.get(0).index()];
  }

  int levelCount() {
    return signLevels.length * Field.LEVELS_PER_BIT;
  }

  int signLevel(int level) {
    return signLevels[level / Field.LEVELS_PER_BIT];
  }

  /**
   * Adds to a reason the variable that takes the most bits, if it is wide and nothing else is
   * blamed.
   */
  GaveUp blame(GaveUp ended) {
    BitSet all = new BitSet();
    all.set(0, cells.size());
    return ended.why() == GaveUp.Why.CANCELLED || ended.reason().contains(ADVICE)
        ? ended
        : new GaveUp(ended.why(), ended.reason() + advice(all));
  }

  /** Empty where none of these cells belongs to a wide variable that the user has declared. */
  String advice(BitSet someCells) {
    Variable widest = null;
    long most = MODEST_BITS;
    for (int cell = someCells.nextSetBit(0); cell >= 0; cell = someCells.nextSetBit(cell + 1)) {
      Variable variable = cells.get(cell).variable();
      long bits = (long) variable.type().bits() * variable.length();
      if (fields[cell] != null && variable.role() != Variable.Role.TEMPORARY && bits > most) {
        widest = variable;
        most = bits;
      }
    }
    return widest == null ? "" : ADVICE + widest.name() + ", which takes " + most + " bits";
  }
}

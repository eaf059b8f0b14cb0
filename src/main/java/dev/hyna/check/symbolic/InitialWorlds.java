package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Translates between initial worlds and their encodings. */
final class InitialWorlds {
  private final Bdd bdd;
  private final Encoding encoding;
  private final Program program;
  private final List<Cell> arbitrary = new ArrayList<>();
  private final BitSet fixedLevels;
  private final BitSet usual = new BitSet();

  InitialWorlds(Bdd bdd, Encoding encoding) {
    this.bdd = bdd;
    this.encoding = encoding;
    this.program = encoding.program;
    List<Field> free = new ArrayList<>();
    for (Cell cell : encoding.cells) {
      Field field = encoding.field(cell.index());
      if (field != null) {
        field.write(usual, cell.initial().number());
        if (program.arbitrary().contains(cell.variable())) {
          arbitrary.add(cell);
          free.add(field);
        }
      }
    }
    fixedLevels = (BitSet) encoding.worldLevels.clone();
    fixedLevels.andNot(Field.levels(free));
  }

  int worlds() {
    int worlds = Bdd.FALSE;
    for (Program.Start start : program.starts()) {
      worlds = bdd.or(worlds, fixedBy(start));
    }
    int valid = Bdd.TRUE;
    for (int i = arbitrary.size() - 1; i >= 0; i--) {
      valid = bdd.and(valid, field(arbitrary.get(i)).valid(bdd, 0));
    }
    return bdd.and(bdd.and(worlds, valid), admitted());
  }

  /** Where the initial condition holds. */
  private int admitted() {
    ExprTranslation translation =
        new ExprTranslation(
            bdd,
            new ExprTranslation.Store() {
              @Override
              public int[] load(Cell cell) {
                return program.arbitrary().contains(cell.variable())
                    ? field(cell).word(bdd, 0)
                    : Circuits.constant(cell.initial().number(), Field.width(cell.type()));
              }

              @Override
              public int isRunning(int thread) {
                return thread == 0 ? Bdd.TRUE : Bdd.FALSE;
              }
            });
    int holds = translation.truth(program.initially(), Bdd.TRUE);
    return bdd.without(holds, translation.failed());
  }

  /** The assignment must be one of {@link #worlds}. */
  World decode(BitSet assignment) {
    Map<Cell, Value> chosen = new HashMap<>();
    for (Cell cell : arbitrary) {
      chosen.put(cell, cell.type().valueOf(field(cell).read(assignment)));
    }
    for (Program.Start start : program.starts()) {
      if (bdd.holds(fixedBy(start), assignment)) {
        return World.initial(program, start, chosen);
      }
    }
    throw new IllegalStateException("no start has this world");
  }

  private int fixedBy(Program.Start start) {
    BitSet values = (BitSet) usual.clone();
    encoding.location(0).write(values, BigInteger.valueOf(start.location()));
    for (Map.Entry<Cell, Value> value : start.values().entrySet()) {
      field(value.getKey()).write(values, value.getValue().number());
    }
    return bdd.minterm(fixedLevels, values);
  }

  private Field field(Cell cell) {
    return Objects.requireNonNull(encoding.field(cell.index()));
  }
}

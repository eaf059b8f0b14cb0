package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import java.util.BitSet;

/** The cells and the thread locations that one step may touch. */
public final class Footprint {
  public final BitSet reads = new BitSet();
  public final BitSet writes = new BitSet();
  public final BitSet starts = new BitSet();
  public final BitSet threads = new BitSet();

  /** The threads whose location the step may set, its own among them. */
  public final BitSet moves = new BitSet();

  private boolean exits;

  public Footprint(Program program, Step step) {
    step.forEachExpr(
        expr -> {
          reads.or(expr.loadedCells());
          threads.or(expr.threadsTested());
        });

    Effects.walk(step.effects(), effect -> effect.accept(new Notes()));
    moves.set(step.thread());
    if (exits) {
      moves.set(0, program.threads().size());
    }
    moves.or(starts);
    threads.or(moves);
  }

  public boolean exits() {
    return exits;
  }

  private final class Notes implements Effect.Visitor<Void> {
    @Override
    public Void assign(Effect.Assign assign) {
      assign.target().addTo(writes);
      return null;
    }

    @Override
    public Void branch(Effect.If branch) {

      return null;
    }

    @Override
    public Void read(Effect.Read read) {
      read.target().addTo(writes);
      return null;
    }

    @Override
    public Void output(Effect.Output output) {

      return null;
    }

    @Override
    public Void emit(Effect.Emit emit) {

      return null;
    }

    @Override
    public Void check(Effect.Check check) {

      return null;
    }

    @Override
    public Void start(Effect.Start start) {
      starts.set(start.thread());
      return null;
    }

    @Override
    public Void exit(Effect.Exit exit) {
      exits = true;
      return null;
    }
  }
}

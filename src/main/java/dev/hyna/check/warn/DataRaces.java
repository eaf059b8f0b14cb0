package dev.hyna.check.warn;

import dev.hyna.flow.Footprint;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Clears the variables that a front end suspects of a data race, where a latch, a queue, a flag or
 * anything else orders their accesses.
 *
 * <p>A program has a data race just if, in some world, two threads can each access one cell with
 * their next step, and one of them writes. A variable of each thread tells at which such step it
 * stands.
 */
final class DataRaces {
  private static final int ELSEWHERE = ThreadGraph.IDLE;

  private record Access(Step step, BitSet touches, BitSet writes) {}

  private final Program program;
  private final Budget budget;
  private final ProgramEdit edit;
  private final Probes probes;

  /** For each thread, the locations of its accesses. */
  private final Map<Integer, BitSet> watched = new TreeMap<>();

  private final Map<Integer, Variable> positions = new HashMap<>();

  private DataRaces(Program program, Effort effort) {
    this.program = program;
    this.budget = effort.budget;
    this.probes = new Probes(program, effort);
    this.edit = probes.edit;
  }

  /**
   * The warnings that are proved false. One stays if the program has no conflicting steps for it,
   * since the front end has then dropped the accesses.
   */
  static List<SourceDiagnostic> refuted(
      Program program, Map<SourceDiagnostic, List<Variable>> suspects, Effort effort) {
    DataRaces races = new DataRaces(program, effort);
    List<SourceDiagnostic> asked = new ArrayList<>(suspects.keySet());
    asked.removeIf(warning -> !races.addProbes(warning, suspects.getOrDefault(warning, List.of())));
    races.trackPositions();
    races.probes.search(() -> asked.stream().allMatch(races.probes::hasHappened));
    return asked.stream().filter(warning -> !races.probes.hasHappened(warning)).toList();
  }

  /** Tells whether any two steps conflict. */
  private boolean addProbes(SourceDiagnostic warning, List<Variable> variables) {
    BitSet cells = Variable.cellsOf(variables);
    List<Access> accesses = new ArrayList<>();
    for (Step step : program.steps()) {
      budget.spend(1);
      Footprint footprint = new Footprint(program, step);
      footprint.writes.and(cells);
      footprint.reads.and(cells);
      footprint.reads.or(footprint.writes);
      if (!footprint.reads.isEmpty()) {
        accesses.add(new Access(step, footprint.reads, footprint.writes));
      }
    }
    boolean conflicts = false;
    for (Access write : accesses) {
      budget.spend(accesses.size());
      List<Effect> marks = new ArrayList<>();
      for (Access other : accesses) {
        if (other.step().thread() != write.step().thread()
            && other.touches().intersects(write.writes())) {
          marks.add(probes.mark(warning, isEnabled(other.step())));
        }
      }
      if (!marks.isEmpty()) {
        probes.add(warning, write.step(), marks);
        conflicts = true;
      }
    }
    return conflicts;
  }

  private Expr isEnabled(Step step) {
    ThreadGraph thread = program.threads().get(step.thread());
    watched.computeIfAbsent(thread.id(), unused -> new BitSet()).set(step.from());
    Variable position =
        positions.computeIfAbsent(
            thread.id(),
            unused ->
                edit.ghost(
                    Type.Range.of(0, thread.locations()),
                    Value.of(thread.entry()),
                    step.origin().span()));
    Expr standsThere = Expr.binary(Operator.EQUAL, Expr.load(position), Expr.of(step.from()));
    return Expr.and(Expr.and(standsThere, new Expr.Running(thread.id())), step.guard());
  }

  /**
   * Only the steps into and out of an access assign the position, so that the others can be sliced.
   */
  private void trackPositions() {
    watched.forEach(
        (thread, locations) -> {
          Place position = Place.of(Objects.requireNonNull(positions.get(thread)));
          for (Step step : program.threads().get(thread).steps()) {
            if (locations.get(step.from()) || locations.get(step.to())) {
              Expr next = Expr.of(locations.get(step.to()) ? step.to() : ELSEWHERE);
              Effect move = new Effect.Assign(position, next, null);
              edit.setEffects(
                  step, Stream.concat(Stream.of(move), step.effects().stream()).toList());
            }
          }
        });
  }
}

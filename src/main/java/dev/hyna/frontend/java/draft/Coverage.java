package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one pass of inlining has looked at. Inlining evaluates what is the same in all runs and
 * drops the code behind such tests, so the steps that it leaves cannot tell.
 */
public final class Coverage {
  private final IdentityHashMap<Routine, BitSet> executed = new IdentityHashMap<>();
  private final List<Routine> routines = new ArrayList<>();
  private final Set<Span> decided = new HashSet<>();
  private final Map<Span, ValueSet> compared = new HashMap<>();
  private final Set<Slot> evaluated = new HashSet<>();

  /** Some run may get to this line. */
  public void executes(Routine routine, int line) {
    if (!executed.containsKey(routine)) {
      routines.add(routine);
    }
    executed.computeIfAbsent(routine, unused -> new BitSet()).set(line);
  }

  /** A test has one outcome here. The function gives the values that an expression can have. */
  public void decides(Span test, Expr condition, Function<Expr, ValueSet> values) {
    decided.add(test);
    if (condition instanceof Expr.Binary binary && binary.operator().compares()) {
      boolean onLeft = binary.left() instanceof Expr.Constant;
      ValueSet other = values.apply(onLeft ? binary.right() : binary.left());
      if (other instanceof ValueSet.Numbers
          && (onLeft || binary.right() instanceof Expr.Constant)) {
        compared.merge(test, other, ValueSet::join);
      }
    }
  }

  /** A local is read where it can have several values. */
  public void evaluates(Slot local) {
    evaluated.add(local);
  }

  /** The tests that left no step in some call. */
  public Set<Span> decidedTests() {
    return decided;
  }

  /** The statements and tests that some run may get to. */
  public Set<Span> sites() {
    Set<Span> sites = new HashSet<>();
    forEachExecuted((routine, at) -> sites.add(routine.lines().get(at).site()));
    sites.remove(null);
    return sites;
  }

  /** Warns of each test that keeps all runs from a statement, unless a constant decides it. */
  public List<SourceDiagnostic> unreachable(
      List<SourceFile> sources, BiPredicate<Span, Span> matters) {
    Set<Span> sites = sites();
    Map<Span, SourceDiagnostic> warnings = new LinkedHashMap<>();
    forEachTest(
        sources,
        (routine, at, branch, test) -> {
          for (boolean outcome : List.of(true, false)) {
            int next = outcome == branch.when() ? position(routine, branch.target(), at) : at + 1;
            Span dead = decided.contains(test) ? firstDead(routine, next, sites) : null;
            if (dead != null
                && !dead.text().matches("(?s)throw\\b.*")
                && matters.test(test, dead)) {
              warnings.putIfAbsent(
                  dead,
                  Vacuity.unreachable(
                      dead, test, outcome ? "is never true" : "is always true", range(test)));
            }
          }
        });
    return List.copyOf(warnings.values());
  }

  /** Warns of each comparison of a value with a constant outside its Java type. */
  public List<SourceDiagnostic> wrappedConstants(List<SourceFile> sources) {
    Map<Span, SourceDiagnostic> warnings = new LinkedHashMap<>();
    forEachExecuted(
        (routine, at) -> {
          Routine.Line line = routine.lines().get(at);
          Span site = line.site();
          if (site != null && sources.contains(site.file())) {
            for (Expr value : written(line.instruction())) {
              value.walk(
                  part -> {
                    if (part instanceof Expr.Binary binary
                        && binary.operands().stream().anyMatch(Expr.Load.class::isInstance)) {
                      Vacuity.comparedConstant(binary, "", site)
                          .ifPresent(warning -> warnings.putIfAbsent(site, warning));
                    }
                  });
            }
          }
        });
    return List.copyOf(warnings.values());
  }

  /** The expressions that the user wrote. Other instructions hold the compiler's own checks. */
  private static List<Expr> written(Instruction instruction) {
    if (instruction instanceof Instruction.Branch branch && branch.written()) {
      return ConstantGuards.isAlways(branch.condition(), true)
              || ConstantGuards.isAlways(branch.condition(), false)
          ? List.of()
          : List.of(branch.condition());
    } else if (instruction instanceof Instruction.Move move && move.to().type() == Basic.BOOLEAN) {
      return List.of(move.value());
    } else if (instruction instanceof Instruction.Store store
        && store.field().type() == Basic.BOOLEAN) {
      return List.of(store.value());
    } else if (instruction instanceof Instruction.Call call) {
      return call.arguments();
    } else if (instruction instanceof Instruction.Emit emit && emit.value() != null) {
      return List.of(emit.value().expr());
    }
    return instruction instanceof Instruction.Print print
        ? print.pieces().stream().map(Operand::expr).toList()
        : List.of();
  }

  /**
   * For each secret that a call of a draft reads, where its statement stores it, as in {@code int h
   * = secretInt();}. The draft must not have been finished, which drops the stores that nothing
   * needs.
   */
  public static Map<Slot, Slot> holders(Draft draft) {
    Map<Slot, Slot> holders = new LinkedHashMap<>();
    Map<Slot, Span> calls = new HashMap<>();
    for (Edge edge : draft.edges()) {
      for (Effect effect : edge.effects) {
        if (effect instanceof Effect.Read call
            && draft.slotOf(call.target()).level == Variable.Level.SECRET) {
          calls.put(draft.slotOf(call.target()), edge.origin.span());
          holders.put(draft.slotOf(call.target()), draft.slotOf(call.target()));
        } else if (effect instanceof Effect.Assign store
            && store.value() instanceof Expr.Load load
            && edge.origin.span().equals(calls.get(draft.slotOf(load.place())))) {
          holders.put(draft.slotOf(load.place()), draft.slotOf(store.target()));
        }
      }
    }
    return holders;
  }

  /** The secret inputs of a draft that has not been finished, if no run reads any; else null. */
  public @Nullable List<Slot> unreadSecrets(Draft draft) {
    Map<Slot, Slot> holders = new LinkedHashMap<>();
    draft.initialInputs().stream()
        .filter(chosen -> chosen.level() == Variable.Level.SECRET)
        .forEach(chosen -> holders.put(chosen.slot().whole(), chosen.slot().whole()));
    holders.putAll(holders(draft));
    Set<Slot> read = new HashSet<>(evaluated);
    for (Edge edge : draft.edges()) {
      draft.forEachRead(edge.guard, read::add);
      edge.effects.forEach(effect -> draft.forEachRead(effect, read::add));
    }
    return Collections.disjoint(holders.values(), read) ? List.copyOf(holders.keySet()) : null;
  }

  private interface TestVisitor {
    void visit(Routine routine, int at, Instruction.Branch branch, Span test);
  }

  /** Visits the tests that the user wrote, that are executed and that are no constant. */
  private void forEachTest(List<SourceFile> sources, TestVisitor visitor) {
    forEachExecuted(
        (routine, at) -> {
          Routine.Line line = routine.lines().get(at);
          Span test = line.site();
          if (line.instruction() instanceof Instruction.Branch branch
              && branch.written()
              && test != null
              && sources.contains(test.file())
              && !ConstantGuards.isAlways(branch.condition(), true)
              && !ConstantGuards.isAlways(branch.condition(), false)) {
            visitor.visit(routine, at, branch, test);
          }
        });
  }

  private void forEachExecuted(BiConsumer<Routine, Integer> visitor) {
    routines.forEach(
        routine -> linesOf(routine).stream().forEach(at -> visitor.accept(routine, at)));
  }

  /** The first statement from this line on that is never executed, short of a line that is. */
  private @Nullable Span firstDead(Routine routine, int from, Set<Span> sites) {
    for (int at = from; at < routine.lines().size(); at++) {
      Routine.Line line = routine.lines().get(at);
      Span site = line.site();
      if (linesOf(routine).get(at) || line.instruction() instanceof Instruction.LoopBack) {
        return null;
      } else if (line.instruction() instanceof Instruction.Branch branch
          && branch.condition() instanceof Expr.Constant) {
        at = branch.condition().is(branch.when()) ? position(routine, branch.target(), at) : at;
      } else if (line.instruction() instanceof Instruction.Jump jump) {
        at = position(routine, jump.target(), at);
      } else if (site != null
          && !sites.contains(site)
          && !(line.instruction() instanceof Instruction.Mark)) {
        return site;
      }
    }
    return null;
  }

  /** Where a jump from this line arrives. */
  private static int position(Routine routine, Routine.Target target, int from) {
    Instruction mark = new Instruction.Mark(target);
    int at = from;
    while (at < routine.lines().size() && !routine.lines().get(at).instruction().equals(mark)) {
      at++;
    }
    return at;
  }

  private BitSet linesOf(Routine routine) {
    return Objects.requireNonNull(executed.get(routine));
  }

  private String range(Span test) {
    ValueSet values = compared.get(test);
    return values == null
        ? ""
        : "the value there is "
            + (values.only() != null ? "always " + values.only() : "in " + values.range());
  }
}

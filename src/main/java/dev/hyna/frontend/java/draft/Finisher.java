package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Notation;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the passes that shrink a draft, gives its slots their variables, and builds the program. */
public final class Finisher {
  /**
   * A finished program.
   *
   * @param letters for each channel, the strings and templates that its literals stand for
   * @param splitField a public field of objects that are made in different branches, if any
   * @param referenceInputs whether a string, an enum or an array is an input from the start
   */
  public record Result(
      Program program,
      List<Race> races,
      Map<Channel, List<HeapObject>> letters,
      @Nullable String splitField,
      boolean referenceInputs) {}

  /** Thrown where something depends on an element of a long array that is not kept. */
  public static final class UnkeptElement extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Draft draft;
  private final Routines routines;
  private final Budget budget;
  private final ProgramBuilder builder = new ProgramBuilder(Program.Form.CODE);
  private final SlotTranslation translation;
  private final Set<Slot> kept = new LinkedHashSet<>();
  private final Map<Slot, ValueSet> initial = new HashMap<>();
  private final boolean ownPolicy;

  /**
   * Takes over the draft, and changes it.
   *
   * @param ownPolicy whether a policy may name any static field
   */
  public Finisher(Draft draft, Routines routines, boolean ownPolicy, Budget budget) {
    this.draft = draft;
    this.routines = routines;
    this.ownPolicy = ownPolicy;
    this.budget = budget;
    this.translation = new SlotTranslation(draft, routines.heap());
  }

  /**
   * Builds the program.
   *
   * @param names what a policy may mention besides the channels and actions that steps use
   * @param printing how to read prints, given the {@link Result#letters}
   */
  public Result finish(
      Names names, Function<Map<Channel, List<HeapObject>>, Notation.Printing> printing) {
    SharedSlots sharing = new SharedSlots(draft, budget);
    String splitField = SplitFields.first(draft, routines.labels(), budget);
    chooseKept();
    foldInitializers();
    Set<Channel> channels = new LinkedHashSet<>(names.channels());
    draft
        .effects()
        .filter(Effect.Output.class::isInstance)
        .forEach(output -> channels.add(((Effect.Output) output).channel()));
    Declarations declarations =
        new Declarations(
            draft,
            routines.labels(),
            builder,
            translation,
            channels.stream().map(Channel::name).collect(Collectors.toSet()));
    for (Edge edge : draft.edges()) {
      edge.accesses.forEach(declarations::note);
      edge.contended = edge.accesses.stream().anyMatch(sharing::isContended);
      edge.visible = edge.contended || edge.effects.stream().anyMatch(this::isSeen);
    }
    DeadCodeElimination.remove(draft, kept, budget);
    refuseClock();
    StatementFusion.fuse(draft, budget);
    DeadCodeElimination.remove(draft, kept, budget);
    RepeatedTests.drop(draft);
    Map<Slot, Slot> shared = Coalescing.of(draft, DeadCodeElimination.remove(draft, kept, budget));
    declarations.declare(usedSlots(), shared, initial);
    draft.effects().forEach(translation::collectLetters);
    List<Step> steps =
        new StepEmitter(draft, builder, translation, budget).add(declarations.preludes);
    Map<Channel, List<HeapObject>> letters = new HashMap<>();
    channels.forEach(channel -> letters.put(channel, translation.lettersOf(channel)));
    return new Result(
        builder.build(
            new Names(
                List.copyOf(channels),
                StepEmitter.actions(names, steps),
                names.enums(),
                names.constants(),
                declarations.notation(routines.heap().names, printing.apply(letters)))),
        sharing.races(),
        letters,
        splitField,
        draft.initialInputs().stream()
            .map(Draft.InitialInput::slot)
            .anyMatch(slot -> slot.sort == Slot.Sort.ARRAY || slot.type.isReference()));
  }

  /** Refuses a reading of the clock. Those that nothing depends on have been dropped by now. */
  private void refuseClock() {
    for (Edge edge : draft.edges()) {
      for (Effect effect : edge.effects) {
        if (effect instanceof Effect.Read read && draft.slotOf(read.target()).clock) {
          throw Refusal.unsupported(
                  "using the result of `"
                      + draft.slotOf(read.target()).name
                      + "`, which is neither secret nor public,",
                  "take the value from secretInt() or publicInt(), or name the method as a source in a RIFL file")
              .at(edge.origin.span());
        }
      }
    }
  }

  /** Sinks stay, and so do the static fields that a report should show or a policy can name. */
  private void chooseKept() {
    Set<Slot> touched =
        draft
            .accesses()
            .filter(access -> access.manner() != Edge.Manner.IMPLIED)
            .map(access -> access.slot().whole())
            .collect(Collectors.toSet());
    for (Slot slot : draft.slots()) {
      FieldInfo field = slot.declared();
      if (field != null && !field.owner().isLibrary() && !field.isEnumConstant()) {
        boolean sink = slot.isObserved(routines.labels());
        boolean plain = Routines.canBeInput(slot.type);
        boolean shown =
            plain
                && slot.sort == Slot.Sort.FIELD
                && !slot.type.is(String.class)
                && !slot.type.isFloating();
        if (field.isStatic()
            ? sink || (plain && ownPolicy) || (shown && touched.contains(slot))
            : sink && touched.contains(slot)) {
          kept.add(slot);
        }
      }
    }
  }

  private boolean isSeen(Effect effect) {
    boolean[] seen = {!(effect instanceof Effect.Assign || effect instanceof Effect.If)};
    Effects.forEachTarget(List.of(effect), place -> seen[0] |= kept.contains(draft.slotOf(place)));
    return seen[0];
  }

  /** A constant that a field is given before anything else happens becomes its initial value. */
  private void foldInitializers() {
    List<List<Edge>> outgoing = draft.edgesBy(edge -> edge.from);
    List<List<Edge>> incoming = draft.edgesBy(edge -> edge.to);
    Set<Slot> seen =
        draft.initialInputs().stream().map(Draft.InitialInput::slot).collect(Collectors.toSet());
    int at = Objects.requireNonNull(draft.entries().get(0));
    while (outgoing.get(at).size() == 1 && incoming.get(at).size() <= 1) {
      Edge edge = outgoing.get(at).get(0);
      if (!edge.early
          || !edge.guard.is(true)
          || !edge.effects.stream().allMatch(Effect.Assign.class::isInstance)) {
        return;
      }
      if (edge.effects.size() == 1
          && edge.effects.get(0) instanceof Effect.Assign assign
          && assign.value() instanceof Expr.Constant constant) {
        Slot slot = draft.slotOf(assign.target());
        if (slot.sort == Slot.Sort.FIELD && !seen.contains(slot)) {
          long number = constant.value().number().longValue();
          initial.put(
              slot,
              slot.type.isUnboxedNumber() ? ValueSet.of(number) : ValueSet.object((int) number));
          edge.effects = List.of();
        }
      }
      draft.forEachMention(edge, seen::add);
      at = edge.to;
    }
  }

  private List<Slot> usedSlots() {
    Set<Slot> used = new HashSet<>(kept);
    for (Edge edge : draft.edges()) {
      draft.forEachMention(
          edge,
          slot -> {
            if (slot.sort == Slot.Sort.UNKNOWN) {
              throw new UnkeptElement();
            }
            used.add(slot);
          });
    }
    draft.initialInputs().stream()
        .map(Draft.InitialInput::slot)
        .filter(slot -> ownPolicy && slot.sort == Slot.Sort.LOCAL)
        .forEach(used::add);
    return used.stream().sorted(Comparator.comparingInt(slot -> slot.id)).toList();
  }
}

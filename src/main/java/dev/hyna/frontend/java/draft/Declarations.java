package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.ObjectNames;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Notation;
import dev.hyna.program.Place;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives the slots that are still in use their variables: names, levels and the narrowest types. */
final class Declarations {

  private static final String INITIAL = "initial ";

  private final Labels labels;
  private final ProgramBuilder builder;
  private final SlotTranslation translation;
  private final Map<Slot, ValueSet> values = new HashMap<>();
  private final Map<Slot, Integer> lengths = new HashMap<>();
  private final Map<Slot, Draft.InitialInput> initialInputs = new LinkedHashMap<>();
  private final Map<Variable, Slot> slots = new LinkedHashMap<>();
  private final Set<String> taken;

  /** The steps before the program: they read the public inputs, and copy inputs into fields. */
  final List<Prelude> preludes = new ArrayList<>();

  record Prelude(List<Effect> effects, Span span) {}

  /**
   * Declares nothing yet.
   *
   * @param reserved the names of channels
   */
  Declarations(
      Draft draft,
      Labels labels,
      ProgramBuilder builder,
      SlotTranslation translation,
      Set<String> reserved) {

    this.labels = labels;
    this.builder = builder;
    this.translation = translation;
    this.taken = new HashSet<>(reserved);
    draft.initialInputs().forEach(chosen -> initialInputs.put(chosen.slot(), chosen));
  }

  /** Notes what an access writes, and how far into an array it reaches. */
  void note(Edge.Access access) {
    Slot slot = access.slot();
    lengths.merge(slot.whole(), slot.index + 1, Math::max);
    if (access.written() != null && access.manner() != Edge.Manner.IMPLIED) {
      values.merge(slot.whole(), access.written(), ValueSet::join);
    }
  }

  /**
   * Declares a variable for each slot in use.
   *
   * @param shared for each coalesced local, the one whose variable it uses
   * @param initial the values that initializers give before anything else happens
   */
  void declare(Collection<Slot> used, Map<Slot, Slot> shared, Map<Slot, ValueSet> initial) {
    for (Slot slot : used) {
      Draft.InitialInput chosen = initialInputs.get(slot);
      ValueSet first =
          chosen != null
              ? chosen.values()
              : initial.getOrDefault(slot, ValueSet.defaultOf(slot.type));
      if (chosen != null || slot.sort != Slot.Sort.LOCAL || !values.containsKey(slot)) {
        values.merge(slot, first, ValueSet::join);
      }
      values.merge(shared.getOrDefault(slot, slot), valuesOf(slot), ValueSet::join);
    }
    Map<String, Long> uses =
        used.stream()
            .filter(this::hasPlainName)
            .collect(Collectors.groupingBy(this::plainName, Collectors.counting()));
    for (Slot slot : used) {
      if (!shared.containsKey(slot)) {
        declare(
            slot,
            hasPlainName(slot) && uses.getOrDefault(plainName(slot), 0L) == 1,
            initial.get(slot));
      }
    }
    shared.forEach(
        (slot, other) -> translation.bind(slot, translation.variable(other), valuesOf(other)));
  }

  /** How reports name the variables that were declared. */
  Notation notation(ObjectNames objects, Notation.Printing printing) {
    Map<Variable, Notation.Alias> aliases = new HashMap<>();
    Set<Variable> characters = new HashSet<>();
    slots.forEach(
        (variable, slot) -> {
          if (slot.type == Basic.CHAR) {
            characters.add(variable);
          }
          boolean isOfObject = slot.object != null && variable.name().contains("#");
          if (slot.object != null && slot.object.isComposed()) {
            Notation.Alias text = objects.of(slot.object);
            aliases.put(
                variable,
                text.equals(Notation.Alias.NONE)
                    ? text
                    : new Notation.Alias(text.name(), Notation.Extent.INTERNAL));
          } else if (variable.role() != Variable.Role.GLOBAL
              || variable.level() == Variable.Level.PUBLIC) {
            return;
          } else if (isOfObject) {
            aliases.put(variable, aliasOf(slot, objects));
          } else if (variable.name().startsWith(INITIAL)) {
            aliases.put(
                variable,
                new Notation.Alias(
                    variable.name().substring(INITIAL.length()), Notation.Extent.WHOLE));
          } else if (slot.field != null
              && slot.field.owner().isLibrary()
              && variable.level() == Variable.Level.NEITHER) {
            aliases.put(variable, Notation.Alias.NONE);
          }
        });
    return new Notation(aliases, characters, objects.threads(), printing);
  }

  private static Notation.Alias aliasOf(Slot slot, ObjectNames objects) {
    HeapObject object = Objects.requireNonNull(slot.object);
    FieldInfo field = slot.sort == Slot.Sort.FIELD ? slot.field : null;
    Notation.Alias owner = objects.of(object);
    if (field == null || owner.extent() != Notation.Extent.WHOLE) {
      return owner;
    } else if (object.type() instanceof JavaType.Array || !field.owner().isLibrary()) {
      return new Notation.Alias(owner.name() + "." + field.name(), Notation.Extent.WHOLE);
    }
    // A box or an atomic variable is nothing but its value.
    boolean isAll = ObjectNames.isBox(object) || object.type().simpleName().startsWith("Atomic");
    return isAll ? owner : new Notation.Alias(owner.name(), Notation.Extent.INTERNAL);
  }

  private ValueSet valuesOf(Slot slot) {
    return Objects.requireNonNull(values.get(slot));
  }

  private boolean hasPlainName(Slot slot) {
    FieldInfo field = slot.declared();
    return field != null
        ? !field.owner().isLibrary() && (field.isStatic() || labels.mentions(field))
        : slot.sort == Slot.Sort.LOCAL && initialInputs.containsKey(slot);
  }

  private String plainName(Slot slot) {
    return slot.field != null ? slot.field.name() : String.valueOf(slot.name);
  }

  private String unique(String wanted) {
    String name = wanted;
    for (int copy = 2; !taken.add(name); copy++) {
      name = wanted + "_" + copy;
    }
    return name;
  }

  private void declare(Slot slot, boolean plain, @Nullable ValueSet initial) {
    ValueSet held = valuesOf(slot);
    Draft.InitialInput chosen = initialInputs.get(slot);
    boolean observed = slot.isObserved(labels);
    Variable.Level level =
        observed ? Variable.Level.PUBLIC : chosen != null ? chosen.level() : slot.level;
    Variable.Role role = roleOf(slot, chosen != null, level, observed);
    String name = plain ? plainName(slot) : slot.name == null ? "temporary" : slot.name;
    if (role == Variable.Role.GLOBAL) {
      name = unique(plain && taken.contains(name) && slot.name != null ? slot.name : name);
    }
    ValueSet first = initial != null ? initial : ValueSet.defaultOf(slot.type);
    Type type = translation.typeOf(slot, held);
    BigInteger number = Objects.requireNonNull(first.only());
    Value start =
        translation.valueOf(
            slot,
            held,
            held instanceof ValueSet.Numbers && !type.contains(number) ? type.min() : number);
    Variable variable = add(slot, name, type, level, role, start, observed);
    translation.bind(slot, variable, held);
    slots.put(variable, slot);
    if (chosen != null) {
      open(chosen, variable, held, observed);
    }
  }

  /**
   * A public input that is no sink becomes a local: the observer sees it once, when it is read, and
   * not its later values.
   */
  private static Variable.Role roleOf(
      Slot slot, boolean isInput, Variable.Level level, boolean observed) {
    if (slot.is(FieldInfo.Kind.MUTEX)) {
      return Variable.Role.MUTEX;
    } else if (slot.name == null) {
      return Variable.Role.TEMPORARY;
    } else if (level == Variable.Level.PUBLIC && !observed) {
      return Variable.Role.LOCAL;
    }
    return slot.sort == Slot.Sort.LOCAL && !isInput ? Variable.Role.LOCAL : Variable.Role.GLOBAL;
  }

  private Variable add(
      Slot slot,
      String name,
      Type type,
      Variable.Level level,
      Variable.Role role,
      Value start,
      boolean observed) {
    if (slot.sort != Slot.Sort.ARRAY) {
      return builder.scalar(name, type, level, role, start, slot.span);
    }
    int length =
        Math.max(
            lengths.getOrDefault(slot, 1),
            observed || (slot.field != null && slot.complete) ? slot.capacity : 1);
    if (builder.cellCount() + length > JavaLimits.ELEMENTS) {
      throw Refusal.limit(
              "the arrays have more than " + JavaLimits.ELEMENTS + " elements in all",
              "make them shorter")
          .at(slot.span);
    }
    return builder.array(name, type, length, level, role, start, slot.span);
  }

  /** An input needs a variable of its own where its slot can hold more, or has another level. */
  private void open(Draft.InitialInput chosen, Variable variable, ValueSet held, boolean observed) {
    Slot slot = chosen.slot();
    Type type = translation.typeOf(slot, chosen.values());
    boolean secret = chosen.level() == Variable.Level.SECRET;
    Variable input = variable;
    if (!type.equals(variable.type()) || variable.level() != chosen.level()) {
      input =
          add(
              slot,
              secret ? unique(INITIAL + variable.name()) : variable.name(),
              type,
              chosen.level(),
              secret ? Variable.Role.GLOBAL : Variable.Role.LOCAL,
              type.defaultValue(),
              observed);
    }
    slots.put(input, slot);
    if (secret) {
      builder.makeArbitrary(input);
    }
    for (Cell cell : input.cells()) {
      List<Effect> effects =
          new ArrayList<>(secret ? List.of() : List.of(new Effect.Read(Place.of(cell))));
      if (!input.equals(variable)) {
        Expr value = new Expr.Load(Place.of(cell));
        effects.add(
            new Effect.Assign(
                Place.of(new Cell(variable, cell.element())),
                held instanceof ValueSet.Numbers
                    ? value
                    : SlotTranslation.convert(
                        value, translation.encoding(chosen.values()), translation.encoding(held)),
                null));
      }
      if (!effects.isEmpty()) {
        preludes.add(new Prelude(effects, slot.span));
      }
    }
  }
}

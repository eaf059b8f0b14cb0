package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operation;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Operator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inlines the instructions on strings and other values that lie on the heap. */
final class StringInliner extends InlinerPart {
  private static final Operation LENGTH =
      new Operation("`String.length`", values -> String.valueOf(values.get(0)).length(), List.of());
  private static final Operation EQUALS =
      new Operation(
          "`String.equals`", values -> Objects.equals(values.get(0), values.get(1)), List.of());

  StringInliner(Inliner inliner) {
    super(inliner);
  }

  void execute(Instruction.Textual instruction) {
    if (instruction instanceof Instruction.Concat concat) {
      assign(concat.to(), inliner.composed.concatenate(pieces(concat.pieces())));
    } else if (instruction instanceof Instruction.Apply apply) {
      assign(
          apply.to(),
          inliner.tables.apply(apply.operation(), pieces(apply.operands()), apply.to().type()));
    } else if (instruction instanceof Instruction.SameText same) {
      assign(same.to(), same(pieces(List.of(same.left(), same.right()))));
    } else if (instruction instanceof Instruction.CharAt at) {
      assign(at.to(), inliner.composed.charAt(evaluate(at.text()), evaluate(at.index())));
    } else if (instruction instanceof Instruction.Describe describe
        && describe.property() == Instruction.Property.OF_CHARACTERS) {
      assign(
          describe.to(),
          AbstractValue.of(inliner.composed.isOfCharacters(evaluate(describe.object()))));
    } else if (instruction instanceof Instruction.Describe describe) {
      AbstractValue object = evaluate(describe.object());
      assign(
          describe.to(),
          describe.property() == Instruction.Property.LENGTH
              ? length(object)
              : object.select(id -> describe(heap.object((int) id), describe.property())));
    }
  }

  /** Equal strings have one number, unless one of them is composed or not known. */
  private @Nullable AbstractValue same(List<Piece> both) {
    if (both.stream()
        .flatMap(piece -> objects(piece.value()))
        .anyMatch(object -> isUnlisted(object) && object.kind() != HeapObject.Kind.FRESH_TEXT)) {
      AbstractValue one = inliner.composed.length(both.get(0).value());
      AbstractValue other = inliner.composed.length(both.get(1).value());
      AbstractValue alike =
          one == null || other == null ? null : Evaluator.binary(Operator.EQUAL, one, other);
      return alike != null && (alike.expr().is(false) || both.get(1).value().equals(text("")))
          ? alike
          : inliner.tables.apply(EQUALS, both, Basic.BOOLEAN);
    }
    both.forEach(piece -> noteCompared(piece.value()));
    return Evaluator.binary(Operator.EQUAL, both.get(0).value(), both.get(1).value());
  }

  /** An input must be able to equal each string that it may be compared with. */
  void noteCompared(AbstractValue value) {
    objects(value)
        .filter(object -> object.kind() == HeapObject.Kind.VALUE && object.type() == string)
        .forEach(object -> facts.texts.add(object.id()));
  }

  /** The same string, as one of a list; null if no run gets further. */
  @Nullable AbstractValue listed(AbstractValue value) {
    AbstractValue listed =
        inliner.composed.isComposed(value)
            ? inliner.tables.apply(Operation.TEXT, List.of(piece(value)), string)
            : value;
    if (listed != null) {
      noteCompared(listed);
    }
    return listed;
  }

  private @Nullable AbstractValue length(AbstractValue text) {
    AbstractValue exact = inliner.composed.length(text);
    if (exact != null) {
      return exact;
    } else if (objects(text)
        .allMatch(object -> object.kind() == HeapObject.Kind.UNKNOWN && object.born() != null)) {
      return text.select(id -> inliner.inputs.lengthOf(heap.object((int) id)));
    }
    AbstractValue length = inliner.tables.apply(LENGTH, List.of(piece(text)), Basic.INT);
    return length == null || length.values().range().min().signum() >= 0
        ? length
        : Evaluator.binary(Operator.AND, length, AbstractValue.of(Integer.MAX_VALUE));
  }

  AbstractValue computed(String text) {
    HeapObject object = heap.text(text);
    facts.computedTexts.add(object.id());
    return AbstractValue.of(object);
  }

  private AbstractValue describe(HeapObject object, Instruction.Property property) {
    FieldInfo constant = object.constant();
    return switch (property) {
      case ORDINAL ->
          AbstractValue.of(
              constant == null ? 0 : heap.constantsOf(constant.owner()).indexOf(object));
      case NAME -> computed(constant == null ? "" : constant.name());
      case CLASS -> AbstractValue.of(heap.classOf(requireNamed(object.type())));
      case DECLARING_CLASS ->
          AbstractValue.of(heap.classOf(constant == null ? Basic.NULL : constant.owner()));
      case CLASS_NAME -> computed(classIn(object).binaryName());
      case SIMPLE_CLASS_NAME -> computed(classIn(object).simpleName().replaceAll(".*\\$\\d+$", ""));
      case HASHES_BY_IDENTITY ->
          AbstractValue.of(
              !(object.type() instanceof ClassInfo type)
                  || type.methods("hashCode").stream()
                      .anyMatch(
                          method ->
                              method.owner().is(Object.class) || method.owner().is(Enum.class)));
      case HAS_OWN_TEXT ->
          AbstractValue.of(
              object.type() instanceof ClassInfo type
                  && Stream.of("toString", "hashCode")
                      .flatMap(name -> type.methods(name).stream())
                      .anyMatch(method -> !method.owner().isLibrary()));
      case LENGTH, OF_CHARACTERS -> throw new IllegalArgumentException();
    };
  }

  private static JavaType classIn(HeapObject object) {
    return object.value() instanceof JavaType type ? type : Basic.NULL;
  }

  private JavaType requireNamed(JavaType type) {
    if (type instanceof ClassInfo named
        && (named.kind() == ClassInfo.Kind.LAMBDA
            || (named.isLibrary() && routines.table().real(named) == null))
        && frame().caller != null
        && !frame().caller.routine.isLibrary()) {
      throw Refusal.unsupported(
          "asking for the class of a lambda, or of an object that the library makes,",
          "use `instanceof`");
    }
    return type;
  }
}

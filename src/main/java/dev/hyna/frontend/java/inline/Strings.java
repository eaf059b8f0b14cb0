package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operation;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inlines the instructions on strings and other values that lie on the heap. */
final class Strings {
  private static final Operation LENGTH =
      new Operation("`String.length`", values -> String.valueOf(values.get(0)).length(), List.of());
  private static final Operation EQUALS =
      new Operation(
          "`String.equals`", values -> Objects.equals(values.get(0), values.get(1)), List.of());

  private final Inliner inliner;
  private final Facts facts;
  private final Heap heap;
  private final ClassInfo string;

  Strings(Inliner inliner, Facts facts) {
    this.inliner = inliner;
    this.facts = facts;
    this.heap = inliner.routines.heap();
    this.string = inliner.routines.table().library(String.class);
  }

  void execute(Instruction.Textual instruction) {
    if (instruction instanceof Instruction.Concat concat) {
      inliner.assign(concat.to(), inliner.composed.concatenate(inliner.pieces(concat.pieces())));
    } else if (instruction instanceof Instruction.Apply apply) {
      inliner.assign(
          apply.to(),
          inliner.tables.apply(
              apply.operation(), inliner.pieces(apply.operands()), apply.to().type()));
    } else if (instruction instanceof Instruction.SameText same) {
      inliner.assign(same.to(), same(inliner.pieces(List.of(same.left(), same.right()))));
    } else if (instruction instanceof Instruction.CharAt at) {
      inliner.assign(
          at.to(),
          inliner.composed.charAt(inliner.evaluate(at.text()), inliner.evaluate(at.index())));
    } else if (instruction instanceof Instruction.Describe describe
        && describe.property() == Instruction.Property.OF_CHARACTERS) {
      inliner.assign(
          describe.to(),
          Known.truth(
              Expr.of(inliner.composed.isOfCharacters(inliner.evaluate(describe.object())))));
    } else if (instruction instanceof Instruction.Describe describe) {
      Known object = inliner.evaluate(describe.object());
      inliner.assign(
          describe.to(),
          describe.property() == Instruction.Property.LENGTH
              ? length(object)
              : object.select(id -> describe(heap.object((int) id), describe.property())));
    }
  }

  /** Equal strings have one number, unless one of them is composed or not known. */
  private @Nullable Known same(List<Piece> both) {
    if (both.stream()
        .flatMap(piece -> inliner.objects(piece.value()))
        .anyMatch(
            object ->
                object.isValue()
                    && object.kind() != HeapObject.Kind.VALUE
                    && object.kind() != HeapObject.Kind.FRESH_TEXT)) {
      Known one = inliner.composed.length(both.get(0).value());
      Known other = inliner.composed.length(both.get(1).value());
      Known alike =
          one == null || other == null ? null : Evaluator.binary(Operator.EQUAL, one, other);
      return alike != null
              && (alike.expr().is(false) || both.get(1).value().equals(Known.of(heap.text(""))))
          ? alike
          : inliner.tables.apply(EQUALS, both, Basic.BOOLEAN);
    }
    both.forEach(piece -> noteCompared(piece.value()));
    return Evaluator.binary(Operator.EQUAL, both.get(0).value(), both.get(1).value());
  }

  /** An input must be able to equal each string that it may be compared with. */
  void noteCompared(Known value) {
    inliner
        .objects(value)
        .filter(object -> object.kind() == HeapObject.Kind.VALUE && object.type() == string)
        .forEach(object -> facts.texts.add(object.id()));
  }

  /** The same string, as one of a list; null if no run gets further. */
  @Nullable Known listed(Known value) {
    Known listed =
        inliner.composed.isComposed(value)
            ? inliner.tables.apply(Operation.TEXT, List.of(new Piece(value, string, false)), string)
            : value;
    if (listed != null) {
      noteCompared(listed);
    }
    return listed;
  }

  private @Nullable Known length(Known text) {
    Known exact = inliner.composed.length(text);
    if (exact != null) {
      return exact;
    } else if (inliner
        .objects(text)
        .allMatch(object -> object.kind() == HeapObject.Kind.UNKNOWN && object.born() != null)) {
      return text.select(id -> inliner.inputs.lengthOf(heap.object((int) id)));
    }
    Known length = inliner.tables.apply(LENGTH, List.of(new Piece(text, string, false)), Basic.INT);
    return length == null || length.values().range().min().signum() >= 0
        ? length
        : Evaluator.binary(Operator.AND, length, Known.of(Integer.MAX_VALUE));
  }

  Known computed(String text) {
    HeapObject object = heap.text(text);
    facts.computedTexts.add(object.id());
    return Known.of(object);
  }

  private Known describe(HeapObject object, Instruction.Property property) {
    FieldInfo constant = object.constant();
    return switch (property) {
      case ORDINAL ->
          Known.of(constant == null ? 0 : heap.constantsOf(constant.owner()).indexOf(object));
      case NAME -> computed(constant == null ? "" : constant.name());
      case CLASS -> Known.of(heap.classOf(requireNamed(object.type())));
      case DECLARING_CLASS ->
          Known.of(heap.classOf(constant == null ? Basic.NULL : constant.owner()));
      case CLASS_NAME -> computed(classIn(object).binaryName());
      case SIMPLE_CLASS_NAME -> computed(classIn(object).simpleName().replaceAll(".*\\$\\d+$", ""));
      case HASHES_BY_IDENTITY ->
          Known.truth(
              Expr.of(
                  !(object.type() instanceof ClassInfo type)
                      || type.methods("hashCode").stream()
                          .anyMatch(
                              method ->
                                  method.owner().is(Object.class)
                                      || method.owner().is(Enum.class))));
      case HAS_OWN_TEXT ->
          Known.truth(
              Expr.of(
                  object.type() instanceof ClassInfo type
                      && Stream.of("toString", "hashCode")
                          .flatMap(name -> type.methods(name).stream())
                          .anyMatch(method -> !method.owner().isLibrary())));
      case LENGTH, OF_CHARACTERS -> throw new IllegalArgumentException();
    };
  }

  private static JavaType classIn(HeapObject object) {
    return object.value() instanceof JavaType type ? type : Basic.NULL;
  }

  private JavaType requireNamed(JavaType type) {
    if (type instanceof ClassInfo named
        && (named.kind() == ClassInfo.Kind.LAMBDA
            || (named.isLibrary() && inliner.routines.table().real(named) == null))
        && inliner.frame().caller != null
        && !inliner.frame().caller.routine.isLibrary()) {
      throw Refusal.unsupported(
          "asking for the class of a lambda, or of an object that the library makes,",
          "use `instanceof`");
    }
    return type;
  }
}

package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.source.Span;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Refuses those uses of a reference that the model of objects could get wrong. For example, equal
 * strings are one object here but may be two on the JVM, so {@code ==} on them is refused.
 */
final class ReferenceChecks extends InlinerPart {
  private static final Set<String> MARKERS =
      Set.of("java.io.Serializable", "java.lang.Cloneable", "java.util.RandomAccess");

  ReferenceChecks(Inliner inliner) {
    super(inliner);
  }

  void execute(Instruction.ReferenceCheck demand) {
    if (demand instanceof Instruction.RequireIdentity compare) {
      ValueSet left = evaluate(compare.left()).values();
      ValueSet right = evaluate(compare.right()).values();
      compareValues(objects(left), objects(right));
      compareValues(objects(right), objects(left));
      compareLambdas(left, right);
      compareShareable(left, right);
      comparePoolThreads(left, right);
      compareStreams(left, right);
    } else if (demand instanceof Instruction.RequireInert inert) {
      objects(evaluate(inert.argument()).values()).forEach(this::requireInert);
    }
  }

  private void requireInert(HeapObject object) {
    if (object.kind() == HeapObject.Kind.INSTANCE
        && !(object.type() instanceof ClassInfo type
            && ((type.isLibrary()
                    && (!type.hasSource()
                        || type.primitive() != null
                        || type.packageName().equals("java.io")))
                || isPlainException(type)))) {
      throw Refusal.unsupported(
          "passing `" + object.type().simpleName() + "` to code that is not part of the program",
          "pass primitives or strings");
    }
  }

  /** Whether the library runs no code of the program when it describes such an exception. */
  private boolean isPlainException(ClassInfo type) {
    return type.isSubtypeOf(library(Throwable.class))
        && Stream.of("toString", "getMessage", "getLocalizedMessage")
            .flatMap(name -> type.methods(name).stream())
            .allMatch(method -> method.owner().isLibrary());
  }

  private List<HeapObject> objects(ValueSet values) {
    facts.spend(((ValueSet.References) values).size());
    return values.ids().mapToObj(heap::object).toList();
  }

  /** Equal strings have one number, which is exact for {@code ==} only while all are literals. */
  private void compareValues(List<HeapObject> one, List<HeapObject> other) {
    boolean meetsValue = other.stream().anyMatch(HeapObject::isValue);
    Set<HeapObject> others = new HashSet<>(other);
    for (HeapObject object : one) {
      facts.comparesIdentity |= meetsValue && object.isValue();
      if (object.kind() == HeapObject.Kind.JVM_TEXT && others.contains(heap.object(Heap.NULL))) {
        throw Refusal.unsupported(
            "testing a message that the JVM writes, which only some JVMs do,",
            "print it, or test the class of the exception");
      } else if (meetsValue
          && object.isValue()
          && (object.kind() != HeapObject.Kind.VALUE
              || (others.contains(object)
                  && (facts.textInputs > 0
                      || facts.computedTexts.contains(object.id())
                      || heap.isSpelledByModel(object))))) {
        throw Refusal.unsupported(
            "`==` or `synchronized` on strings that may not be literals",
            "compare them with equals, and lock an object made for the purpose");
      }
    }
  }

  /** The JVM is free to give the same object each time that it evaluates one lambda. */
  private void compareLambdas(ValueSet left, ValueSet right) {
    List<HeapObject> others = lambdas(right);
    for (HeapObject one : lambdas(left)) {
      facts.spend(others.size());
      if (others.stream()
          .anyMatch(other -> !other.equals(one) && writtenAt(other).equals(writtenAt(one)))) {
        throw Refusal.unsupported(
            "comparing objects that one lambda has made", "make them with `new`");
      }
    }
  }

  /** Each task of a pool has a thread of its own here, while the JVM may run two on one. */
  private void comparePoolThreads(ValueSet left, ValueSet right) {
    List<HeapObject> one = objects(left).stream().filter(ReferenceChecks::isPoolThread).toList();
    if (!one.isEmpty()
        && objects(right).stream()
            .anyMatch(other -> isPoolThread(other) && !one.equals(List.of(other)))) {
      throw Refusal.unsupported(
          "comparing the threads of two tasks of a pool", "start threads of your own");
    }
  }

  /** The stream for uncaught exceptions is {@code System.err} under another number. */
  private void compareStreams(ValueSet left, ValueSet right) {
    if (objects(left.join(right)).stream()
        .filter(object -> object.type().is(PrintStream.class))
        .map(HeapObject::value)
        .toList()
        .containsAll(List.of(Channel.UNCAUGHT.name(), Routines.ERRORS.name()))) {
      throw Refusal.unsupported(
          "asking which stream an uncaught exception is printed to", "just print to it");
    }
  }

  private static boolean isPoolThread(HeapObject object) {
    return object.type() instanceof ClassInfo type
        && type.supertypes().stream().anyMatch(above -> above.name().equals("hyna.PoolThread"));
  }

  /** The JDK gives one object for all empty optionals, for the key set of one map, and the like. */
  private void compareShareable(ValueSet left, ValueSet right) {
    List<HeapObject> others = objects(right).stream().filter(ReferenceChecks::isShareable).toList();
    for (HeapObject one : others.isEmpty() ? others : objects(left)) {
      if (others.stream().anyMatch(other -> !other.equals(one) && other.type() == one.type())) {
        throw Refusal.unsupported(
            "asking whether two objects that the library may share are the same",
            "compare their contents");
      }
    }
  }

  private static boolean isShareable(HeapObject object) {
    return object.type() instanceof ClassInfo type
        && type.ancestors().stream().anyMatch(above -> above.name().equals("hyna.Shareable"));
  }

  private List<HeapObject> lambdas(ValueSet values) {
    return objects(values).stream()
        .filter(
            object ->
                object.type() instanceof ClassInfo type && type.kind() == ClassInfo.Kind.LAMBDA)
        .toList();
  }

  private static Span writtenAt(HeapObject lambda) {
    ClassInfo type = (ClassInfo) lambda.type();
    return type.span(type.site().node());
  }

  /**
   * An object of a class that only the models have stands for one of a class that the JDK keeps to
   * itself. That may have more supertypes, as a pool is a {@code ThreadPoolExecutor}.
   */
  static void requireSurelyNo(HeapObject object, JavaType tested, ClassTable table) {
    if (object.type() instanceof ClassInfo own
        && own.isLibrary()
        && table.real(own) == null
        && tested instanceof ClassInfo type
        && !type.hasSource()
        && (MARKERS.contains(type.name())
            || own.ancestors().stream()
                .anyMatch(above -> !above.is(Object.class) && type.isSubtypeOf(above)))) {
      throw Refusal.unsupported(
          "asking whether an object that the library makes is a `" + type.simpleName() + "`",
          "use it as the type that the library returns");
    }
  }

  /** Refuses to show the observer anything but strings, numbers, enum constants and null. */
  static void requireShowable(HeapObject object) {
    if (object.kind() == HeapObject.Kind.UNKNOWN
        || (object.kind() == HeapObject.Kind.INSTANCE && object.constant() == null)) {
      throw Refusal.unsupported(
          "showing the observer an object of `" + object.type().simpleName() + "`",
          "show its fields: primitives, enums and strings");
    }
  }
}

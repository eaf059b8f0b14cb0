package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Words;
import dev.hyna.program.Action;
import dev.hyna.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Help for a name that is unknown, or that names the wrong sort of thing. */
final class NameHints {
  private NameHints() {}

  static @Nullable String forUnknown(String name, Symbol.Kind wanted, List<String> declared) {
    List<String> candidates = new ArrayList<>(declared);
    candidates.addAll(
        switch (wanted) {
          case VARIABLE, CONSTANT -> List.of("true", "false");
          case PROCEDURE ->
              Stream.concat(
                      Stream.of(
                          "read", "output", "lock", "unlock", "await", "assert", Action.DECLASSIFY),
                      Words.BUILT_INS.stream())
                  .toList();
          case TYPE -> Words.TYPES;
          case ACTION -> List.of(Action.DECLASSIFY);
          default -> List.of();
        });
    String borrowed = borrowed(name.toLowerCase(Locale.ROOT), wanted);
    return borrowed != null
        ? borrowed
        : Suggestions.didYouMean(name, candidates, howToDeclare(Errors.shorten(name, 40), wanted));
  }

  /** For names that other languages have built in. */
  private static @Nullable String borrowed(String name, Symbol.Kind wanted) {
    if (wanted == Symbol.Kind.TYPE) {
      return switch (name) {
        case "boolean", "bit" -> "did you mean `bool`?";
        case "integer", "nat", "long", "short", "uint", "number", "char" ->
            "an integer needs its range: write `0..3`, `int`, or a width such as `u8`";
        case "float", "double", "real" ->
            "there are no fractions; count in a smaller unit, such as cents";
        case "string", "str", "text" ->
            "no variable holds a text; use an enum, or an array such as `u8[8]`";
        default -> null;
      };
    }
    return wanted != Symbol.Kind.PROCEDURE
        ? null
        : switch (name) {
          case "print", "println", "printf", "write" -> "a value is shown with `output(x);`";
          case "input", "scanf", "havoc", "nondet" -> "`read(x);` gives `x` any value of its type";
          case "rand", "randint", "coin" -> "draw with `random(0..5)` or `flip(1, 2)`";
          case "assume", "require" ->
              "restrict a declaration, as in `secret a, b : u8 where a < b;`";
          case "sleep" ->
              "a thread waits with `await (condition);`, or with `acquire(s);` on a semaphore";
          case "post" -> "a semaphore is raised with `release(s);`";
          case "recv" -> Suggestions.offer("receive");
          case "length", "size" -> Suggestions.offer("len");
          default -> null;
        };
  }

  private static String howToDeclare(String name, Symbol.Kind wanted) {
    return switch (wanted) {
      case VARIABLE ->
          "declare it like `var "
              + name
              + " : 0..3;`; a local is known only in its own block, below its declaration";
      case CONSTANT, LITERAL -> "declare it like `const " + name + " = 3;`";
      case TYPE ->
          "a type is `bool`, a range such as `0..3`, a width such as `u8` or `i32`, an enum or a record";
      case SEMAPHORE -> "declare it like `semaphore " + name + " := 1;`";
      case QUEUE -> "declare it like `queue " + name + "[3] : u8;`";
      case LEVEL -> "declare it like `levels Guest < " + name + ";`";
      case FIELD, POLICY, NODE -> "declare it first";
      case TRACK -> "a policy can watch only the global variables and the channels of the program";
      case MUTEX -> "declare it with `mutex " + name + ";`";
      case CHANNEL -> "declare it with `channel " + name + ";`";
      case ACTION -> "declare it with `action " + name + ";`";
      case PROCEDURE ->
          "declare it like `proc "
              + name
              + "() { ... }` or `func "
              + name
              + "(x : u8) : u8 { return x; }`";
    };
  }

  static @Nullable String forMisuse(String name, Symbol.Kind kind) {
    return switch (kind) {
      case ACTION -> "an action is raised with " + Errors.quote("emit " + name + ";");
      case CHANNEL -> "a channel is written to with " + Errors.quote("output(" + name + ", x);");
      case MUTEX -> "a mutex is used only in `lock` and `unlock`";
      case SEMAPHORE -> "a semaphore is used only in `acquire` and `release`";
      case QUEUE -> "a queue is used only in `send`, `receive` and `len`";
      case PROCEDURE -> "it is called like " + Errors.quote(name + "(...)");
      default -> null;
    };
  }
}

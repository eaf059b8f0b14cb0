package dev.hyna.frontend.hyn;

import dev.hyna.program.Action;
import dev.hyna.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Help for a name that is unknown, or that names the wrong sort of thing. */
final class NameHints {
  private NameHints() {}

  static @Nullable String forUnknown(String name, Symbol.Kind wanted, List<String> declared) {
    List<String> candidates = new ArrayList<>(declared);
    candidates.addAll(
        switch (wanted) {
          case VARIABLE, CONSTANT -> List.of("true", "false");
          case PROCEDURE -> List.of("read", "output", "lock", "unlock", "await", "assert");
          case ENUM -> Shapes.BUILT_IN_TYPES;
          case ACTION -> List.of(Action.DECLASSIFY);
          default -> List.of();
        });
    String borrowed = borrowed(name.toLowerCase(Locale.ROOT), wanted);
    String suggestion = borrowed != null ? borrowed : Spelling.didYouMean(name, candidates);
    return suggestion != null ? suggestion : howToDeclare(Errors.shorten(name, 40), wanted);
  }

  /** For names that other languages have built in. */
  private static @Nullable String borrowed(String name, Symbol.Kind wanted) {
    if (wanted == Symbol.Kind.ENUM) {
      return switch (name) {
        case "boolean", "bit" -> "did you mean `bool`?";
        case "int", "integer", "nat", "long", "short", "byte", "uint", "number" ->
            "an integer needs its range: write `0..3`, or a width such as `u8` or `i32`";
        default -> null;
      };
    }
    return wanted != Symbol.Kind.PROCEDURE
        ? null
        : switch (name) {
          case "print", "println", "printf", "write", "send" ->
              "a value is shown with `output(x);`";
          case "input", "scanf", "receive", "random", "havoc" ->
              "`read(x);` gives `x` any value of its type";
          case "wait", "sleep" -> "a thread waits with `await (condition);`";
          case "acquire", "release" ->
              "a mutex is taken with `lock(m);` and given back with `unlock(m);`";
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
      case ENUM ->
          "a type is `bool`, a range such as `0..3`, one of `u8 u16 u32 i8 i16 i32`, or an enum";
      case TRACK -> "a policy can watch only the global variables and the channels of the program";
      case MUTEX -> "declare it with `mutex " + name + ";`";
      case CHANNEL -> "declare it with `channel " + name + ";`";
      case ACTION -> "declare it with `action " + name + ";`";
      case PROCEDURE -> "declare it like `proc " + name + "() { ... }`";
    };
  }

  static @Nullable String forMisuse(String name, Symbol.Kind kind) {
    return switch (kind) {
      case ACTION -> "an action is raised with " + Errors.quote("emit " + name + ";");
      case CHANNEL -> "a channel is written to with " + Errors.quote("output(" + name + ", x);");
      case MUTEX -> "a mutex is used only in `lock` and `unlock`";
      case PROCEDURE ->
          "a procedure is called as a statement of its own, and gives results through `ref` parameters";
      default -> null;
    };
  }
}

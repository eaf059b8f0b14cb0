package dev.hyna.frontend.hyn;

import dev.hyna.program.Action;
import dev.hyna.source.Suggestions;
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
          case ENUM -> VariableTypes.BUILT_IN.keySet();
          case ACTION -> List.of(Action.DECLASSIFY);
          default -> List.of();
        });
    String borrowed = borrowed(name.toLowerCase(Locale.ROOT), wanted);
    String suggestion = borrowed != null ? borrowed : Suggestions.didYouMean(name, candidates);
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

  /** For a word that begins a statement or a declaration in another language. */
  static @Nullable String forKeyword(String word) {
    return switch (word) {
      case "for", "foreach", "repeat", "loop" ->
          "loops are written like `while (i < 3) { ...; i := i + 1; }` or `do { ... } while (c);`";
      case "return" -> "a procedure runs to its end, and gives results through `ref` parameters";
      case "continue", "goto" -> "put the rest of the loop's body in an `if`";
      case "elif", "elsif", "elseif", "switch", "case" ->
          "a choice is written like `if (c) { ... } else if (d) { ... } else { ... }`";
      case "def", "fn", "fun", "func", "function", "procedure", "void", "proctype" ->
          "a procedure is declared like `proc P(ref v : 0..3) { ... }`";
      case "int",
          "bool",
          "boolean",
          "byte",
          "long",
          "u8",
          "u16",
          "u32",
          "i8",
          "i16",
          "i32",
          "let" ->
          "a variable is declared like `var x : 0..3;` or `var b : bool;`, with the type after the name";
      case "high", "private" -> "a secret is declared like `secret h : 0..3;`";
      case "low" -> "what the observer sees is declared like `public l : 0..3;`";
      case "thread", "spawn", "fork", "cobegin", "par" ->
          "threads are written like `{ ... } || { ... }` or `parallel (i : 0..2) { ... }`";
      case "begin", "end", "fi", "od", "endif" -> "a block is written with `{` and `}`";
      case "print", "write" -> "a value is shown with `output(x);`";
      case "synchronized" -> "declare `mutex m;`, and write `lock(m);` and `unlock(m);`";
      case "node", "on", "actions" ->
          "it belongs in a policy, as in `policy { node a : od(x) { on Open -> a; } }`";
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
          "a type is `bool`, a range such as `0..3`, a width such as `u8` or `i32`, or an enum";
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

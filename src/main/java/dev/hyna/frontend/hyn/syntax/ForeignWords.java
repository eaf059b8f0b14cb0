package dev.hyna.frontend.hyn.syntax;

import org.jspecify.annotations.Nullable;

/**
 * What to write in place of a word that begins a statement or a declaration in another language.
 */
final class ForeignWords {
  private ForeignWords() {}

  static @Nullable String helpFor(String word) {
    return switch (word) {
      case "foreach", "repeat", "loop" ->
          "loops are written like `for (i : 0..3) { ... }`, `while (c) { ... }` or `do { ... } while (c);`";
      case "goto" -> "leave a loop with `break` or `continue`, and a procedure with `return`";
      case "elif", "elsif", "elseif", "switch", "case", "match" ->
          "a choice is written like `if (c) { ... } else if (d) { ... } else { ... }`";
      case "choose", "choice", "select", "or" ->
          "a free choice is written like `either { ... } or { ... }`";
      case "def", "fn", "fun", "function", "procedure", "void", "proctype" ->
          "declare it like `proc P(n : u8) { ... }` or `func f(x : u8) : bool { return x > 0; }`";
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
      case "float", "double" ->
          "there are no fractions; count in a smaller unit, as in `var cents : 0..9999;`";
      case "private" -> "a secret is declared like `secret h : 0..3;`";
      case "struct", "class" -> "a record is declared like `record Msg { tag : bool; body : u8; }`";
      case "typedef" -> "a type is named like `type Money = 0..1000;`";
      case "chan" -> "threads talk through `queue q[3] : u8;`, and `channel log;` is for output";
      case "level", "lattice" -> "levels are declared like `levels Guest < Staff < Board;`";
      case "import", "include" -> "a file is imported like `import \"lib.hyn\";`";
      case "assume", "require" -> "restrict a declaration, as in `secret a, b : u8 where a < b;`";
      case "thread", "process", "spawn", "fork", "cobegin", "par" ->
          "threads are written like `alice: { ... } || bob: { ... }` or `parallel (i : 0..2) { ... }`";
      case "begin", "end", "fi", "od", "endif" -> "a block is written with `{` and `}`";
      case "print", "write" -> "a value is shown with `output(x);`";
      case "synchronized" -> "declare `mutex m;`, and write `lock(m);` and `unlock(m);`";
      case "node", "on", "actions" ->
          "it belongs in a policy, as in `policy { node a : od(x) { on Open -> a; } }`";
      default -> null;
    };
  }
}

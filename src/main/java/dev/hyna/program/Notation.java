package dev.hyna.program;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How reports say in the user's terms what a front end has taken apart. After {@code list.add(h)},
 * the variable {@code Integer#1.value} is an element of {@code list}; and the letters {@code "pin
 * {}"} and {@code 7} are the text {@code pin 7}. Policies and JSON keep the program's own names.
 *
 * @param characters the variables whose numbers are UTF-16 code units
 * @param threads another name for some threads, by their own
 * @param printing null where each letter of a channel stands for itself
 */
public record Notation(
    Map<Variable, Alias> aliases,
    Set<Variable> characters,
    Map<String, String> threads,
    @Nullable Printing printing) {
  public static final Notation PLAIN = new Notation(Map.of(), Set.of(), Map.of(), null);

  /** How much of the thing with the alias's name a variable is. */
  public enum Extent {
    WHOLE,
    /** One of the values that a collection or a queue holds. */
    ELEMENT,
    /** Something that an object of the JDK keeps for itself, such as a count. */
    INTERNAL,
    /** The user has no name for it. */
    NOTHING
  }

  /** What the user calls a variable, or the thing that it is part of. */
  public record Alias(String name, Extent extent) {
    public static final Alias NONE = new Alias("", Extent.NOTHING);
  }

  /** The text of one call of {@code print}, and how many letters it takes. */
  public record Print(String text, int letters) {}

  /** Reads a channel's word as text. */
  public interface Printing {
    /** If the word stops inside the last print, that has more letters than are left. */
    List<Print> prints(Channel channel, List<Value> word);
  }

  /** The name has the index of an array's element in it. */
  public Alias of(Cell cell) {
    Variable variable = cell.variable();
    Alias alias = aliases.get(variable);
    if (alias == null) {
      boolean isDeclared =
          variable.role() == Variable.Role.GLOBAL || variable.role() == Variable.Role.LOCAL;
      return isDeclared ? new Alias(cell.toString(), Extent.WHOLE) : Alias.NONE;
    }
    return alias.extent() == Extent.WHOLE && variable.isArray()
        ? new Alias(alias.name() + "[" + cell.element() + "]", Extent.WHOLE)
        : alias;
  }

  public boolean isNamed(Cell cell) {
    return of(cell).extent() != Extent.NOTHING;
  }

  /** The user's name for a cell or for what it is part of, and else the program's. */
  public String name(Cell cell) {
    return isNamed(cell) ? of(cell).name() : cell.toString();
  }

  public String name(ThreadGraph thread) {
    return threads.getOrDefault(thread.name(), thread.name());
  }

  /** A character is spelled as a literal. */
  public String spell(Cell cell, Value value) {
    if (!characters.contains(cell.variable())) {
      return value.toString();
    }
    int code = value.number().intValue();
    return code >= ' ' && code <= '~'
        ? (code == '\'' || code == '\\' ? "'\\" : "'") + (char) code + "'"
        : String.format(Locale.ROOT, "'\\u%04x'", code);
  }

  /** What a channel shows: the quoted lines that its letters print, or else the letters. */
  public List<String> lines(Channel channel, List<Value> word) {
    if (printing == null) {
      return word.stream().map(Value::toString).toList();
    }
    String text =
        printing.prints(channel, word).stream().map(Print::text).collect(Collectors.joining());
    return Arrays.stream(text.split("(?<=\n)"))
        .filter(line -> !line.isEmpty())
        .map(
            line ->
                quote(line)
                    + (line.endsWith("\n") || !text.contains("\n") ? "" : " without a line end"))
        .toList();
  }

  /** Printed text as reports quote it: without the end of its line, and a number as it is. */
  public static String quote(String printed) {
    String line = printed.endsWith("\n") ? printed.substring(0, printed.length() - 1) : printed;
    return line.matches("-?\\d+|true|false")
        ? line
        : '"'
            + line.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n")
                .replace("\t", "\\t")
            + '"';
  }
}

package dev.hyna.program;

import java.util.List;

/**
 * One dimension of an array. The field {@code body} of an array of records is a variable named
 * {@code box.body}, whose axis stands at offset 3, so that its cells are spelled {@code
 * box[1].body}.
 *
 * @param offset where in the variable's name the index is written
 */
public record Axis(int length, int offset) {
  /** Spells an element of an array whose elements are numbered row by row. */
  static String spell(String name, List<Axis> axes, int element) {
    StringBuilder text = new StringBuilder(name);
    int rest = element;
    for (int i = axes.size() - 1; i >= 0; i--) {
      Axis axis = axes.get(i);
      text.insert(axis.offset, "[" + rest % axis.length + "]");
      rest /= axis.length;
    }
    return text.toString();
  }
}

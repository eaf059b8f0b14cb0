package dev.hyna.frontend.model;

import static dev.hyna.frontend.model.WrittenValues.quote;

import dev.hyna.frontend.hyn.typed.VariableTypes;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells under one name in all recorded runs, as numbers of their distinct spellings. */
final class Column {
  /**
   * A column that no formula reads only adorns reports, which a clock or free text would clutter.
   */
  private static final int MOST_UNREAD_VALUES = 256;

  /** Past this, the worlds that only such a column tells apart cost more than they show. */
  static final int MOST_UNREAD_ROWS = 50_000;

  /** At most two zeros: with three, the point may group thousands. */
  private static final Pattern WHOLE_DECIMAL = Pattern.compile("[-+]?[0-9]+[.,]00?");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[.,]?[0-9][0-9.,' ]*+(?:[eE][-+]?[0-9]+)?");

  private final String name;
  private final Span declaration;
  private final boolean read;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private final List<String> spellings = new ArrayList<>();
  private final IntArrayList cells = new IntArrayList();
  private @Nullable Span first;
  private @Nullable Type type;
  private boolean dropped;

  /**
   * @param read whether a formula reads it; any other column is dropped where it is unusable
   */
  Column(String name, Span declaration, boolean read) {
    this.name = name;
    this.declaration = declaration;
    this.read = read;
    numbers.defaultReturnValue(-1);
  }

  String name() {
    return name;
  }

  Span declaration() {
    return declaration;
  }

  boolean isRead() {
    return read;
  }

  boolean isDropped() {
    return dropped;
  }

  /** The integers' range, or bool; null for words, whose type all columns share. */
  @Nullable Type type() {
    return type;
  }

  List<String> spellings() {
    return spellings;
  }

  /** The position in {@link #spellings} of what a row holds. Rows count through all runs. */
  int at(int row) {
    return cells.getInt(row);
  }

  void add(String text, Supplier<Span> place) throws InputException {
    if (dropped) {
      return;
    }
    int number = numbers.getInt(text);
    if (number < 0) {
      number = spellings.size();
      numbers.put(text, number);
      spellings.add(text);
      admit(text, place.get());
    }
    cells.add(number);
    dropped |= !read && (spellings.size() > MOST_UNREAD_VALUES || cells.size() > MOST_UNREAD_ROWS);
  }

  /** Adds a row with the value of the one before. */
  void repeat() {
    if (!dropped) {
      cells.add(cells.getInt(cells.size() - 1));
    }
  }

  /** Drops the column, unless a formula reads it. */
  void spoil(SourceDiagnostic error) throws InputException {
    if (read) {
      throw new InputException(error);
    }
    dropped = true;
  }

  private void admit(String text, Span place) throws InputException {
    Value value = plain(text);
    Type own = value == null ? null : value.type();
    if (text.isEmpty()) {
      spoil(
          error(
              "has no value in this row",
              place,
              "fill in every row, also where the value has not changed"));
    } else if (value == null && NUMBER.matcher(text).matches()) {
      spoil(
          error(
              "holds " + quote(text) + ", which is not plainly a whole number",
              place,
              "write whole numbers without separators, and scale fractions up"));
    } else if (first == null) {
      first = place;
      type = own;
    } else if (!kind(own).equals(kind(type))) {
      spoil(
          error(
                  "holds " + kind(type) + ", but " + quote(text) + " is not one of them",
                  place,
                  "a column holds integers, or booleans, or words")
              .withLabel(first, "its first value"));
    } else {
      type = widened(type, own);
    }
    if (type != null && !VariableTypes.isStorable(type)) {
      spoil(error("does not fit 64 bits", place, null));
    }
  }

  /** Says what is wrong with the column, in words that follow its name. */
  SourceDiagnostic error(String complaint, Span place, @Nullable String help) {
    return SourceDiagnostic.error(
            ModelError.BAD_RECORDING, "the column " + quote(name) + " " + complaint, place)
        .withHelp(help);
  }

  /** The type of columns that hold one kind of value, as the elements of an array do. */
  static @Nullable Type commonType(List<Column> columns) {
    Type common = columns.get(0).type;
    for (Column column : columns) {
      common = widened(common, column.type);
    }
    return common;
  }

  private static @Nullable Type widened(@Nullable Type type, @Nullable Type other) {
    return type instanceof Type.Range && other instanceof Type.Range
        ? new Type.Range(type.min().min(other.min()), type.max().max(other.max()))
        : type;
  }

  static String kind(@Nullable Type type) {
    return type == null ? "words" : type instanceof Type.Bool ? "booleans" : "integers";
  }

  /** The integer or truth value as spreadsheets write it; null for a word. */
  static @Nullable Value plain(String text) {
    Value value = WrittenValues.plain(text.toLowerCase(Locale.ROOT));
    return value == null && WHOLE_DECIMAL.matcher(text).matches()
        ? WrittenValues.plain(text.replaceFirst("[.,].*", ""))
        : value;
  }
}

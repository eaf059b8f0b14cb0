package dev.hyna.frontend.model;

import static dev.hyna.frontend.model.WrittenValues.quote;

import dev.hyna.frontend.hyn.typed.VariableTypes;
import dev.hyna.program.Type;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of all recorded runs, one run after another, with the columns matched up by name. */
final class Table {
  private static final String ACTION = "action";
  private static final Pattern ELEMENT = Pattern.compile("(.*?) *\\[([0-9]{1,5})\\]");
  private static final List<String> NO_ACTION = List.of("", "-", "ε");
  private static final List<String> MISSING = List.of("na", "n/a", "#n/a", "nan", "null", "none");

  /**
   * One recorded run.
   *
   * @param first the number of its first row among the rows of all runs
   * @param offsets where each row begins in the file
   * @param actions for each row, the action that follows it
   */
  record Run(
      SourceFile file,
      int first,
      IntList offsets,
      List<WrittenValues.@Nullable WrittenAction> actions) {
    int size() {
      return actions.size();
    }

    Span span(int row) {
      return file.line(file.lineOf(offsets.getInt(row)));
    }
  }

  private final PolicyWords policy;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Map<String, WrittenValues.WrittenAction> actions = new LinkedHashMap<>();
  private final Map<String, String> actionWords = new LinkedHashMap<>();
  private final List<Run> runs = new ArrayList<>();
  private final List<SourceDiagnostic> warnings = new ArrayList<>();
  private @Nullable Sheet first;
  private int rows;

  Table(PolicyWords policy) {
    this.policy = policy;
  }

  List<SourceDiagnostic> warnings() {
    return warnings;
  }

  List<Run> runs() {
    return runs;
  }

  int rows() {
    return rows;
  }

  Collection<WrittenValues.WrittenAction> actions() {
    return actions.values();
  }

  boolean hasVariable(String name) {
    return columns.containsKey(name) || columns.containsKey(name + "[0]");
  }

  /** The columns of each variable: one, or those called {@code a[0]}, {@code a[1]} and so on. */
  Map<String, List<Column>> variables() throws InputException {
    Map<String, List<Column>> variables = new LinkedHashMap<>();
    for (Column column : columns.values()) {
      variables.computeIfAbsent(variableOf(column.name()), unused -> new ArrayList<>()).add(column);
    }
    for (Map.Entry<String, List<Column>> variable : variables.entrySet()) {
      orderElements(variable.getKey(), variable.getValue());
    }
    variables.values().removeIf(own -> own.stream().anyMatch(Column::isDropped));
    return variables;
  }

  /** Sorts the columns of one variable by their index, and spoils those that make no array. */
  private static void orderElements(String variable, List<Column> own) throws InputException {
    own.sort(
        Comparator.comparingInt((Column column) -> column.name().length())
            .thenComparing(Column::name));
    for (int i = 0; i < own.size(); i++) {
      Column column = own.get(i);
      boolean isScalar = own.size() == 1 && column.name().equals(variable);
      if (!(isScalar || column.name().equals(variable + "[" + i + "]"))
          || !Column.kind(column.type()).equals(Column.kind(own.get(0).type()))) {
        column.spoil(
            column.error(
                "does not fit the array " + quote(variable),
                column.declaration(),
                "number an array's columns from 0 without a gap, and fill them with one kind of value"));
      }
    }
    Type type = Column.commonType(own);
    if (type != null && !VariableTypes.isStorable(type)) {
      Column first = own.get(0);
      first.spoil(
          first.error(
              "and the rest of its array do not fit one type of 64 bits",
              first.declaration(),
              null));
    }
  }

  void add(SourceFile file, Budget budget) throws InputException {
    Sheet sheet =
        Sheet.of(
            file, name -> name.equalsIgnoreCase(ACTION) || policy.track(variableOf(name)) != null);
    Map<String, Integer> positions = positions(sheet);
    Integer action = positions.remove(ACTION);
    match(sheet, positions);
    Run run = new Run(file, rows, new IntArrayList(), new ArrayList<>());
    List<Column> own = positions.keySet().stream().map(columns::get).toList();
    int[] places = positions.values().stream().mapToInt(Integer::intValue).toArray();
    sheet.read(
        (span, cells) -> {
          int actionPlace = action == null ? -1 : action;
          if (isLoneAction(cells, own, places)) {
            if (run.size() == 0) {
              throw Sheet.error(
                  quote(cells.get(0)) + " seems to be an action, but no row comes before it",
                  span,
                  "begin the run with a row of values");
            }
            // Runs with different actions are not compared, so a stray word must not pass for one
            // in silence.
            if (!actions.containsKey(cells.get(0)) && !policy.matchesSomePattern(cells.get(0))) {
              warn(
                  quote(cells.get(0))
                      + " stands alone and is read as an action, which the policy does not name",
                  span,
                  "if it is an action, name it after `on`, or put it in a column called `action`");
            }
            actionPlace = 0;
            own.forEach(Column::repeat);
          } else {
            for (int i = 0; i < places.length; i++) {
              int place = places[i];
              own.get(i).add(cells.get(place), () -> sheet.cell(span, place));
            }
            if (action == null && isAlone(cells) && policy.actions().contains(cells.get(0))) {
              warn(
                  quote(cells.get(0)) + " seems to be an action, but is read as a value",
                  span,
                  "put the actions in a column called `action`");
            }
          }
          int place = actionPlace;
          run.offsets().add(span.start());
          run.actions()
              .add(place < 0 ? null : action(cells.get(place), () -> sheet.cell(span, place)));
        },
        budget);
    if (run.size() == 0) {
      throw Sheet.error(
          "this run has no rows", sheet.headerLine(), "put a row of values under the header");
    }
    if (action == null
        && !policy.actions().isEmpty()
        && run.actions().stream().allMatch(Objects::isNull)) {
      warn(
          "this run has no column `action`, so it never leaves the policy's first node",
          sheet.headerLine(),
          "if a column holds the actions, call it `action`");
    }
    runs.add(run);
    rows += run.size();
  }

  /** One warning is enough for all runs. */
  private void warn(String message, Span span, String help) {
    if (warnings.isEmpty()) {
      warnings.add(
          SourceDiagnostic.warning(ModelError.UNSEEN_ACTION, message, span).withHelp(help));
    }
  }

  /** A name that stands alone on its line is an action wherever it cannot be a row of values. */
  private static boolean isLoneAction(List<String> cells, List<Column> own, int[] places) {
    String text = cells.get(0);
    if (!isAlone(cells) || text.isEmpty() || Character.isDigit(text.charAt(0))) {
      return false;
    }
    WrittenValues.WrittenAction action = WrittenValues.action(text);
    return action != null
        && PolicyWords.isName(action.name())
        && Column.plain(text) == null
        && IntStream.range(0, places.length)
            .anyMatch(i -> own.get(i).isRead() && (places[i] > 0 || own.get(i).type() != null));
  }

  private static boolean isAlone(List<String> cells) {
    for (int i = 1; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private Map<String, Integer> positions(Sheet sheet) throws InputException {
    Map<String, Integer> positions = new LinkedHashMap<>();
    Set<String> written =
        sheet.header().stream().map(Table::variableOf).collect(Collectors.toSet());
    for (int i = 0; i < sheet.header().size(); i++) {
      String name = sheet.header().get(i);
      String variable = variableOf(name);
      String track = policy.track(variable);
      if (name.equalsIgnoreCase(ACTION)) {
        name = ACTION;
      } else if (track != null && !written.contains(track)) {
        name = track + name.substring(variable.length());
      }
      if (!name.isEmpty()
          && positions.putIfAbsent(name, i) != null
          && (name.equals(ACTION) || isRead(name))) {
        throw Sheet.error(
            "there are two columns " + quote(name),
            sheet.cell(sheet.headerLine(), i),
            "rename one");
      }
    }
    return positions;
  }

  /** A column is usable only where every run has it. */
  private void match(Sheet sheet, Map<String, Integer> positions) throws InputException {
    for (Map.Entry<String, Integer> position : positions.entrySet()) {
      String name = position.getKey();
      if (!columns.containsKey(name)) {
        Column column =
            new Column(name, sheet.cell(sheet.headerLine(), position.getValue()), isRead(name));
        columns.put(name, column);
        if (first != null) {
          column.spoil(lacks(first, column));
        }
      }
    }
    for (Column column : columns.values()) {
      if (!positions.containsKey(column.name())) {
        column.spoil(lacks(sheet, column));
      }
    }
    if (first == null) {
      first = sheet;
    }
  }

  private static SourceDiagnostic lacks(Sheet sheet, Column column) {
    return SourceDiagnostic.error(
            ModelError.BAD_RECORDING,
            "this run has no column " + quote(column.name()),
            sheet.headerLine())
        .withLabel(column.declaration(), "another run has it")
        .withHelp(Suggestions.didYouMean(column.name(), sheet.header()));
  }

  private WrittenValues.@Nullable WrittenAction action(String text, Supplier<Span> place)
      throws InputException {
    WrittenValues.WrittenAction action = actions.get(text);
    if (action != null || NO_ACTION.contains(text)) {
      return action;
    }
    if (MISSING.contains(text.toLowerCase(Locale.ROOT)) && !policy.actions().contains(text)) {
      throw Sheet.error(
          quote(text) + " may be an action, or mean that there is none",
          place.get(),
          "leave the cell empty, or name the action in the policy");
    }
    action = WrittenValues.action(text);
    if (action == null || !PolicyWords.isName(action.name())) {
      throw Sheet.error(
          quote(text) + " is not an action",
          place.get(),
          "write one name, as in Open, or a name and a value, as in status(On)");
    }
    requireOneCase(action.name(), place);
    if (action.value() != null && Column.plain(action.value()) == null) {
      requireOneCase(action.value(), place);
    }
    actions.put(text, action);
    return action;
  }

  /**
   * Runs with different actions are never compared, so a slip of the shift key would hide a leak.
   */
  private void requireOneCase(String word, Supplier<Span> place) throws InputException {
    String earlier = actionWords.putIfAbsent(word.toUpperCase(Locale.ROOT), word);
    if (earlier != null
        && !earlier.equals(word)
        && !(policy.isInPattern(earlier) && policy.isInPattern(word))) {
      throw Sheet.error(
          quote(word) + " and " + quote(earlier) + " differ only in case, and may be one action",
          place.get(),
          "spell them alike, or name both in the policy");
    }
  }

  private boolean isRead(String column) {
    return variableOf(column).equals(policy.track(variableOf(column)));
  }

  private static String variableOf(String column) {
    Matcher element = ELEMENT.matcher(column);
    return element.matches() ? element.group(1) : column;
  }
}

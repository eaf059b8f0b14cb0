package dev.hyna.frontend.model;

import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads recorded runs as a structure with one path for each file.
 *
 * <p>A step has the span of the row that it enters, so its action stands on the row of the step
 * before. A run finishes after its last row: by a silent step, or by that row's action, after which
 * the engine opens no segment.
 */
public final class RecordingFrontend {
  private final Structure structure = new Structure(Program.Form.RECORDING);
  private final Budget budget;
  private final Type.Enumeration words;
  private final Map<String, Value> literals = new HashMap<>();
  private final Map<WrittenValues.WrittenAction, Effect> actions = new HashMap<>();

  /** For each cell, its column and the value of each of that column's spellings. */
  private final List<Column> columns = new ArrayList<>();

  private final List<List<Value>> meanings = new ArrayList<>();

  /**
   * For the cells of the watched tracks, the rows at which they change; empty if all rows count.
   */
  private final Map<Integer, BitSet> decisive = new HashMap<>();

  /** The rows that are decisive for some cell; null if all rows count. */
  private @Nullable BitSet kept;

  private RecordingFrontend(
      Table table, Map<String, List<Column>> variables, Set<String> words, Budget budget) {
    this.budget = budget;
    this.words = new Type.Enumeration("word", List.copyOf(words));
    for (String word : words) {
      literals.put(word, new Value.Literal(this.words, literals.size()));
    }
    variables.forEach(this::declare);
    table.actions().forEach(action -> declare(action, table.hasVariable(action.name())));
  }

  public static Problem load(List<SourceFile> runs, SourceFile policy, Budget budget)
      throws InputException {
    return load(runs, policy, Column.MOST_UNREAD_ROWS, budget);
  }

  /** Past so many rows in all, only the {@link DecisiveRows} get a world. */
  static Problem load(List<SourceFile> runs, SourceFile policy, int mostRows, Budget budget)
      throws InputException {
    PolicyWords named = new PolicyWords(policy);
    Table table = new Table(named);
    for (SourceFile run : runs) {
      table.add(run, budget);
    }
    Map<String, List<Column>> variables = table.variables();

    Set<String> actions = new LinkedHashSet<>();
    Set<String> carried = new LinkedHashSet<>();
    for (WrittenValues.WrittenAction action : table.actions()) {
      actions.add(action.name());
      if (action.value() != null && Column.plain(action.value()) == null) {
        carried.add(action.value());
      }
    }

    Set<String> recorded = new LinkedHashSet<>(actions);
    recorded.addAll(carried);
    actions.addAll(named.actions());
    Set<String> words = new LinkedHashSet<>(carried);
    words.addAll(named.arguments());
    variables.values().stream()
        .flatMap(List::stream)
        .filter(column -> column.type() == null)
        .forEach(column -> words.addAll(column.spellings()));

    RecordingFrontend frontend = new RecordingFrontend(table, variables, words, budget);
    Names names =
        new Names(
            List.of(Channel.OUT),
            List.copyOf(actions),
            words.isEmpty() ? List.of() : List.of(frontend.words),
            named.truths());
    if (table.rows() > mostRows) {
      Program outline =
          new RecordingFrontend(table, variables, words, budget).outline(names, policy.all());
      frontend.thin(table.runs(), PolicyReader.policies(policy.all(), outline));
    }
    table.runs().forEach(frontend::path);
    Program program = frontend.structure.build(names);
    List<PolicyAutomaton> policies = PolicyReader.policies(policy.all(), program);
    refuseChannels(policies);
    List<SourceFile> sources = new ArrayList<>(runs);
    sources.add(policy);
    List<SourceDiagnostic> warnings = new ArrayList<>(table.warnings());
    warnings.addAll(named.likelyMisspellings(recorded));
    return new Problem(
        program,
        policies,
        sources,
        warnings,
        runs.size() == 1
            ? List.of("There is one recorded run, so no two runs were compared.")
            : List.of());
  }

  /** The channel {@code out} always exists, but here it would be empty and pass anything. */
  private static void refuseChannels(List<PolicyAutomaton> policies) throws InputException {
    for (PolicyAutomaton policy : policies) {
      if (policy.tracks().contains(new Track.Outputs(Channel.OUT))) {
        throw Sheet.error(
            "the policy watches `out`, but the runs have no such column",
            policy.span(),
            "recorded runs have variables only");
      }
    }
  }

  private void declare(String name, List<Column> elements) {
    Column first = elements.get(0);
    Type type = Objects.requireNonNullElse(Column.commonType(elements), words);
    for (Column column : elements) {
      columns.add(column);
      meanings.add(column.spellings().stream().map(this::value).toList());
    }
    structure.declare(
        name,
        type,
        first.name().equals(name) ? 0 : elements.size(),
        Variable.Level.NEITHER,
        first.declaration());
  }

  /** As in a program, the name of a variable is a read of it, and any other value is released. */
  private void declare(WrittenValues.WrittenAction action, boolean isRead) {
    actions.put(
        action,
        new Effect.Emit(
            action.name(),
            action.element(),
            action.value() == null ? null : Expr.of(value(action.value())),
            !isRead));
  }

  private Value value(String text) {
    Value plain = Column.plain(text);
    return plain != null ? plain : Objects.requireNonNull(literals.get(text));
  }

  /** A program with the variables and the actions but no rows, which is enough to read a policy. */
  private Program outline(Names names, Span place) {
    Structure.Point world = structure.world(structure.defaults(), false);
    actions
        .values()
        .forEach(
            action ->
                structure.connect(
                    world,
                    world,
                    action,
                    Step.NO_CHOICE,
                    new Origin(Origin.Kind.STATEMENT, place, null)));
    return structure.build(names);
  }

  /**
   * Keeps only the decisive rows, provided that all rules are determinisms of tracks that share no
   * cell.
   */
  private void thin(List<Table.Run> runs, List<PolicyAutomaton> policies) {
    Set<List<Integer>> tracks = new HashSet<>();
    for (Part part : policies.stream().flatMap(PolicyAutomaton::parts).toList()) {
      if (part.determinism() != null && part.determinism().track() instanceof Track.Cells track) {
        tracks.add(track.cells().stream().map(Cell::index).sorted().distinct().toList());
      } else if (!part.isTrivial()) {
        return;
      }
    }
    List<Integer> cells = tracks.stream().flatMap(List::stream).toList();
    if (Set.copyOf(cells).size() < cells.size()) {
      return;
    }
    BitSet any = new BitSet();
    for (List<Integer> track : tracks) {
      int[] own = track.stream().mapToInt(Integer::intValue).toArray();
      BitSet rows = DecisiveRows.of(runs, (one, other) -> compare(own, one, other), budget);
      track.forEach(cell -> decisive.put(cell, rows));
      any.or(rows);
    }
    kept = any;
  }

  private int compare(int[] cells, int one, int other) {
    int order = 0;
    for (int i = 0; i < cells.length && order == 0; i++) {
      order = valueAt(cells[i], one).number().compareTo(valueAt(cells[i], other).number());
    }
    return order;
  }

  /**
   * A row that repeats the one before it, with no action on either, changes no word and gets no
   * world.
   */
  private void path(Table.Run run) {
    Structure.Point here = structure.world(valuesAt(run.first(), structure.defaults()), false);
    structure.start(here, run.span(0));
    for (int i = 1; i <= run.size(); i++) {
      budget.spend(4L + columns.size());
      boolean last = i == run.size();
      Effect action = actions.get(run.actions().get(i - 1));
      boolean isNeeded = last || action != null || run.actions().get(i) != null;
      if (!isNeeded && kept != null && !kept.get(run.first() + i)) {
        continue;
      }
      List<Value> values = last ? here.values() : valuesAt(run.first() + i, here.values());
      if (isNeeded || !values.equals(here.values())) {
        Structure.Point next = structure.world(values, last);
        Origin.Kind kind = last && action == null ? Origin.Kind.CONTROL : Origin.Kind.STATEMENT;
        structure.connect(
            here, next, action, Step.NO_CHOICE, new Origin(kind, run.span(last ? i - 1 : i), null));
        here = next;
      }
    }
  }

  /** A cell for which the row is not decisive keeps its earlier value. */
  private List<Value> valuesAt(int row, List<Value> earlier) {
    List<Value> values = new ArrayList<>(columns.size());
    for (int cell = 0; cell < columns.size(); cell++) {
      BitSet rows = decisive.get(cell);
      values.add(rows == null || rows.get(row) ? valueAt(cell, row) : earlier.get(cell));
    }
    return values;
  }

  private Value valueAt(int cell, int row) {
    return meanings.get(cell).get(columns.get(cell).at(row));
  }
}

package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.PolicyTerm;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.typed.ExpressionChecker;
import dev.hyna.frontend.hyn.typed.LexicalScope;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.SizeMeter;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Axis;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Program;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Resolves tracks. Null means that there is an error. */
final class Tracks {
  /** The elements of one variable that a path selects: so many, from the first. */
  record Selected(Variable variable, int first, int count) {
    List<Cell> cells() {
      return IntStream.range(first, first + count)
          .mapToObj(element -> new Cell(variable, element))
          .toList();
    }
  }

  /**
   * What a path such as {@code box[1].body} has selected so far.
   *
   * @param prefix the path without its indexes, with which the names of those variables begin
   * @param axes how many indexes it has
   */
  private record Cursor(
      String spelling, String prefix, int axes, List<Selected> selected, @Nullable Shape shape) {}

  private final Errors errors;
  private final SizeMeter meter;
  private final ExpressionChecker expressions;
  private final LexicalScope scope;
  private final Program program;
  private final Map<String, List<Selected>> byRoot = new HashMap<>();
  private final Map<String, Channel> channels = new HashMap<>();

  Tracks(
      LexicalScope scope,
      Program program,
      ExpressionChecker expressions,
      SizeMeter meter,
      Errors errors) {
    this.errors = errors;
    this.meter = meter;
    this.expressions = expressions;
    this.scope = scope;
    this.program = program;
    for (Variable variable : program.globals()) {
      byRoot
          .computeIfAbsent(rootOf(variable), unused -> new ArrayList<>())
          .add(new Selected(variable, 0, variable.length()));
    }
    program.names().channels().forEach(channel -> channels.put(channel.name(), channel));
  }

  /** The name that a policy begins with to reach this variable: {@code m} for {@code m.body}. */
  static String rootOf(Variable variable) {
    return variable.name().split("\\.", 2)[0];
  }

  /** An array or a record is the tuple of its scalars. */
  @Nullable Track whole(PolicyTerm.TrackTerm term) {
    Term path = term.path();
    if (path == null) {
      return tuple(term.members(), term.span());
    }
    Term.Name name = Objects.requireNonNull(path.root());
    if (isPublic(term) || name.text().startsWith("@")) {
      errors.add(
          HynError.MISPLACED,
          term.span(),
          term.span().quoted() + " is not one track",
          isPublic(term)
              ? "it stands for everything that the observer sees, as in `noninterference(public)`"
              : "`@time` and `@control` belong in `possibilistic(...)` and `probabilistic(...)`");
      return null;
    }
    Symbol symbol = scope.find(name, Symbol.Kind.TRACK, Symbol.Kind.VARIABLE, Symbol.Kind.CHANNEL);
    if (symbol != null && symbol.kind() == Symbol.Kind.CHANNEL && path instanceof Term.Name) {
      Channel channel = channels.get(name.text());
      return channel == null ? null : new Track.Outputs(channel);
    }
    Cursor cursor = symbol == null ? null : follow(path);
    if (cursor == null) {
      return null;
    }
    List<Cell> cells = cursor.selected().stream().flatMap(part -> part.cells().stream()).toList();
    meter.grow(cells.size(), term.span());
    return cells.isEmpty() ? null : new Track.Cells(cursor.spelling(), cells);
  }

  private boolean isPublic(PolicyTerm.TrackTerm term) {
    return term.name() != null
        && term.name().text().equals("public")
        && !byRoot.containsKey("public")
        && !channels.containsKey("public");
  }

  /** An array or a record stands for each of its scalars. Empty where there is an error. */
  List<Track> each(PolicyTerm.TrackTerm term) {
    if (isPublic(term)) {
      meter.grow(program.cellCount(), term.span());
      return PolicyAutomaton.observable(program);
    }
    Track track = whole(term);
    if (term.path() == null || !(track instanceof Track.Cells cells)) {
      return track == null ? List.of() : List.of(track);
    }
    return cells.cells().stream().map(Track::of).toList();
  }

  @Nullable Track tuple(List<PolicyTerm.TrackTerm> members, Span span) {
    meter.descend(1, span);
    List<Cell> cells = new ArrayList<>();
    StringJoiner name = new StringJoiner(",", "[", "]");
    boolean sound = true;
    for (PolicyTerm.TrackTerm member : members) {
      Track track = whole(member);
      if (track instanceof Track.Cells part) {
        cells.addAll(part.cells());
        name.add(part.name());
      } else if (track != null) {
        errors.add(
            HynError.TYPE_MISMATCH,
            member.span(),
            "the channel " + member.span().quoted() + " cannot be part of a tuple",
            "a tuple holds variables; watch the channel on its own");
      }
      sound &= track instanceof Track.Cells;
    }
    meter.ascend(1);
    return sound ? new Track.Cells(name.toString(), cells) : null;
  }

  /** What a path selects. Empty where it has an error, or is the name of no variable. */
  List<Selected> select(Term path) {
    Cursor cursor = follow(path);
    return cursor == null ? List.of() : cursor.selected();
  }

  private @Nullable Cursor follow(Term path) {
    if (!(path instanceof Term.Selection selection)) {
      String name = ((Term.Name) path).text();
      return new Cursor(
          name,
          name,
          0,
          byRoot.getOrDefault(name, List.of()),
          scope.peek(name) instanceof Symbol.Storage storage ? storage.shape() : null);
    }
    meter.descend(1, path.span());
    Cursor whole = follow(selection.whole());
    meter.ascend(1);
    return whole == null
        ? null
        : selection instanceof Term.Element element
            ? element(whole, element)
            : field(whole, (Term.Field) selection);
  }

  /** The axis that an index would select next; null where the path is at no array. */
  private static @Nullable Axis nextAxis(Cursor cursor) {
    List<Axis> axes =
        cursor.selected().isEmpty() ? List.of() : cursor.selected().get(0).variable().axes();
    return cursor.axes() < axes.size()
            && axes.get(cursor.axes()).offset() == cursor.prefix().length()
        ? axes.get(cursor.axes())
        : null;
  }

  private @Nullable Cursor element(Cursor array, Term.Element element) {
    Axis axis = nextAxis(array);
    if (axis == null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          element.whole().span(),
          Errors.quote(array.spelling()) + " is not an array");
      return null;
    }
    Value position =
        expressions.scalar(element.index(), scope, Shape.INTEGER, "an index in a policy");
    Type indexes = Type.Range.of(0, axis.length() - 1L);
    if (position == null || !indexes.contains(position.number())) {
      if (position != null) {
        errors.add(
            HynError.UNKNOWN_NAME,
            element.index().span(),
            Errors.quote(array.spelling()) + " has no element " + Errors.quote(position.toString()),
            "its indexes are " + indexes);
      }
      return null;
    }
    List<Selected> selected = new ArrayList<>();
    for (Selected part : array.selected()) {
      int count = part.count() / axis.length();
      selected.add(
          new Selected(
              part.variable(), part.first() + position.number().intValue() * count, count));
    }
    return new Cursor(
        array.spelling() + "[" + position + "]",
        array.prefix(),
        array.axes() + 1,
        selected,
        array.shape() instanceof Shape.Array shape ? shape.element() : null);
  }

  private @Nullable Cursor field(Cursor record, Term.Field field) {
    String name = field.field().text();
    String prefix = record.prefix() + "." + name;
    List<Selected> selected =
        record.selected().stream()
            .filter(part -> (part.variable().name() + ".").startsWith(prefix + "."))
            .toList();
    if (selected.isEmpty() || nextAxis(record) != null) {
      errors.add(
          HynError.UNKNOWN_NAME,
          field.field().span(),
          Errors.quote(record.spelling()) + " has no field " + Errors.quote(name),
          nextAxis(record) == null ? null : "it is an array, so name an element first");
      return null;
    }
    Shape.Field declared =
        record.shape() instanceof Shape.Fields fields && fields.names().contains(name)
            ? fields.fields().get(fields.names().indexOf(name))
            : null;
    if (declared != null) {
      scope.use(field.field(), declared.name().span());
    }
    return new Cursor(
        record.spelling() + "." + name,
        prefix,
        record.axes(),
        selected,
        declared == null ? null : declared.shape());
  }

  /** Whether the words of two tracks can be compared. */
  static boolean sameKind(Track one, Track other) {
    if (!(one instanceof Track.Cells left && other instanceof Track.Cells right)) {
      return one instanceof Track.Outputs && other instanceof Track.Outputs;
    }
    return left.cells().size() == right.cells().size()
        && IntStream.range(0, left.cells().size())
            .allMatch(i -> left.cells().get(i).type().sameKind(right.cells().get(i).type()));
  }
}

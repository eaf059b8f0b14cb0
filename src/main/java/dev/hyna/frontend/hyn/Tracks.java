package dev.hyna.frontend.hyn;

import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Resolves tracks. Null means that there is an error. */
final class Tracks {
  private final LoadContext context;
  private final Errors errors;
  private final LexicalScope scope;

  Tracks(LoadContext context, LexicalScope scope) {
    this.context = context;
    this.errors = context.errors();
    this.scope = scope;
  }

  /** An array is the tuple of its elements. */
  @Nullable Track whole(PolicyTerm.TrackTerm term) {
    Term.Name name = term.name();
    if (name == null) {
      return tuple(term.members(), term.span());
    }
    Symbol symbol = scope.find(name, Symbol.Kind.TRACK, Symbol.Kind.VARIABLE, Symbol.Kind.CHANNEL);
    Term index = term.index();
    if (symbol != null && index != null) {
      Cell cell = element(name, symbol, index);
      return cell == null ? null : Track.of(cell);
    }
    if (symbol instanceof Symbol.Storage storage) {
      context.meter().grow(storage.variable().length(), term.span());
      return new Track.Cells(name.text(), storage.variable().cells());
    }
    return symbol instanceof Symbol.Output output ? new Track.Outputs(output.channel()) : null;
  }

  /** An array stands for each of its elements. Empty where there is an error. */
  List<Track> each(PolicyTerm.TrackTerm term) {
    Track track = whole(term);
    if (term.name() == null || !(track instanceof Track.Cells cells)) {
      return track == null ? List.of() : List.of(track);
    }
    List<Track> elements = new ArrayList<>();
    for (Cell cell : cells.cells()) {
      elements.add(Track.of(cell));
    }
    return elements;
  }

  @Nullable Track tuple(List<PolicyTerm.TrackTerm> members, Span span) {
    context.meter().descend(1, span);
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
            "the channel " + Errors.quote(member.span()) + " cannot be part of a tuple",
            "a tuple holds variables; watch the channel on its own");
      }
      sound &= track instanceof Track.Cells;
    }
    context.meter().ascend(1);
    return sound ? new Track.Cells(name.toString(), cells) : null;
  }

  @Nullable Cell element(Term.Name name, Symbol symbol, Term index) {
    if (!(symbol instanceof Symbol.Storage storage && storage.variable().isArray())) {
      errors.add(
          HynError.TYPE_MISMATCH, name.span(), Errors.quote(name.text()) + " is not an array");
      return null;
    }
    Value position =
        context.expressions().constant(index, scope, Expressions.INTEGER, "an index in a policy");
    Type indexes = Type.Range.of(0, storage.variable().length() - 1L);
    if (position != null && !indexes.contains(position.number())) {
      errors.add(
          HynError.UNKNOWN_NAME,
          index.span(),
          Errors.quote(name.text()) + " has no element " + Errors.quote(position.toString()),
          "its indexes are " + indexes);
      return null;
    }
    return position == null ? null : new Cell(storage.variable(), position.number().intValue());
  }

  /** Whether the words of two tracks can be compared. */
  static boolean sameKind(Track one, Track other) {
    if (!(one instanceof Track.Cells left && other instanceof Track.Cells right)) {
      return one instanceof Track.Outputs && other instanceof Track.Outputs;
    }
    boolean same = left.cells().size() == right.cells().size();
    for (int i = 0; same && i < left.cells().size(); i++) {
      same = left.cells().get(i).type().sameKind(right.cells().get(i).type());
    }
    return same;
  }
}

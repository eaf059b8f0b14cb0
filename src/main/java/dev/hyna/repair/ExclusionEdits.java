package dev.hyna.repair;

import dev.hyna.explain.Wording;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.repair.Edit.Technique;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Proposes to keep threads apart with {@code atomic}, a lock or {@code synchronized}. */
final class ExclusionEdits {
  private static final Set<Kind> FIT_IN_ATOMIC =
      EnumSet.of(Kind.ASSIGNMENT, Kind.VARIABLE, Kind.IF, Kind.SKIP);

  /** An atomic block goes from one use of a resource to one of so many after it. */
  private static final int MOST_USES = 4;

  private final Suspects suspects;
  private final List<Edit> edits = new ArrayList<>();

  private ExclusionEdits(Suspects suspects) {
    this.suspects = suspects;
  }

  static List<Edit> of(Suspects suspects) {
    ExclusionEdits exclusion = new ExclusionEdits(suspects);
    for (List<StatementRange> cover : CriticalSections.covers(suspects)) {
      if (suspects.isJava) {
        exclusion.synchronize(cover);
      } else {
        exclusion.atomic(cover);
        exclusion.lock(cover);
      }
    }
    if (!suspects.isJava) {
      suspects.races().forEach(exclusion::atomicParts);
    }
    return exclusion.edits;
  }

  static boolean fitsInAtomic(StatementRange range) {
    return range.first().outwards().noneMatch(site -> site.is(Kind.ATOMIC))
        && range.sites().stream()
            .flatMap(StatementNode::tree)
            .allMatch(site -> FIT_IN_ATOMIC.contains(site.statement.kind()));
  }

  private void atomic(List<StatementRange> cover) {
    List<StatementRange> ranges =
        cover.stream()
            .filter(range -> range.first() != range.last() || range.first().is(Kind.IF))
            .map(StatementRange::scoped)
            .toList();
    if (!ranges.isEmpty() && ranges.stream().allMatch(ExclusionEdits::fitsInAtomic)) {
      Patch patch = suspects.patch();
      ranges.forEach(range -> patch.enclose(range, "atomic"));
      edits.add(patch.edit(Technique.ATOMIC, "run " + quote(ranges) + " atomically"));
    }
  }

  private void atomicParts(List<Suspects.Access> race) {
    Set<StatementNode> users = new LinkedHashSet<>();
    race.forEach(use -> users.addAll(use.site().inRoutine()));
    for (StatementNode first : users) {
      first.siblings.stream()
          .skip(first.index)
          .filter(users::contains)
          .limit(MOST_USES)
          .forEach(last -> atomic(List.of(new StatementRange(first, last))));
    }
  }

  private void lock(List<StatementRange> cover) {
    for (String mutex : operands(Kind.LOCK)) {
      hold(mutex, cover, suspects.patch());
      cover.forEach(range -> hold(mutex, List.of(range), suspects.patch()));
    }
    String fresh = suspects.fresh("guard");
    hold(fresh, cover, suspects.declare(suspects.patch(), "mutex " + fresh + ";"));
  }

  /** Where a range has part of a section of that mutex already, the section is widened. */
  private void hold(String mutex, List<StatementRange> cover, Patch patch) {
    List<StatementRange> changed = new ArrayList<>();
    for (StatementRange range : cover) {
      if (range.first().inRoutine().stream().skip(1).anyMatch(site -> isHeld(mutex, site, 0))) {
        continue;
      }
      List<StatementNode> inside =
          range.sites().stream().filter(site -> uses(site, mutex)).toList();
      boolean startsHeld = isHeld(mutex, range.first(), 0);
      boolean endsHeld = isHeld(mutex, range.last(), 1);
      if (!startsHeld) {
        patch.before(range.first(), "lock(" + mutex + ");");
      }
      inside.forEach(patch::remove);
      if (!endsHeld) {
        patch.after(range.last(), "unlock(" + mutex + ");");
      }
      if (!startsHeld || !inside.isEmpty()) {
        changed.add(range);
      }
    }
    if (!changed.isEmpty()) {
      edits.add(
          patch.edit(
              Technique.LOCK,
              "hold the lock " + Wording.code(mutex) + " around " + quote(changed)));
    }
  }

  /** Whether the body locks the mutex before a statement, or with a shift of 1 before the next. */
  private static boolean isHeld(String mutex, StatementNode site, int shift) {
    for (int i = site.index + shift - 1; i >= 0; i--) {
      if (uses(site.siblings.get(i), mutex)) {
        return site.siblings.get(i).is(Kind.LOCK);
      }
    }
    return false;
  }

  private static boolean uses(StatementNode site, String mutex) {
    return (site.is(Kind.LOCK) || site.is(Kind.UNLOCK)) && spells(site.statement.value(), mutex);
  }

  private static boolean spells(@Nullable Span span, String text) {
    return span != null && span.text().equals(text);
  }

  private Set<String> operands(Kind kind) {
    return suspects
        .sites()
        .filter(site -> site.is(kind))
        .map(site -> site.statement.value())
        .filter(Objects::nonNull)
        .map(Span::text)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private void synchronize(List<StatementRange> cover) {
    synchronizeMethods(cover);
    Set<String> monitors = operands(Kind.SYNCHRONIZED);
    cover
        .get(0)
        .first()
        .outwards()
        .filter(site -> site.parent == null)
        .forEach(
            type ->
                monitors.add(Objects.requireNonNull(type.statement.target()).text() + ".class"));
    for (String monitor : monitors) {
      List<StatementRange> open =
          cover.stream()
              .filter(range -> !isSynchronized(range, monitor))
              .map(StatementRange::scoped)
              .toList();
      if (!open.isEmpty()) {
        Patch patch = suspects.patch();
        open.forEach(range -> patch.enclose(range, "synchronized (" + monitor + ")"));
        edits.add(
            patch.edit(
                Technique.LOCK, "synchronize " + quote(open) + " on " + Wording.code(monitor)));
      }
    }
  }

  private static boolean isSynchronized(StatementRange range, String monitor) {
    return range.first().inRoutine().stream()
        .anyMatch(
            site ->
                site.is(Kind.SYNCHRONIZED)
                    && spells(site.statement.value(), monitor)
                    && StatementNode.covers(site.span(), range.span()));
  }

  private void synchronizeMethods(List<StatementRange> cover) {
    Set<StatementNode> methods = new LinkedHashSet<>();
    for (StatementRange range : cover) {
      List<StatementNode> path = range.first().inRoutine();
      StatementNode method = path.get(path.size() - 1).parent;
      if (method == null || !method.is(Kind.METHOD) || method.statement.target() == null) {
        return;
      }
      methods.add(method);
    }
    Patch patch = suspects.patch();
    List<String> names = new ArrayList<>();
    for (StatementNode method : methods) {
      Span type = Objects.requireNonNull(method.statement.target());
      String text = type.file().text();
      if (!text.substring(method.span().start(), type.start()).contains("synchronized")) {
        patch.insert(type.start(), "synchronized ");
        names.add(Wording.code(text.substring(type.end(), text.indexOf('(', type.end())).strip()));
      }
    }
    if (!names.isEmpty()) {
      edits.add(patch.edit(Technique.LOCK, "make " + Wording.list(names) + " synchronized"));
    }
  }

  private static String quote(List<StatementRange> ranges) {
    return ranges.stream().map(StatementRange::quote).collect(Collectors.joining(", and also "));
  }
}

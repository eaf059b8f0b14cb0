package dev.hyna.repair;

import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.program.Effect;
import dev.hyna.repair.Edit.Technique;
import java.util.ArrayList;
import java.util.List;

/** Proposes to move a statement out of a secret branch, or past the action that allows it. */
final class MoveEdits {
  private final Suspects suspects;
  private final List<Edit> edits = new ArrayList<>();

  private MoveEdits(Suspects suspects) {
    this.suspects = suspects;
  }

  static List<Edit> of(Suspects suspects) {
    MoveEdits moves = new MoveEdits(suspects);
    for (StatementNode blamed : suspects.blamed) {
      if (blamed.is(Kind.IF)) {
        blamed.children.forEach(branch -> branch.forEach(site -> moves.hoist(site, blamed)));
      }
      List<StatementNode> path = blamed.inRoutine();
      path.stream().skip(1).filter(site -> site.is(Kind.IF)).forEach(it -> moves.hoist(blamed, it));
      path.forEach(moves::delay);
    }
    return moves.edits;
  }

  /** Where the other branch has the same statement, the two become one. */
  private void hoist(StatementNode site, StatementNode choice) {
    if (!isMovable(site)) {
      return;
    }
    for (boolean isBefore : List.of(true, false)) {
      Patch patch = suspects.patch().move(site, choice, isBefore);
      for (List<StatementNode> branch : choice.children) {
        if (branch.stream().flatMap(StatementNode::tree).noneMatch(site::equals)) {
          branch.stream()
              .filter(twin -> code(twin).equals(code(site)))
              .limit(1)
              .forEach(patch::remove);
        }
      }
      edits.add(
          patch.edit(
              Technique.MOVE,
              "move "
                  + site.quote()
                  + " out of "
                  + choice.quote()
                  + (isBefore ? ", to stand before it" : ", to stand after it")));
    }
  }

  private void delay(StatementNode site) {
    if (isMovable(site) && suspects.within(site).noneMatch(use -> use.step().acts())) {
      site.siblings.stream()
          .skip(site.index + 1L)
          .filter(later -> suspects.within(later).anyMatch(use -> use.step().acts()))
          .findFirst()
          .ifPresent(
              action ->
                  edits.add(
                      suspects
                          .patch()
                          .move(site, action, false)
                          .edit(
                              Technique.MOVE,
                              "move " + site.quote() + " after " + action.quote())));
    }
  }

  /** An output is never touched, and a release that left its branch would release more. */
  private boolean isMovable(StatementNode site) {
    return site.tree().noneMatch(it -> it.is(Kind.JUMP) || it.is(Kind.BREAK))
        && !site.is(Kind.VARIABLE)
        && !site.is(Kind.DECLARATION)
        && suspects.within(site).findAny().isPresent()
        && suspects
            .within(site)
            .flatMap(use -> use.step().effects().stream())
            .noneMatch(
                effect ->
                    effect instanceof Effect.Output
                        || (effect instanceof Effect.Emit emit && emit.value() != null));
  }

  private static String code(StatementNode site) {
    return Patch.withoutComments(site.span()).replaceAll("\\s", "");
  }
}

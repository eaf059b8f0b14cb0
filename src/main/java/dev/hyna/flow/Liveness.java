package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Strong liveness: a cell is live where its value may be read by something that matters. After
 * {@code a := b}, {@code b} is thus not live unless {@code a} is. A private cell is followed from
 * location to location. A shared one is live everywhere or nowhere.
 *
 * <p>A subclass says what matters. It passes its edges to {@link #keep} and their guards to {@link
 * #use}, last ones first, and comes back to those that a newly live cell may bear on.
 */
public abstract class Liveness {
  private final @Nullable CellSet[] live;
  private final BitSet shared;
  protected final Budget budget;

  /** The live shared cells are added to the given set, which several threads can have in common. */
  protected Liveness(int locations, BitSet shared, Budget budget) {
    this.live = new CellSet[locations];
    this.shared = shared;
    this.budget = budget;
  }

  protected abstract boolean isPrivate(int cell);

  /** Whether the effect must stay even if no cell that it writes is live. */
  protected abstract boolean matters(Effect effect);

  /** What must stay of an evaluation whose value nobody needs. */
  protected abstract List<Effect> remainsOf(Expr unused);

  /** More private cells are live at the location, which bears on the edges that lead there. */
  protected abstract void grewAt(int location);

  /** A shared cell has become live, which bears on the edges that write it. */
  protected abstract void grewShared(int cell);

  /** The place whose cells an access counts for. */
  protected Place storageOf(Place place) {
    return place;
  }

  /** Visits the private cells that are live at a location, in no particular order. */
  public void forEachLive(int location, IntConsumer visitor) {
    at(location).forEach(visitor);
  }

  /** Visits the private cells that are live at one location and not at another. */
  public void forEachDying(int from, int to, IntConsumer visitor) {
    CellSet dying = new CellSet(at(from));
    dying.removeAll(at(to));
    dying.forEach(visitor);
  }

  public boolean isLive(int location, int privateCell) {
    return at(location).contains(privateCell);
  }

  /** Gives those effects of an edge that matter, and makes live at its start what they need. */
  protected List<Effect> keep(int from, List<Effect> effects, int to) {
    CellSet cells = new CellSet(at(to));
    budget.spend(1 + cells.wordCount() / 8);
    List<Effect> kept = keep(effects, cells);
    if (at(from).addAll(cells)) {
      grewAt(from);
    }
    return kept;
  }

  /** Makes live at the location what the expression reads. */
  protected void use(int location, Expr expr) {
    if (use(expr, at(location))) {
      grewAt(location);
    }
  }

  protected int countLive(int location) {
    return at(location).size();
  }

  private CellSet at(int location) {
    if (live[location] == null) {
      live[location] = new CellSet();
    }
    return Objects.requireNonNull(live[location]);
  }

  /** Turns the cells that are live after the effects into those that are live before them. */
  private List<Effect> keep(List<Effect> effects, CellSet cells) {
    List<Effect> kept = new ArrayList<>(effects.size());
    for (int i = effects.size() - 1; i >= 0; i--) {
      kept.addAll(0, keep(effects.get(i), cells));
    }
    return kept;
  }

  private List<Effect> keep(Effect effect, CellSet cells) {
    if (effect instanceof Effect.If branch && !matters(branch)) {
      CellSet inThen = new CellSet(cells);
      List<Effect> then = keep(branch.then(), inThen);
      List<Effect> otherwise = keep(branch.otherwise(), cells);
      cells.addAll(inThen);
      if (then.isEmpty() && otherwise.isEmpty()) {
        return used(remainsOf(branch.condition()), cells);
      }
      use(branch.condition(), cells);
      return List.of(new Effect.If(branch.condition(), then, otherwise, branch.span()));
    }
    Place target = Effects.targetOf(effect);
    if ((target != null && isLive(storageOf(target), cells)) || matters(effect)) {
      if (target != null && target.isFixed()) {
        cells.remove(storageOf(target).firstSlot());
      }
      return used(List.of(effect), cells);
    }
    // A store checks its index as a load does, and before it evaluates its value.
    List<Effect> remains = new ArrayList<>();
    List<Expr> operands = Effects.operandsOf(effect);
    if (target != null && target.index() != null) {
      remains.addAll(remainsOf(new Expr.Load(target)));
      operands = operands.subList(1, operands.size());
    }
    operands.forEach(operand -> remains.addAll(remainsOf(operand)));
    return used(remains, cells);
  }

  private boolean isLive(Place place, CellSet cells) {
    for (int cell = place.firstSlot(), end = place.endSlot(); cell < end; cell++) {
      if (shared.get(cell) || cells.contains(cell)) {
        return true;
      }
    }
    return false;
  }

  private List<Effect> used(List<Effect> effects, CellSet cells) {
    Effects.walk(
        effects, effect -> Effects.operandsOf(effect).forEach(operand -> use(operand, cells)));
    return effects;
  }

  /** Tells whether one of the private cells is new. */
  private boolean use(Expr expr, CellSet cells) {
    boolean[] added = {false};
    expr.forEachLoad(
        load -> {
          Place place = storageOf(load);
          added[0] |= cells.add(place.firstSlot(), place.endSlot(), this::isPrivateOrNoted);
        });
    return added[0];
  }

  /** Tells whether a cell that is read is private, and otherwise makes it live everywhere. */
  private boolean isPrivateOrNoted(int cell) {
    boolean isPrivate = isPrivate(cell);
    if (!isPrivate && !shared.get(cell)) {
      shared.set(cell);
      grewShared(cell);
    }
    return isPrivate;
  }
}

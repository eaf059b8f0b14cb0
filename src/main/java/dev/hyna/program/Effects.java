package dev.hyna.program;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks over lists of effects, branches included. */
public final class Effects {
  private Effects() {}

  /** Visits each effect, an {@code If} before what it holds. */
  public static void walk(List<Effect> effects, Consumer<Effect> visitor) {
    for (Effect effect : effects) {
      visitor.accept(effect);
      if (effect instanceof Effect.If branch) {
        walk(branch.then(), visitor);
        walk(branch.otherwise(), visitor);
      }
    }
  }

  /** Replaces each effect by what the function gives for it; an {@code If} after what it holds. */
  public static List<Effect> expand(
      List<Effect> effects, Function<Effect, List<Effect>> replacement) {
    List<Effect> expanded = new ArrayList<>();
    for (Effect effect : effects) {
      expanded.addAll(
          replacement.apply(
              effect instanceof Effect.If branch
                  ? new Effect.If(
                      branch.condition(),
                      expand(branch.then(), replacement),
                      expand(branch.otherwise(), replacement),
                      branch.span())
                  : effect));
    }
    return expanded;
  }

  /** Visits each place that is assigned or read into. */
  public static void forEachTarget(List<Effect> effects, Consumer<Place> visitor) {
    walk(
        effects,
        effect -> {
          Place target = targetOf(effect);
          if (target != null) {
            visitor.accept(target);
          }
        });
  }

  public static @Nullable Place targetOf(Effect effect) {
    return effect.accept(new Parts()).target();
  }

  /** What the effect itself evaluates, in order; for an {@code If}, only its condition. */
  public static List<Expr> operandsOf(Effect effect) {
    return effect.accept(new Parts()).operands();
  }

  /**
   * Whether the types leave room for a run error in the effect itself; for an {@code If}, in its
   * condition.
   */
  public static boolean canFail(Effect effect) {
    Place target = targetOf(effect);
    return (effect instanceof Effect.Check check && !check.condition().is(true))
        || (target != null && !target.isAlwaysInBounds())
        || operandsOf(effect).stream().anyMatch(Expr::canFail);
  }

  /** Most analyses know no more of an effect than this, so a new one must say it. */
  private record Access(@Nullable Place target, List<Expr> operands) {
    static Access evaluating(Expr... operands) {
      return new Access(null, List.of(operands));
    }
  }

  private static final class Parts implements Effect.Visitor<Access> {
    @Override
    public Access assign(Effect.Assign assign) {
      Expr index = assign.target().index();
      return new Access(
          assign.target(),
          index == null ? List.of(assign.value()) : List.of(index, assign.value()));
    }

    @Override
    public Access branch(Effect.If branch) {
      return Access.evaluating(branch.condition());
    }

    @Override
    public Access read(Effect.Read read) {
      return new Access(read.target(), new Expr.Load(read.target()).operands());
    }

    @Override
    public Access output(Effect.Output output) {
      return Access.evaluating(output.value());
    }

    @Override
    public Access emit(Effect.Emit emit) {
      return emit.value() == null ? Access.evaluating() : Access.evaluating(emit.value());
    }

    @Override
    public Access check(Effect.Check check) {
      return Access.evaluating(check.condition());
    }

    @Override
    public Access start(Effect.Start start) {
      return Access.evaluating();
    }

    @Override
    public Access exit(Effect.Exit exit) {
      return Access.evaluating();
    }
  }
}

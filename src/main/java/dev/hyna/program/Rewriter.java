package dev.hyna.program;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Rebuilds expressions and effects from their rewritten parts, folding constants. As it stands it
 * changes nothing; a subclass overrides the cases that it cares about, such as {@link #load}.
 */
public abstract class Rewriter implements Expr.Visitor<Expr>, Effect.Visitor<Effect> {
  /** One that puts other variables in the place of those that are loaded and stored. */
  public static Rewriter replacing(UnaryOperator<Variable> replacement) {
    return new Rewriter() {
      @Override
      public Place rewrite(Place place) {
        return new Place(replacement.apply(place.variable()), super.rewrite(place).index());
      }
    };
  }

  public Expr rewrite(Expr expr) {
    return expr.accept(this);
  }

  /** Called for what is loaded and for what is stored to. */
  public Place rewrite(Place place) {
    return place.index() == null ? place : new Place(place.variable(), rewrite(place.index()));
  }

  public List<Effect> rewrite(List<Effect> effects) {
    return effects.stream().map(effect -> effect.<Effect>accept(this)).toList();
  }

  @Override
  public Expr constant(Expr.Constant constant) {
    return constant;
  }

  @Override
  public Expr load(Expr.Load load) {
    return new Expr.Load(rewrite(load.place()));
  }

  @Override
  public Expr not(Expr.Not not) {
    return Expr.not(rewrite(not.operand()));
  }

  @Override
  public Expr binary(Expr.Binary binary) {
    return Expr.binary(binary.operator(), rewrite(binary.left()), rewrite(binary.right()));
  }

  @Override
  public Expr conditional(Expr.Conditional conditional) {
    return Expr.conditional(
        rewrite(conditional.condition()),
        rewrite(conditional.then()),
        rewrite(conditional.otherwise()));
  }

  @Override
  public Expr wrap(Expr.Wrap wrap) {
    return Expr.wrap(wrap.type(), rewrite(wrap.operand()));
  }

  @Override
  public Expr running(Expr.Running running) {
    return running;
  }

  @Override
  public Effect assign(Effect.Assign assign) {
    return new Effect.Assign(rewrite(assign.target()), rewrite(assign.value()), assign.span());
  }

  @Override
  public Effect branch(Effect.If branch) {
    return new Effect.If(
        rewrite(branch.condition()),
        rewrite(branch.then()),
        rewrite(branch.otherwise()),
        branch.span());
  }

  @Override
  public Effect read(Effect.Read read) {
    return new Effect.Read(rewrite(read.target()), read.odds());
  }

  @Override
  public Effect output(Effect.Output output) {
    return new Effect.Output(output.channel(), rewrite(output.value()));
  }

  @Override
  public Effect emit(Effect.Emit emit) {
    return emit.value() == null
        ? emit
        : new Effect.Emit(emit.name(), emit.element(), rewrite(emit.value()), emit.released());
  }

  @Override
  public Effect check(Effect.Check check) {
    return new Effect.Check(rewrite(check.condition()), check.error());
  }

  @Override
  public Effect start(Effect.Start start) {
    return start;
  }

  @Override
  public Effect exit(Effect.Exit exit) {
    return exit;
  }
}

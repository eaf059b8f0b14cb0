package dev.hyna.frontend.hyn;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds the parameters of one inlined call. */
final class Arguments {
  private final Errors errors;
  private final Expressions expressions;
  private final ProgramDraft draft;

  Arguments(LoadContext context, ProgramDraft draft) {
    this.errors = context.errors();
    this.expressions = context.expressions();
    this.draft = draft;
  }

  /**
   * Declares the parameters in {@code callee}, and returns the assignments to the value parameters.
   */
  List<Effect> bind(
      Item.Call call, Procedures.Signature signature, LexicalScope caller, LexicalScope callee) {
    List<Procedures.Formal> formals = signature.formals();
    List<Effect> effects = new ArrayList<>();
    if (formals.size() != call.arguments().size()) {
      errors.add(
          SourceDiagnostic.error(
                  HynError.WRONG_ARGUMENTS,
                  Errors.quote(call.name().text())
                      + " takes "
                      + formals.size()
                      + (formals.size() == 1 ? " argument" : " arguments")
                      + ", but this call gives "
                      + call.arguments().size(),
                  call.span())
              .withLabel(signature.declaration().name().span(), "declared here"));
      standIn(signature, callee);
      return effects;
    }
    for (int i = 0; i < formals.size(); i++) {
      Procedures.Formal formal = formals.get(i);
      VariableShapes.Shape shape = formal.shape();
      Term argument = call.arguments().get(i);
      Variable referenced =
          shape != null && formal.byReference()
              ? referenced(argument, formal.name(), shape, caller)
              : null;
      Variable variable = declare(formal, referenced, callee);
      if (variable != null && !formal.byReference()) {
        Expr value =
            expressions.typed(
                argument,
                caller,
                variable.type(),
                "the argument for " + Errors.quote(formal.name().text()));
        if (value != null) {
          effects.add(new Effect.Assign(Place.of(variable), value, call.span()));
        }
      }
    }
    return effects;
  }

  /** Declares every parameter as a local, to check a body without a proper call. */
  void standIn(Procedures.Signature signature, LexicalScope callee) {
    for (Procedures.Formal formal : signature.formals()) {
      declare(formal, null, callee);
    }
  }

  private @Nullable Variable declare(
      Procedures.Formal formal, @Nullable Variable referenced, LexicalScope callee) {
    VariableShapes.Shape shape = formal.shape();
    Variable variable =
        referenced != null || shape == null ? referenced : draft.local(formal.name(), shape);
    callee.declare(
        formal.name(),
        variable == null ? new Symbol.Broken(Symbol.Kind.VARIABLE) : new Symbol.Storage(variable));
    return variable;
  }

  private @Nullable Variable referenced(
      Term argument, Term.Name formal, VariableShapes.Shape shape, LexicalScope caller) {
    if (!(argument instanceof Term.Name name)) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          argument.span(),
          "`ref "
              + formal.text()
              + "` needs a whole variable, but "
              + Errors.quote(argument.span())
              + " is not one",
          "copy it into a variable first, or take `ref` off the parameter");
      return null;
    }
    if (!(caller.find(name, Symbol.Kind.VARIABLE) instanceof Symbol.Storage storage)) {
      return null;
    }
    VariableShapes.Shape actual = VariableShapes.Shape.of(storage.variable());
    if (!actual.equals(shape)) {
      errors.add(
          SourceDiagnostic.error(
                  HynError.TYPE_MISMATCH,
                  "`ref "
                      + formal.text()
                      + "` is "
                      + shape
                      + ", but "
                      + Errors.quote(name.text())
                      + " is "
                      + actual,
                  name.span())
              .withLabel(formal.span(), "the parameter")
              .withHelp(
                  "a `ref` parameter is another name for the variable, so the two types must be the same"));
      return null;
    }
    return storage.variable();
  }
}

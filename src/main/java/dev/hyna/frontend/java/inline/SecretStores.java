package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a store into a secret field means. While its object is constructed or its class
 * initialized, the field keeps its input. Later, {@code pin = 1234} may stand for a secret or wipe
 * one; unless the field has been read before, a proof must hold either way.
 */
final class SecretStores {
  private final Inliner inliner;
  private final Drafter drafter;
  private final Labels labels;

  SecretStores(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
    this.labels = inliner.routines.labels();
  }

  private boolean isSecret(@Nullable FieldInfo field) {
    return field != null
        && labels.source(field, Labels.VALUE) == Variable.Level.SECRET
        && !labels.isSink(field, Labels.VALUE);
  }

  void noteRead(Slot slot) {
    if (isSecret(slot.whole().field)) {
      drafter.remember(wasRead(slot), Possible.of(1));
    }
  }

  private Slot wasRead(Slot slot) {
    return drafter.facts.slot(
        List.of(SecretStores.class, slot),
        Slot.Sort.LOCAL,
        Basic.BOOLEAN,
        slot.span,
        flag -> flag.unwritten = Possible.of(0));
  }

  /** Whether a store is left out, because the field is being initialized. */
  boolean initializes(FieldInfo field, Known holder) {
    if (!isSecret(field) || field.type() instanceof JavaType.Array) {
      return false;
    }
    Frame.Chain chain = inliner.frame().chain;
    if (field.isStatic()) {
      return chain.initializing.contains(field.owner());
    }
    for (Frame frame = inliner.frame();
        frame != null && frame.chain == chain;
        frame = frame.caller) {
      drafter.facts.spend(1);
      if (frame.method != null
          && frame.method.isConstructor()
          && holder.values().equals(frame.arguments.get(0))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a store is left out, because the value may stand for the secret. */
  boolean standsForSecret(Slot slot, Known value) {
    FieldInfo field = slot.whole().field;
    MethodInfo method = inliner.frame().method;
    if (field == null
        || !isSecret(field)
        || labels.isExternal()
        || (slot.type instanceof JavaType.Array && (method == null || method.initializes()))
        || drafter.isTainted(value.expr())
        || drafter.here().values().get(wasRead(slot)) != null) {
      return false;
    }
    drafter.gap(
        "the secret `"
            + field.name()
            + "` is overwritten on line "
            + drafter.origin.span().line()
            + " before it is read, and the new value is seen; if that value stands for a secret, assign `Flow.secretInt()` instead, and if it wipes the secret, drop the label");
    return drafter.facts.reading.hasAllRuns();
  }
}

package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a store into a secret field means. While its object is constructed or its class
 * initialized, the field keeps its input. A later {@code pin = 1234} may be a placeholder for a
 * secret, or may wipe one. Unless the field has been read before, a proof must hold under both
 * meanings.
 */
final class SecretStores extends InlinerPart {

  SecretStores(Inliner inliner) {
    super(inliner);
  }

  private boolean isSecret(@Nullable FieldInfo field) {
    return field != null
        && labels.source(field, Labels.VALUE) == Variable.Level.SECRET
        && !labels.isSink(field, Labels.VALUE);
  }

  void noteRead(Slot slot) {
    if (isSecret(slot.whole().field)) {
      drafter.remember(wasRead(slot), ValueSet.of(1));
    }
  }

  private Slot wasRead(Slot slot) {
    return drafter.flag(Slot.Sort.LOCAL, SecretStores.class, slot);
  }

  /** Whether a store is left out, because the field is being initialized. */
  boolean initializes(FieldInfo field, AbstractValue holder) {
    if (!isSecret(field) || field.type() instanceof JavaType.Array) {
      return false;
    }
    Frame.CallStack stack = frame().stack;
    if (field.isStatic()) {
      return stack.initializing.contains(field.owner());
    }
    for (Frame frame = frame(); frame != null && frame.stack == stack; frame = frame.caller) {
      facts.spend(1);
      if (frame.method != null
          && frame.method.isConstructor()
          && holder.values().equals(frame.arguments.get(0))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a store is left out, because the value may stand for the secret. */
  boolean standsForSecret(Slot slot, AbstractValue value) {
    FieldInfo field = slot.whole().field;
    MethodInfo method = frame().method;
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
    return facts.reading.hasAllRuns();
  }
}

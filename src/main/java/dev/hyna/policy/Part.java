package dev.hyna.policy;

import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * What is checked alone: a top-level conjunct of a node's formula, or one track of a built-in.
 *
 * @param text its spelling in reports, such as {@code od(z)}
 * @param span null in the default policy
 * @param determinism the formula as a determinism, whether it is a built-in or written out
 */
public record Part(
    Formula formula, String text, @Nullable Span span, Formula.@Nullable Determinism determinism) {
  public static Part of(Formula formula, String text, @Nullable Span span) {
    return new Part(formula, text, span, WrittenOutDeterminism.recognize(formula));
  }

  /** The track of a determinism built-in; null for any other formula, written-out ones included. */
  public @Nullable Track builtInTrack() {
    return formula instanceof Formula.Determinism builtIn ? builtIn.track() : null;
  }

  /** True where the formula is just {@code true}, so that there is nothing to check. */
  public boolean isTrivial() {
    return formula instanceof Formula.Truth truth && truth.value();
  }

  public Formula.@Nullable Secrecy secrecy() {
    return formula instanceof Formula.Secrecy secrecy ? secrecy : null;
  }

  /** Whether it is a formula of the logic that is no determinism. */
  public boolean needsLogic() {
    return determinism == null && secrecy() == null && !isTrivial();
  }

  @Override
  public String toString() {
    return text;
  }
}

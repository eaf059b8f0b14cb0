package dev.hyna.frontend.hyn;

import dev.hyna.program.Channel;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;

/** What a name stands for. */
sealed interface Symbol {
  Kind kind();

  /** The sorts of things that have names. */
  enum Kind {
    VARIABLE("a variable"),
    CONSTANT("a constant"),
    LITERAL("an enum literal"),
    ENUM("a type"),
    MUTEX("a mutex"),
    CHANNEL("a channel"),
    ACTION("an action"),
    PROCEDURE("a procedure"),
    /** No symbol is of this kind: it only words what a policy asks for. */
    TRACK("a global variable or a channel");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }

    boolean comesBeforeUse() {
      return this == CONSTANT || this == LITERAL || this == ENUM;
    }

    @Override
    public String toString() {
      return noun;
    }
  }

  record Storage(Variable variable) implements Symbol {
    @Override
    public Kind kind() {
      return Kind.VARIABLE;
    }
  }

  /** A constant, an enum literal, or the index of a {@code parallel}. */
  record Fixed(Kind kind, Value value) implements Symbol {}

  record EnumType(Type.Enumeration type) implements Symbol {
    @Override
    public Kind kind() {
      return Kind.ENUM;
    }
  }

  record Output(Channel channel) implements Symbol {
    @Override
    public Kind kind() {
      return Kind.CHANNEL;
    }
  }

  /** A mutex, an action or a procedure, which its name identifies. */
  record Named(Kind kind) implements Symbol {}

  /** A top-level name whose declaration has not been reached yet. */
  record Pending(Kind kind) implements Symbol {}

  /** A name whose declaration has an error. Its uses are passed over in silence. */
  record Broken(Kind kind) implements Symbol {}
}

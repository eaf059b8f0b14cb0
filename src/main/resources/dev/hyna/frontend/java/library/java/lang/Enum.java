package java.lang;

public abstract class Enum<E extends Enum<E>> {
  public String toString() {
    return name();
  }

  public final boolean equals(Object other) {
    return this == other;
  }

  public final int hashCode() {
    return super.hashCode();
  }

  public final int compareTo(E other) {
    if (getDeclaringClass() != other.getDeclaringClass()) {
      throw new ClassCastException();
    }
    return ordinal() - other.ordinal();
  }
}

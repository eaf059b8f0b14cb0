package hyna;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** What every collection can do with its size and an iterator. */
public abstract class Bag<E> implements Collection<E> {
  /** The elements in an order that is cheaper to find than that of the iterator, or else null. */
  Iterator<E> anyOrder() {
    return null;
  }

  /** What holds the elements and counts their changes; null if nothing can disturb a walk. */
  Sequence<?> row() {
    return null;
  }

  /** Throws if the collection turns down every change, even one that would do nothing. */
  void requireMutable() {}

  /** What a stream may take for granted, as flags of {@link Pipeline}. */
  int traits() {
    return Pipeline.SIZED;
  }

  /** Unlike {@code Objects.equals}, this asks an object whether it equals itself. */
  static boolean matches(Object wanted, Object element) {
    return wanted == null ? element == null : wanted.equals(element);
  }

  /** Each class of the JDK has its own way to fail if a function that it calls changes it. */
  final boolean undisturbed(BooleanSupplier call) {
    Sequence<?> row = row();
    int expected = row == null ? 0 : row.changes;
    int start = Machine.now();
    boolean result = call.getAsBoolean();
    if (Machine.hasWrittenSince(start, row) && row.changes != expected) {
      Machine.cut("a collection was changed by a function that it called");
    }
    return result;
  }

  /** Gives the rest of the elements to a step, until that answers false. */
  final boolean walk(Iterator<E> rest, Predicate<? super E> step) {
    while (rest.hasNext()) {
      E element = rest.next();
      if (!undisturbed(() -> step.test(element))) {
        return false;
      }
    }
    return true;
  }

  final void walkAll(Iterator<E> rest, Consumer<? super E> action) {
    Objects.requireNonNull(action);
    walk(
        rest,
        element -> {
          action.accept(element);
          return true;
        });
  }

  /** Adds up a term for each element. */
  final int sum(ToIntFunction<? super E> term) {
    Iterator<E> cheap = anyOrder();
    int sum = 0;
    for (Iterator<E> all = cheap == null ? iterator() : cheap; all.hasNext(); ) {
      E element = all.next();
      if (cheap == null) {
        sum += term.applyAsInt(element);
      } else {
        sum += Callbacks.<Integer>unordered(() -> term.applyAsInt(element));
      }
    }
    return sum;
  }

  /** Whether an element passes. Where the order is not worked out, all of them are tested. */
  final boolean any(Predicate<? super E> test) {
    if (anyOrder() != null) {
      return sum(element -> test.test(element) ? 1 : 0) > 0;
    }
    for (E element : this) {
      if (test.test(element)) {
        return true;
      }
    }
    return false;
  }

  public void forEach(Consumer<? super E> action) {
    walkAll(iterator(), action);
  }

  public Stream<E> stream() {
    return new Pipeline<E>(this);
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  public boolean add(E element) {
    throw new UnsupportedOperationException();
  }

  public boolean contains(Object wanted) {
    return any(element -> matches(wanted, element));
  }

  public boolean remove(Object wanted) {
    requireMutable();
    for (Iterator<E> all = iterator(); all.hasNext(); ) {
      if (matches(wanted, all.next())) {
        all.remove();
        return true;
      }
    }
    return false;
  }

  public boolean containsAll(Collection<?> others) {
    if (others instanceof Bag<?> bag) {
      return !bag.any(other -> !contains(other));
    }
    return others.stream().allMatch(this::contains);
  }

  public boolean addAll(Collection<? extends E> others) {
    requireMutable();
    boolean changed = false;
    for (E other : others) {
      changed |= add(other);
    }
    return changed;
  }

  public boolean removeIf(Predicate<? super E> test) {
    requireMutable();
    Objects.requireNonNull(test);
    return removeEach(test);
  }

  /** Removes each element that passes before it tests the next. */
  final boolean removeEach(Predicate<? super E> test) {
    boolean changed = false;
    for (Iterator<E> all = iterator(); all.hasNext(); ) {
      E element = all.next();
      if (undisturbed(() -> test.test(element))) {
        all.remove();
        changed = true;
      }
    }
    return changed;
  }

  public boolean removeAll(Collection<?> others) {
    return removeByMembership(others, true);
  }

  public boolean retainAll(Collection<?> others) {
    return removeByMembership(others, false);
  }

  boolean removeByMembership(Collection<?> others, boolean member) {
    requireMutable();
    Objects.requireNonNull(others);
    return removeIf(element -> others.contains(element) == member);
  }

  public void clear() {
    removeIf(element -> true);
  }

  public Object[] toArray() {
    return copyInto(new Object[0]);
  }

  public <T> T[] toArray(T[] given) {
    T[] array = copyInto(given);
    return array.length == 0 ? given : array;
  }

  <T> T[] copyInto(T[] given) {
    int size = size();
    T[] array = given.length == 0 || given.length < size ? Machine.arrayLike(given, size) : given;
    int i = 0;
    for (E element : this) {
      array[i++] = (T) element;
    }
    if (given.length > size) {
      array[size] = null;
    }
    return array;
  }

  public String toString() {
    String text = "[";
    String separator = "";
    for (E element : this) {
      text = text + separator + (element == this ? "(this Collection)" : element);
      separator = ", ";
    }
    return text + "]";
  }
}

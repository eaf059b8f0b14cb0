package hyna;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A sequential stream. Each stage pushes its elements to the next, which can ask it to stop. */
public final class Pipeline<T> implements Stream<T> {
  interface Source<T> {
    /** False if the sink has asked to stop, by answering false. */
    boolean push(Predicate<T> sink);
  }

  private final Source<T> source;

  /** Null unless it is known without running the stages, which {@code count} then does not. */
  private final LongSupplier size;

  private boolean used;

  Pipeline(Source<T> source, LongSupplier size) {
    this.source = source;
    this.size = size;
  }

  private Source<T> use(Object argument) {
    Objects.requireNonNull(argument);
    if (used) {
      throw new IllegalStateException("stream has already been operated upon or closed");
    }
    used = true;
    return source;
  }

  public Stream<T> filter(Predicate<? super T> test) {
    Source<T> before = use(test);
    return new Pipeline<T>(
        sink -> before.push(element -> !test.test(element) || sink.test(element)), null);
  }

  public <R> Stream<R> map(Function<? super T, ? extends R> function) {
    Source<T> before = use(function);
    return new Pipeline<R>(
        sink -> before.push(element -> sink.test(function.apply(element))), size);
  }

  public <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> function) {
    Source<T> before = use(function);
    return new Pipeline<R>(
        sink ->
            before.push(
                element -> {
                  Stream<? extends R> inner = function.apply(element);
                  return inner == null || inner.allMatch(part -> sink.test(part));
                }),
        null);
  }

  public IntStream mapToInt(ToIntFunction<? super T> function) {
    return new IntPipeline(this.<Integer>map(function::applyAsInt));
  }

  public LongStream mapToLong(ToLongFunction<? super T> function) {
    return new LongPipeline(this.<Long>map(function::applyAsLong));
  }

  public DoubleStream mapToDouble(ToDoubleFunction<? super T> function) {
    return new DoublePipeline(this.<Double>map(function::applyAsDouble));
  }

  public Stream<T> peek(Consumer<? super T> action) {
    return map(
        element -> {
          action.accept(element);
          return element;
        });
  }

  public Stream<T> distinct() {
    Set<T> seen = new LinkedHashSet<>();
    return filter(seen::add);
  }

  public Stream<T> takeWhile(Predicate<? super T> test) {
    Source<T> before = use(test);
    return new Pipeline<T>(
        sink -> before.push(element -> test.test(element) && sink.test(element)), null);
  }

  public Stream<T> sorted() {
    return sorted((a, b) -> Language.compare(null, a, b));
  }

  public Stream<T> sorted(Comparator<? super T> order) {
    Source<T> before = use(order);
    return new Pipeline<T>(
        sink -> {
          Sequence<T> all = new Sequence<>();
          before.push(all::add);
          all.sort(order);
          return all.stream().allMatch(sink);
        },
        size);
  }

  public Stream<T> limit(long most) {
    if (most < 0) {
      throw new IllegalArgumentException("" + most);
    }
    Source<T> before = use(this);
    long[] passed = {0};
    return new Pipeline<T>(
        sink -> most > 0 && before.push(element -> sink.test(element) && ++passed[0] < most),
        size == null ? null : () -> Math.min(most, size.getAsLong()));
  }

  public Stream<T> skip(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("" + count);
    }
    Source<T> before = use(this);
    long[] seen = {0};
    return new Pipeline<T>(
        sink -> before.push(element -> seen[0]++ < count || sink.test(element)),
        size == null ? null : () -> Math.max(0, size.getAsLong() - count));
  }

  public void forEach(Consumer<? super T> action) {
    use(action)
        .push(
            element -> {
              action.accept(element);
              return true;
            });
  }

  public void forEachOrdered(Consumer<? super T> action) {
    forEach(action);
  }

  public long count() {
    if (size != null) {
      use(this);
      return size.getAsLong();
    }
    long[] count = {0};
    forEach(element -> count[0]++);
    return count[0];
  }

  public boolean anyMatch(Predicate<? super T> test) {
    boolean[] found = {false};
    use(test).push(element -> !(found[0] = test.test(element)));
    return found[0];
  }

  public boolean allMatch(Predicate<? super T> test) {
    return !anyMatch(Predicate.not(test));
  }

  public boolean noneMatch(Predicate<? super T> test) {
    return !anyMatch(test);
  }

  public Optional<T> findFirst() {
    Object[] first = {null};
    anyMatch(element -> (first[0] = Objects.requireNonNull(element)) != null);
    return Optional.ofNullable((T) first[0]);
  }

  public Optional<T> findAny() {
    return findFirst();
  }

  public T reduce(T start, BinaryOperator<T> function) {
    Object[] result = {start};
    forEach(element -> result[0] = function.apply((T) result[0], element));
    return (T) result[0];
  }

  public Optional<T> reduce(BinaryOperator<T> function) {
    boolean[] started = {false};
    T result =
        reduce(
            null,
            (a, b) -> {
              T next = started[0] ? function.apply(a, b) : b;
              started[0] = true;
              return next;
            });
    return Optional.ofNullable(started[0] ? Objects.requireNonNull(result) : null);
  }

  public Optional<T> min(Comparator<? super T> order) {
    return reduce((a, b) -> order.compare(a, b) <= 0 ? a : b);
  }

  public Optional<T> max(Comparator<? super T> order) {
    return reduce((a, b) -> order.compare(a, b) >= 0 ? a : b);
  }

  public <R, A> R collect(Collector<? super T, A, R> collector) {
    A state = collector.supplier().get();
    BiConsumer<A, T> accumulator = (BiConsumer<A, T>) collector.accumulator();
    forEach(element -> accumulator.accept(state, element));
    return collector.finisher().apply(state);
  }

  private Sequence<T> all() {
    Sequence<T> all = new Sequence<>();
    forEach(all::append);
    return all;
  }

  public Object[] toArray() {
    return all().toArray();
  }

  public <A> A[] toArray(IntFunction<A[]> maker) {
    Sequence<T> all = all();
    return all.toArray(maker.apply(all.size()));
  }

  public List<T> toList() {
    Sequence<T> all = all();
    return new ListView<T>(all::size, all::at, true);
  }
}

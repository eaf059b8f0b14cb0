package java.util.stream;

import hyna.*;
import java.util.*;
import java.util.function.*;

public final class Collectors {
  public static <T, C extends Collection<T>> Collector<T, ?, C> toCollection(Supplier<C> maker) {
    return new Collecting<T, C, C>(maker, (all, element) -> all.add(element), all -> all);
  }

  public static <T> Collector<T, ?, List<T>> toList() {
    return Collectors.<T, List<T>>toCollection(ArrayList::new);
  }

  public static <T> Collector<T, ?, Set<T>> toSet() {
    return Collectors.<T, Set<T>>toCollection(HashSet::new);
  }

  public static Collector<CharSequence, ?, String> joining() {
    return new Collecting<CharSequence, StringBuilder, String>(
        StringBuilder::new, (text, part) -> text.append(part), StringBuilder::toString);
  }

  public static Collector<CharSequence, ?, String> joining(CharSequence separator) {
    return joining(separator, "", "");
  }

  public static Collector<CharSequence, ?, String> joining(
      CharSequence separator, CharSequence prefix, CharSequence suffix) {
    return new Collecting<CharSequence, StringJoiner, String>(
        () -> new StringJoiner(separator, prefix, suffix),
        StringJoiner::add,
        StringJoiner::toString);
  }

  public static <T> Collector<T, ?, Long> counting() {
    return summingLong(element -> 1);
  }

  public static <T> Collector<T, ?, Integer> summingInt(ToIntFunction<? super T> term) {
    return new Collecting<T, int[], Integer>(
        () -> new int[1], (sum, element) -> sum[0] += term.applyAsInt(element), sum -> sum[0]);
  }

  public static <T> Collector<T, ?, Long> summingLong(ToLongFunction<? super T> term) {
    return new Collecting<T, long[], Long>(
        () -> new long[1], (sum, element) -> sum[0] += term.applyAsLong(element), sum -> sum[0]);
  }

  private static <T> Collector<T, ?, Double> ofDoubles(
      ToDoubleFunction<? super T> term, ToDoubleFunction<DoubleStream> end) {
    return new Collecting<T, List<Double>, Double>(
        ArrayList::new,
        (all, element) -> all.add(term.applyAsDouble(element)),
        all -> end.applyAsDouble(all.stream().mapToDouble(value -> value)));
  }

  public static <T> Collector<T, ?, Double> summingDouble(ToDoubleFunction<? super T> term) {
    return ofDoubles(term, DoubleStream::sum);
  }

  public static <T> Collector<T, ?, Double> averagingDouble(ToDoubleFunction<? super T> term) {
    return ofDoubles(term, all -> all.average().orElse(0));
  }

  public static <T> Collector<T, ?, Double> averagingInt(ToIntFunction<? super T> term) {
    return new Collecting<T, long[], Double>(
        () -> new long[2],
        (sum, element) -> {
          sum[0] += term.applyAsInt(element);
          sum[1]++;
        },
        sum -> sum[1] == 0 ? 0.0 : (double) sum[0] / sum[1]);
  }

  public static <T, U, A, R> Collector<T, ?, R> mapping(
      Function<? super T, ? extends U> function, Collector<? super U, A, R> rest) {
    return new Collecting<T, A, R>(
        rest.supplier(),
        (state, element) -> rest.accumulator().accept(state, function.apply(element)),
        rest.finisher());
  }

  public static <T, K> Collector<T, ?, Map<K, List<T>>> groupingBy(
      Function<? super T, ? extends K> key) {
    return groupingBy(key, toList());
  }

  public static <T, K, A, D> Collector<T, ?, Map<K, D>> groupingBy(
      Function<? super T, ? extends K> key, Collector<? super T, A, D> rest) {
    return groupingBy(key, HashMap::new, rest);
  }

  public static <T, K, D, A, M extends Map<K, D>> Collector<T, ?, M> groupingBy(
      Function<? super T, ? extends K> key, Supplier<M> maker, Collector<? super T, A, D> rest) {
    Supplier<A> start = rest.supplier();
    return new Collecting<T, Map<K, Object>, M>(
        () -> (Map<K, Object>) maker.get(),
        (groups, element) -> {
          K group =
              Objects.requireNonNull(key.apply(element), "element cannot be mapped to a null key");
          rest.accumulator()
              .accept((A) groups.computeIfAbsent(group, unused -> start.get()), element);
        },
        groups -> (M) finish(groups, rest));
  }

  /** The order of a hash table is worked out only where the program's code may depend on it. */
  private static <K, A> Map<K, Object> finish(Map<K, Object> groups, Collector<?, A, ?> rest) {
    MapBase<K, Object> map = (MapBase<K, Object>) LockedMap.unlocked(groups);
    boolean inOrder =
        map.keepsOrder()
            || (rest instanceof Collecting.AndThen
                && !map.nodes.any(group -> Machine.hashesByIdentity(group.key)));
    for (MapBase.Node<K, Object> group : inOrder ? map.ordered() : map.nodes) {
      Supplier<Object> result = () -> rest.finisher().apply((A) group.value);
      group.value = inOrder ? result.get() : Callbacks.unordered(result);
    }
    return groups;
  }

  public static <T> Collector<T, ?, Map<Boolean, List<T>>> partitioningBy(
      Predicate<? super T> test) {
    return partitioningBy(test, toList());
  }

  public static <T, D, A> Collector<T, ?, Map<Boolean, D>> partitioningBy(
      Predicate<? super T> test, Collector<? super T, A, D> rest) {
    Supplier<A> start = rest.supplier();
    return new Collecting<T, Object[], Map<Boolean, D>>(
        () -> new Object[] {start.get(), start.get()},
        (both, element) -> rest.accumulator().accept((A) both[test.test(element) ? 0 : 1], element),
        both -> {
          D passed = rest.finisher().apply((A) both[0]);
          Map<Boolean, D> parts = new LinkedHashMap<>();
          parts.put(false, rest.finisher().apply((A) both[1]));
          parts.put(true, passed);
          return new ReadOnlyMap<Boolean, D>(parts) {
            void requireMutable() {
              Machine.cut("the map from partitioningBy was to be changed");
            }
          };
        });
  }

  public static <T, K, U> Collector<T, ?, Map<K, U>> toMap(
      Function<? super T, ? extends K> key, Function<? super T, ? extends U> value) {
    return new Collecting<T, Map<K, U>, Map<K, U>>(
        HashMap::new,
        (map, element) -> {
          K k = key.apply(element);
          U v = Objects.requireNonNull(value.apply(element));
          U old = map.putIfAbsent(k, v);
          if (old != null) {
            throw new IllegalStateException(
                "Duplicate key " + k + " (attempted merging values " + old + " and " + v + ")");
          }
        },
        map -> map);
  }

  public static <T, K, U> Collector<T, ?, Map<K, U>> toMap(
      Function<? super T, ? extends K> key,
      Function<? super T, ? extends U> value,
      BinaryOperator<U> merge) {
    return toMap(key, value, merge, HashMap::new);
  }

  public static <T, K, U, M extends Map<K, U>> Collector<T, ?, M> toMap(
      Function<? super T, ? extends K> key,
      Function<? super T, ? extends U> value,
      BinaryOperator<U> merge,
      Supplier<M> maker) {
    return new Collecting<T, M, M>(
        maker,
        (map, element) -> map.merge(key.apply(element), value.apply(element), merge),
        map -> map);
  }

  public static <T> Collector<T, ?, IntSummaryStatistics> summarizingInt(
      ToIntFunction<? super T> term) {
    return new Collecting<T, IntSummaryStatistics, IntSummaryStatistics>(
        IntSummaryStatistics::new,
        (all, element) -> all.accept(term.applyAsInt(element)),
        all -> all);
  }

  public static <T, A, R, S> Collector<T, A, S> collectingAndThen(
      Collector<T, A, R> first, Function<R, S> then) {
    return new Collecting.AndThen<T, A, S>(
        first.supplier(), first.accumulator(), first.finisher().andThen(then));
  }

  public static <T> Collector<T, ?, Optional<T>> maxBy(Comparator<? super T> order) {
    return reducing(BinaryOperator.<T>maxBy(order));
  }

  public static <T> Collector<T, ?, Optional<T>> minBy(Comparator<? super T> order) {
    return reducing(BinaryOperator.<T>minBy(order));
  }

  public static <T> Collector<T, ?, Optional<T>> reducing(BinaryOperator<T> function) {
    return new Collecting<T, List<T>, Optional<T>>(
        ArrayList::new,
        (best, element) ->
            best.add(best.isEmpty() ? element : function.apply(best.remove(0), element)),
        best -> Optional.ofNullable(best.isEmpty() ? null : best.get(0)));
  }
}

package dev.hyna.frontend.java;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Writes a program that makes random calls on one object of the library, and prints all that it
 * can.
 */
final class RandomCalls {
  /**
   * In a call, I stands for an index, V for a value, K for a key, C for a character and S for a
   * string.
   */
  private static final String COLLECTION =
      "c.add(V);c.add(V);c.add(V);c.remove((Object) V);c.contains(V);c.size();c.addAll(Arrays.asList(V, V, V));c.removeIf(x -> x == null || x % 3 == 0);c.retainAll(Arrays.asList(V, V, V, V, V, V));c.iterator().next();c.stream().skip(I).findFirst();Arrays.toString(c.toArray());c.containsAll(Arrays.asList(V));c.isEmpty();Collections.max(c);do for (Integer x : c) if (Objects.equals(x, V)) c.remove(x)";

  private static final String LIST =
      COLLECTION
          + ";c.get(I);c.set(I, V);do c.add(I, V);c.remove(I);c.indexOf(V);c.lastIndexOf(V);c.hashCode();c.subList(I, I);do Collections.reverse(c);c.equals(Arrays.asList(V));do c.replaceAll(x -> V)";
  private static final String DEQUE =
      ";c.poll();c.peek();c.pollLast();c.peekLast();c.pop();c.element();c.removeLast();c.getLast();c.offerFirst(V);do c.push(V)";
  private static final String SET =
      COLLECTION + ";c.hashCode();c.equals(Set.of(1));c.removeAll(Arrays.asList(V, V))";
  private static final String MAP =
      "c.put(K, V);c.put(K, V);c.put(K, V);c.put(K, V);c.get(K);c.remove(K);c.putIfAbsent(K, V);c.merge(K, V, Integer::sum);c.merge(K, 1, (x, y) -> null);c.compute(K, (k, x) -> V);c.computeIfAbsent(K, k -> V);c.computeIfPresent(K, (k, x) -> V);c.getOrDefault(K, V);c.containsValue(V);c.replace(K, V);c.values();c.hashCode();c.keySet().removeIf(k -> k != null && k.length() > 2);new HashMap<>(c);new HashSet<>(c.keySet());do for (String k : c.keySet()) c.remove(K)";
  private static final String TEXT =
      "c.append(S);c.append(V);c.append(C);c.insert(I, S);c.delete(I, I);c.deleteCharAt(I);c.replace(I, I, S);c.reverse();c.charAt(I);c.indexOf(S);c.substring(I, I);do c.setLength(I);do c.setCharAt(I, C);c.toString().split(S).length;String.valueOf(c).contains(S);Integer.parseInt(c.toString());c.toString().replaceAll(S, S)";

  /** How each object is declared, and the calls on it. Those after "do" are statements. */
  static final Map<String, String> SUBJECTS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("List<Integer> c = new ArrayList<>()", LIST),
              Map.entry("LinkedList<Integer> c = new LinkedList<>()", LIST + DEQUE),
              Map.entry(
                  "Stack<Integer> c = new Stack<>()",
                  LIST + ";c.push(V);c.pop();c.peek();c.empty()"),
              Map.entry("List<Integer> c = Arrays.asList(3, 1, null, 2)", LIST),
              Map.entry("List<Integer> c = List.of(3, 1, 2)", LIST),
              Map.entry(
                  "Deque<Integer> c = new ArrayDeque<>()",
                  COLLECTION.substring(0, COLLECTION.indexOf(";do")) + DEQUE),
              Map.entry(
                  "Queue<Integer> c = new PriorityQueue<>()",
                  "c.add(V);c.offer(V);c.add(V);c.poll();c.peek();c.remove();c.contains(V)"),
              Map.entry("Set<Integer> c = new HashSet<>()", SET),
              Map.entry("Set<Integer> c = new LinkedHashSet<>()", SET),
              Map.entry(
                  "TreeSet<Integer> c = new TreeSet<>()",
                  SET + ";c.first();c.floor(V);c.higher(V);c.lower(V);c.ceiling(V);c.pollLast()"),
              Map.entry("Map<String, Integer> c = new HashMap<>()", MAP),
              Map.entry("Map<String, Integer> c = new HashMap<>(2)", MAP),
              Map.entry("Map<String, Integer> c = new LinkedHashMap<>()", MAP),
              Map.entry(
                  "TreeMap<String, Integer> c = new TreeMap<>()",
                  MAP + ";c.lastKey();c.floorEntry(K);c.pollFirstEntry()"),
              Map.entry("StringBuilder c = new StringBuilder()", TEXT)));

  private static final int CALLS = 30;

  private RandomCalls() {}

  /** Prints each result, and the object after each call. */
  static String text(String name, String subject, long seed) {
    Random random = new Random(seed);
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < CALLS; i++) {
      body.append(caught(call(subject, random, false, true))).append("System.out.println(c);\n");
    }
    return program(name, subject, body);
  }

  /**
   * Passes the secret to some calls and prints a few results. The last calls are a thread's, and
   * may kill it.
   */
  static String withSecret(String name, String subject, long seed) {
    Random random = new Random(seed);
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < 5; i++) {
      body.append(caught(call(subject, random, true, i == 4)));
    }
    body.append("Thread worker = new Thread(() -> { ")
        .append(call(subject, random, true, false))
        .append(call(subject, random, true, true))
        .append("}); worker.start(); worker.join();\n")
        .append(caught(call(subject, random, false, true)));
    return program(name, subject, body);
  }

  private static String program(String name, String subject, CharSequence body) {
    return "import java.util.*; import dev.hyna.labels.*; public class "
        + name
        + " { public static void run(@Secret @Range(min = 0, max = 3) int h) throws Exception { "
        + subject
        + ";\n"
        + body
        + "} }";
  }

  private static String caught(String statement) {
    return "try { "
        + statement
        + "} catch (RuntimeException e) { System.out.println(e.getClass().getName()); }\n";
  }

  private static String call(String subject, Random random, boolean secret, boolean printed) {
    String[] calls = SUBJECTS.get(subject).split(";", -1);
    String call =
        Pattern.compile("\\b[IVKCS]\\b")
            .matcher(calls[random.nextInt(calls.length)])
            .replaceAll(
                hole ->
                    secret && random.nextInt(4) == 0
                        ? secretArgument(hole.group())
                        : argument(hole.group(), random));
    return (call.startsWith("do ")
            ? call.substring(3)
            : printed
                ? "System.out.println(\"\" + " + call + ")"
                : "{ Object unused = " + call + "; }")
        + "; ";
  }

  private static String secretArgument(String kind) {
    return switch (kind) {
      case "I" -> "h";
      case "V" -> "(Integer) h";
      case "C" -> "(char) ('a' + h)";
      default -> "String.valueOf(h)";
    };
  }

  private static String argument(String kind, Random random) {
    boolean isNull = random.nextInt(15) == 0;
    return switch (kind) {
      case "I" -> String.valueOf(random.nextInt(6) - 1);
      case "V" ->
          isNull
              ? "(Integer) null"
              : "(Integer) " + random.nextInt(12) * (random.nextBoolean() ? 1 : 16);
      case "C" -> "'" + (char) ('a' + random.nextInt(3)) + "'";
      default ->
          isNull
              ? "(String) null"
              : '"' + Integer.toString(random.nextInt(random.nextBoolean() ? 8 : 2000), 12) + '"';
    };
  }
}

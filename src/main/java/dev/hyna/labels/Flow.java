package dev.hyna.labels;

/**
 * The methods of {@link InfoFlow} under a shorter name. Beside {@code import
 * java.util.concurrent.*}, which has a {@code Flow} too, import this class by name or use the
 * other.
 */
public final class Flow extends InfoFlow {
  private Flow() {}
}

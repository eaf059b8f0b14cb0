package hyna;

/**
 * A model that makes a new object where the JDK may give one that it gave before, as {@code
 * Optional.empty()} does. Whether two such objects are the same cannot be told.
 */
public interface Shareable {}

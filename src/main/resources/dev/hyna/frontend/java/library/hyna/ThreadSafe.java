package hyna;

/** A model that orders all accesses to its objects itself, so that none is in a data race. */
public interface ThreadSafe {}

package dev.hyna.source;

/** A span with the few words that a report prints beside it. */
public record Label(Span span, String text) {}

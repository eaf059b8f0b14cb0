package dev.hyna.analysis;

import java.util.Objects;

/** The version that the build wrote into the jar. */
public final class Version {
  private Version() {}

  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}

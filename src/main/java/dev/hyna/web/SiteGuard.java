package dev.hyna.web;

import com.sun.net.httpserver.Headers;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps other web sites out. A site that points its own name at this machine gives itself away by
 * {@code Host}, and one that posts from its own page by {@code Origin}.
 */
final class SiteGuard {
  private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[^:\\[\\]]+)(:\\d{1,5})?");
  private static final Pattern ADDRESS = Pattern.compile("\\[.*]|\\d{1,3}(\\.\\d{1,3}){3}");

  private final List<String> names;
  private final boolean loopback;

  /** Off loopback any numeric address will do, since no other site can be served from ours. */
  SiteGuard(String host, boolean loopback) {
    this.names = List.of("localhost", "127.0.0.1", "[::1]", host.toLowerCase(Locale.ROOT));
    this.loopback = loopback;
  }

  /** The port is free, so that it can be forwarded. Only a browser has an origin to send. */
  void admit(Headers headers) throws HttpError {
    List<String> hosts = headers.getOrDefault("Host", List.of());
    String host = hosts.size() == 1 ? hosts.get(0).toLowerCase(Locale.ROOT) : "";
    Matcher parts = HOST.matcher(host);
    if (!parts.matches() || !isOurs(parts.group(1))) {
      throw new HttpError(
          403,
          "The playground does not answer to this host name. Use the address that `hyna serve` printed.");
    }
    for (String origin : headers.getOrDefault("Origin", List.of())) {
      if (!origin.equalsIgnoreCase("http://" + host)) {
        throw new HttpError(403, "The playground takes requests only from its own page.");
      }
    }
  }

  private boolean isOurs(String name) {
    return names.contains(name) || (!loopback && ADDRESS.matcher(name).matches());
  }
}

package dev.hyna.grading;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Who handed a file in, as far as its path tells.
 *
 * @param name empty unless the path is from Moodle
 */
record Student(String id, String name) {
  /** Moodle begins the name of each folder or file of a download like this. */
  private static final Pattern MOODLE = Pattern.compile("(.*?)_(\\d+)_assignsubmission_");

  /** Outside Moodle, the id is the first name in which the paths differ, without its ending. */
  static List<Student> of(List<String> files) {
    List<List<String>> paths = files.stream().map(file -> List.of(file.split("[/\\\\]"))).toList();
    int shared = 0;
    while (!paths.isEmpty() && isSharedFolder(paths, shared)) {
      shared++;
    }
    int first = shared;
    return paths.stream().map(path -> of(path, first)).toList();
  }

  private static boolean isSharedFolder(List<List<String>> paths, int at) {
    return paths.stream()
        .allMatch(path -> at < path.size() - 1 && path.get(at).equals(paths.get(0).get(at)));
  }

  private static Student of(List<String> path, int first) {
    for (String name : path) {
      Matcher moodle = MOODLE.matcher(name);
      if (moodle.lookingAt()) {
        return new Student(moodle.group(2), moodle.group(1));
      }
    }
    String name = path.get(first);
    return new Student(first == path.size() - 1 ? name.replaceFirst("\\.[^.]*$", "") : name, "");
  }
}

package dev.hyna.policy;

import java.util.Map;

/**
 * The level that one problem is checked for, among several.
 *
 * @param levelOf the level of each variable and channel that has one, by its name in the program
 */
public record Clearance(SecurityLevels levels, String observer, Map<String, String> levelOf) {}

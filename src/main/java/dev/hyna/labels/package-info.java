/**
 * Labels for Java programs that Hyna checks. They depend on nothing and are matched by simple name,
 * so a single file may declare its own.
 */
package dev.hyna.labels;

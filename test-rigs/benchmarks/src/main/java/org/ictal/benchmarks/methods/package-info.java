/** The table of docs/methods.md: every method's result, size and speed, measured in one way. */
package org.ictal.benchmarks.methods;

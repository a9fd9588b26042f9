/** Graphs learned from a signal: its covariance, and the graphs on which it is smoothest. */
package org.ictal.core.learned;

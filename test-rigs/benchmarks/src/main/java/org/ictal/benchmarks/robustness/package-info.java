/** How a detector copes when real recordings are made harder. */
package org.ictal.benchmarks.robustness;

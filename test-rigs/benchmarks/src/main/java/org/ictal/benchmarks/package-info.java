/** Measurements of speed and memory, one subcommand each, started by {@code test-rigs/benchmark}. */
package org.ictal.benchmarks;

/** The real firmware, started as a user starts it, and watched from outside for a long time. */
package org.ictal.benchmarks.soak;

/** Reading the recordings that benchmarks run on. */
package org.ictal.benchmarks.data;

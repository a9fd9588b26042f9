/** Fits classifiers to labelled rows of numbers and quantises them. Knows nothing of EEG. Everything is seeded. */
package org.ictal.host.learn;

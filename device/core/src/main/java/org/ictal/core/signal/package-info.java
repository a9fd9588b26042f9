/** From an amplifier's frames to clean, band-filtered windows, with a condition for each channel. */
package org.ictal.core.signal;

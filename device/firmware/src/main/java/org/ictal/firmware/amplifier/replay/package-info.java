/** A recording in the place of an amplifier. */
package org.ictal.firmware.amplifier.replay;

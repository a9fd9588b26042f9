/**
 * The analogue side that both amplifier emulators share: what is on the electrodes ({@link
 * org.ictal.rig.analog.Inputs}), how it becomes counts, and what can be wrong with that ({@link
 * org.ictal.rig.analog.Defects}). Channels count from 0.
 */
package org.ictal.rig.analog;

/** EEG kept on the card: a labelled clip of each episode, and the optional continuous recording. */
package org.ictal.firmware.clip;

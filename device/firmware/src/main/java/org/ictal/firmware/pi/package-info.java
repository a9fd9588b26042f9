/** The way in to the Raspberry Pi's pins, for amplifiers, outputs and the button alike. */
package org.ictal.firmware.pi;

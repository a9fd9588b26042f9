/** The OpenBCI Cyton, with or without its Daisy, through the USB dongle's serial port. */
package org.ictal.firmware.amplifier.cyton;

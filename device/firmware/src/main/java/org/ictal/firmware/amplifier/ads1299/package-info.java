/** Boards that put one or two TI ADS1299 converters on the Raspberry Pi's SPI bus, such as the PiEEG. */
package org.ictal.firmware.amplifier.ads1299;

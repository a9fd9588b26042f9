/** A Linux pseudo-terminal that stands in for a USB serial port. */
package org.ictal.rig.serial;

/** What every source of frames offers the firmware, and what the drivers in the subpackages share. */
package org.ictal.firmware.amplifier;

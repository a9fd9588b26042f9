/** The path of the samples: from the amplifier, through a ring, to the detector, and the checks on that path. */
package org.ictal.firmware.pipeline;

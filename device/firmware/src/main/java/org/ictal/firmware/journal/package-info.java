/** The wearable's record of events: written to survive power loss, and read back as a {@link History}. */
package org.ictal.firmware.journal;

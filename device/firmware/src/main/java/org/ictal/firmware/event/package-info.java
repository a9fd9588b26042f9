/** What happens on the wearable and how it stands: the words that all its parts share. */
package org.ictal.firmware.event;

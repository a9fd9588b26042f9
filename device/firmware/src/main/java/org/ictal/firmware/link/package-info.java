/** The serial link to a host: the protocol, which both ends share, and the wearable's end. See docs/link.md. */
package org.ictal.firmware.link;

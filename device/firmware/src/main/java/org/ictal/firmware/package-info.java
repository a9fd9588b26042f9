/** The wearable's program: its command line, and the assembly of its parts into one device. */
package org.ictal.firmware;

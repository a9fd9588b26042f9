/** The {@code demo} command: the real firmware, in its own process, on an emulated amplifier. */
package org.ictal.host.demo;

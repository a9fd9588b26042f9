/** What the firmware needs from the platform: time, threads, JSON text, files and the service watchdog. */
package org.ictal.firmware.system;

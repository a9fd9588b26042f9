/** Two slots for signed models. A new one runs on trial, and the old one returns unless it confirms itself. */
package org.ictal.firmware.slots;

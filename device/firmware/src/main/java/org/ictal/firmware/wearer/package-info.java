/** What the wearer hears, feels, sees and presses, and the battery. */
package org.ictal.firmware.wearer;

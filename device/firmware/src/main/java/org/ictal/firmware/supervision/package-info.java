/** Turns verdicts, faults and button presses into one state and a stream of events. Does no input or output. */
package org.ictal.firmware.supervision;

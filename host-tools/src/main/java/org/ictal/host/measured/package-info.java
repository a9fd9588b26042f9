/**
 * Labelled recordings after the first half of the engine. Measuring is the costly part and has nothing
 * fitted in it, so it is done once a run, on all cores, and every fold replays the result.
 */
package org.ictal.host.measured;

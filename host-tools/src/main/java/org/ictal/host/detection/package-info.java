/** Runs a model over recordings, as the device would, and writes what it said. */
package org.ictal.host.detection;

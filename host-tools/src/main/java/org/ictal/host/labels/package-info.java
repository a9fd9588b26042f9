/** Finds and reads the seizure labels that lie beside a recording. */
package org.ictal.host.labels;

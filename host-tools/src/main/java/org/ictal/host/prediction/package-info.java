/** Judges models that warn before a seizure: against chance on long recordings, and on labelled segments. */
package org.ictal.host.prediction;

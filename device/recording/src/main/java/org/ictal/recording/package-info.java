/** Recordings as streams of frames, the EDF and BDF family, and files that appear whole or not at all. */
package org.ictal.recording;

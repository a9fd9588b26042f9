/**
 * Seeded test signals. Everything here is synthetic.
 *
 * <pre>
 * Recording eeg = SyntheticEeg.builder().seed(7).seconds(180)
 *         .seizure(Seizure.Kind.FOCAL_LEFT, 90, 40)
 *         .build();                              // F7 T7 P7 F3 F8 T8 P8 F4 at 250 Hz unless told
 * Recording tone = Waveform.sine(10, 50).record(format, 30);
 * </pre>
 */
package org.ictal.rig.signal;

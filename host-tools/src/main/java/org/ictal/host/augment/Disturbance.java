package org.ictal.host.augment;

/** Something synthetic that is added to a recording, a frame at a time. */
interface Disturbance {
    void addTo(float[] microvolts);
}

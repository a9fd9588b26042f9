/**
 * Altered copies of recordings to train on, so that a model learns what does not matter: the amplifier's
 * gain and noise, a rhythm's exact frequency, a lost electrode, and artefacts. Never used for testing.
 */
package org.ictal.host.augment;

/**
 * The bench test. {@code Bench} drives a {@code Subject} (an amplifier, through the firmware's own
 * driver) with its converter's test signals and a {@code Fixture} (generator, attenuator and switch),
 * and gives {@code Results}. Each class named {@code ...Checks} holds one group of measurements with
 * its tolerances.
 */
package org.ictal.host.bench;

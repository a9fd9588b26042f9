/**
 * A Raspberry Pi's SPI bus and GPIO pins as real Pi4J 2.8 providers, with ADS1299 chips behind them.
 * The providers carry the ids of those they replace: {@code linuxfs-spi}, {@code gpiod-digital-input}
 * and {@code gpiod-digital-output}.
 *
 * <pre>
 * try (EmulatedPi pi = EmulatedPi.onOwnClock(Hat.PIEEG_8, Inputs.playing(recording))) {
 *     Context pi4j = pi.newContext();            // as many as the driver likes, one after another
 *     ... the driver tells time by pi.nanoTime() and waits by pi.sleep(nanos) ...
 *     pi.defects().electrodeOff(2, true);        // rails, and sets lead-off bits if they are enabled
 *     pi.pin(17).drive(false);                   // a button
 *     pi.pin(18).edges();                        // what a buzzer was told, and when
 * }                                              // throws any violation that the driver swallowed
 * </pre>
 *
 * <p>On its own clock, time passes only in {@code sleep}, {@code sleepUntilEvent} and SPI transfers,
 * and listeners run on the thread that called those. {@code EmulatedPi.inRealTime} follows {@code
 * System.nanoTime}, runs listeners on a thread of its own and tolerates late reads. Either way the
 * chips are powered when the Pi is made, and the signal advances only while they convert.
 *
 * <p>The chip's rules are listed in {@code org.ictal.rig.ads1299}. The bus adds: mode 1, most
 * significant bit first, never two chips selected, and one bias amplifier at most. The SPI controller
 * is taken to keep CS low for 4 tCLK after the last clock. Pi4J's debounce acts as gpiod's does, so
 * the default of 10 ms swallows every DRDY edge. Its other traps are on {@code pi.traps()}, the
 * chip's faults on {@code pi.chip(0)}.
 */
package org.ictal.rig.pi;

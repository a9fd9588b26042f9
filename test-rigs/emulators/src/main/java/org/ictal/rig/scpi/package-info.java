/**
 * A SCPI signal generator with an attenuator and a relay for each amplifier input. It knows the part of
 * the Keysight 33500 command set that the bench test uses, and the ROUTe commands of a switch unit.
 *
 * <pre>
 * SignalGenerator generator = new SignalGenerator(1000);
 * CytonBoard board = CytonBoard.cyton(generator.inputs());      // or an EmulatedPi
 * try (ScpiServer server = ScpiServer.onLoopback(generator)) {  // or onTerminal(generator, link)
 *     ... connect to server.address() ...
 * }
 * </pre>
 */
package org.ictal.rig.scpi;

/**
 * The TI ADS1299 at register level, strict about its datasheet and not checked against a chip. It has
 * no clock: every call says what time it is. Drivers reach it through {@code org.ictal.rig.pi}.
 *
 * <p>A {@link org.ictal.rig.ads1299.DatasheetViolation} is thrown for:
 *
 * <ul>
 *   <li>any byte within 2^18 tCLK (128 ms) of power-up or 18 tCLK of RESET, or a write or START with
 *       no RESET since power-up;
 *   <li>any command but SDATAC, RDATAC or RESET in RDATAC mode, or but WAKEUP in standby;
 *   <li>an unknown opcode, as when a frame is read with anything but zeros going in;
 *   <li>a clock above 20 MHz, or command bytes less than 4 tCLK apart (back to back above 4 MHz);
 *   <li>CS raised inside a command or within 4 tCLK of the last clock, or high for under 2 tCLK;
 *   <li>wrong reserved bits, a forbidden code, or a register that is read-only or does not exist;
 *   <li>START with the reference off or less than 150 ms old;
 *   <li>an RDATAC read that runs to within 4 tCLK of the next DRDY, unless late reads are tolerated,
 *       in which case the rest of that frame is corrupt.
 * </ul>
 */
package org.ictal.rig.ads1299;

/** Writes what the engine works out from recordings in forms that other programs read. */
package org.ictal.host.export;

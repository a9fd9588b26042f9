/** What the {@code rig} command adds to the emulators: files of synthetic signal, and defects by name. */
package org.ictal.host.rig;

/** Opens recordings of every format by their content, and reads and writes text tables. */
package org.ictal.host.files;

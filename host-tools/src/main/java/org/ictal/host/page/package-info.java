/**
 * What every HTML page shares: the frame, styles, charts and the head graph. Templates are in
 * {@code src/main/jte}; styles and scripts are resources beside the class that names them.
 */
package org.ictal.host.page;

/**
 * The live view. A source steps frames and verdicts into a {@link org.ictal.host.monitor.Feed}, and the
 * page polls its snapshots from a server on loopback.
 */
package org.ictal.host.monitor;

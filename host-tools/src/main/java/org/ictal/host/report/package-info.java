/** Offline pages for a recording, an evaluation and a wearable's diary. Types are public where a template reads them. */
package org.ictal.host.report;

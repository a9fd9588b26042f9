/** Models that run beside the detector and only advise: a type for each alarm, and the risk notice. */
package org.ictal.firmware.advice;

/** Messages to the carer: what is said, the queue on disk, and delivery by webhook and MQTT. */
package org.ictal.firmware.carer;

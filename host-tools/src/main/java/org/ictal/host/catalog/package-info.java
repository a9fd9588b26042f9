/** What a data set holds, patient by patient in time: seizures, and the phases that lead up to them. */
package org.ictal.host.catalog;

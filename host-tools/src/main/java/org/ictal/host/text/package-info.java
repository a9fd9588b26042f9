/** Text and tables as people, Windows and spreadsheets save them. All text input is decoded here. */
package org.ictal.host.text;

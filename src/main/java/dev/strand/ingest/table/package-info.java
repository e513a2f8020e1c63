/**
 * Spreadsheets as people save them. {@code Delimited} and {@code Workbook} give rows. {@code Table} finds the header
 * among them and makes an object of each row below it. A guess leaves a note; what cannot be guessed is refused.
 */
@NullMarked
package dev.strand.ingest.table;

import org.jspecify.annotations.NullMarked;

/**
 * Spreadsheets as people save them. {@code Delimited} and {@code Workbook} give rows, and {@code Table} finds the header
 * among them and makes an object of each row below it. A guess leaves a note; what cannot be guessed safely is refused.
 */
@NullMarked
package dev.strand.ingest.table;

import org.jspecify.annotations.NullMarked;

package dev.strand.index.vector;

/** How far each row is from one probe. */
interface Distances {

    int of(int row);

    /** A bit for each of 64 rows that is no further than the bar. It may be set for rows that do not exist. */
    long within(int block, int bar);

    record Listed(int[] distances) implements Distances {

        @Override
        public int of(int row) {
            return distances[row];
        }

        @Override
        public long within(int block, int bar) {
            long rows = 0;
            for (int row = block * Long.SIZE; row < Math.min(distances.length, (block + 1) * Long.SIZE); row++) {
                rows |= distances[row] <= bar ? 1L << row : 0;
            }
            return rows;
        }
    }

    /** In binary, with an array for each digit, and in that a bit for each row. */
    record Sliced(long[][] digits) implements Distances {

        @Override
        public int of(int row) {
            int distance = 0;
            for (int digit = 0; digit < digits.length; digit++) {
                distance |= (int) (digits[digit][row / Long.SIZE] >>> row & 1) << digit;
            }
            return distance;
        }

        /** A higher digit overrules the lower ones wherever it differs from the bar's. */
        @Override
        public long within(int block, int bar) {
            long above = 0;
            for (int digit = 0; digit < digits.length; digit++) {
                above = (bar >>> digit & 1) == 0 ? above | digits[digit][block] : above & digits[digit][block];
            }
            return bar >>> digits.length == 0 ? ~above : -1L;
        }
    }
}

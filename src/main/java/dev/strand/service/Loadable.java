package dev.strand.service;

/** Something that is read from the store before the first request is served. */
public interface Loadable {

    void load(Progress progress);

    /** Logs how far a long load has come. */
    interface Progress {

        /** Returns what to call for each item of that kind. */
        Runnable counting(String items);
    }
}

package dev.strand.cluster.log;

import dev.strand.problem.StartupRefusal;
import java.util.List;

/** Refuses a broker's settings under which groups or transactions would just hang. */
record BrokerRules(Configs broker, int brokers) {

    /** Kafka's defaults need three brokers. */
    void checkInternalTopics() {
        for (String setting : List.of(
                "offsets.topic.replication.factor",
                "transaction.state.log.replication.factor",
                "transaction.state.log.min.isr")) {
            if (broker.number(setting, 1) > brokers) {
                throw new StartupRefusal(
                        "Kafka's " + setting + " is more than its " + brokers + " brokers.",
                        "Lower it, or start the other brokers.");
            }
        }
    }

    void checkTimeouts(Clients clients) {
        requireWithin(
                clients, Clients.TRANSACTION_TIMEOUT, 1, broker.number("transaction.max.timeout.ms", Long.MAX_VALUE));
        requireWithin(
                clients,
                Clients.SESSION_TIMEOUT,
                broker.number("group.min.session.timeout.ms", 1),
                broker.number("group.max.session.timeout.ms", Long.MAX_VALUE));
    }

    private static void requireWithin(Clients clients, Clients.Tuning timeout, long least, long most) {
        long value = clients.valueOf(timeout);
        if (value < least || value > most) {
            throw new StartupRefusal(
                    "The broker does not allow a " + timeout.name() + " of " + value + ".",
                    "Set " + Clients.PREFIX + timeout.name() + " to "
                            + (value < least ? "at least " + least : "at most " + most) + ".");
        }
    }
}

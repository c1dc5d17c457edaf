package org.taxabatch.cluster;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;
import org.taxabatch.error.BadInputException;

/** The coordinator's own broker. It stores nothing, since the job's checkpoints say what is left to do. */
final class EmbeddedBroker implements AutoCloseable {
    private static final int SHORTEST_PASSWORD = 16;
    private static final AtomicInteger STARTED = new AtomicInteger();

    private final ActiveMQServer server;
    private final Broker inside;

    EmbeddedBroker(Broker broker, Path scratch) {
        if (broker.passwordLength() < SHORTEST_PASSWORD) {
            throw new BadInputException(
                    "bad-setting",
                    Broker.PASSWORD + " is too short. Give at least " + SHORTEST_PASSWORD + " characters.");
        }
        inside = broker.at("vm://" + STARTED.getAndIncrement());
        Configuration configuration = new ConfigurationImpl()
                .setPersistenceEnabled(false)
                .setJMXManagementEnabled(false)
                .setCriticalAnalyzer(false)
                .setMaxDiskUsage(-1)
                // Each job bounds its own messages. A limit here could block the answers that would free the memory.
                .setGlobalMaxSize(Long.MAX_VALUE);
        configuration.setBrokerInstance(scratch.toFile());
        // Without these the broker warns of every queue. Nothing reads there: a job sends again what it misses.
        SimpleString nowhere = SimpleString.of("taxabatch.dropped");
        configuration.addAddressSetting(
                "#", new AddressSettings().setDeadLetterAddress(nowhere).setExpiryAddress(nowhere));
        server = ActiveMQServers.newActiveMQServer(configuration, null, new Door(broker), false);
        try {
            configuration.addAcceptorConfiguration("inside", inside.url());
            server.start();
            // An acceptor that fails during the broker's start is only logged.
            configuration.addAcceptorConfiguration("workers", broker.url());
            server.getRemotingService()
                    .createAcceptor(configuration.getAcceptorConfigurations().stream()
                            .filter(acceptor -> acceptor.getName().equals("workers"))
                            .findAny()
                            .orElseThrow())
                    .start();
        } catch (Exception e) {
            close();
            throw new IllegalStateException(
                    "The broker cannot listen on " + broker.place() + " (" + e.getMessage() + "). Check "
                            + Broker.LISTEN + ".",
                    e);
        }
    }

    /** The way in for this process, which needs no socket. */
    Broker inside() {
        return inside;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException("The broker did not stop: " + e.getMessage(), e);
        }
    }

    /** One login, which may pass messages but not manage the broker. */
    private record Door(Broker broker) implements ActiveMQSecurityManager {
        @Override
        public boolean validateUser(String user, String password) {
            return broker.admits(user, password);
        }

        @Override
        public boolean validateUserAndRole(String user, String password, Set<Role> roles, CheckType action) {
            return action != CheckType.MANAGE && broker.admits(user, password);
        }
    }
}

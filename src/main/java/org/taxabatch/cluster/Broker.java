package org.taxabatch.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Sha256;

/** An Artemis broker and the login to it. A URL may hold a key store's password, so messages show only its host. */
final class Broker {
    static final String URL = "TAXABATCH_BROKER_URL";
    static final String LISTEN = "TAXABATCH_BROKER_LISTEN";
    static final String USER = "TAXABATCH_BROKER_USER";
    static final String PASSWORD = "TAXABATCH_BROKER_PASSWORD";

    private static final Pattern TCP =
            Pattern.compile("tcp://([\\w.-]+|\\[[\\p{XDigit}:]+]):\\d{1,5}(\\?[\\w.~/=&;,%:+-]+)?");
    /** How long a peer may be silent before its connection counts as dead. */
    private static final Duration SILENCE = Duration.ofSeconds(30);

    private final String url;
    private final String user;
    private final String password;

    private Broker(String url, String user, String password) {
        this.url = url;
        this.user = user;
        this.password = password;
    }

    /** The broker whose URL is in the setting {@code name}, if that is set. */
    static Optional<Broker> of(Function<String, Optional<String>> settings, String name) {
        return settings.apply(name).map(url -> {
            if (!TCP.matcher(url).matches()) {
                throw new BadInputException(
                        "bad-setting",
                        name + " must be tcp://HOST:PORT, with any options of Artemis after a ?."
                                + " The login goes in " + USER + " and " + PASSWORD + ".");
            }
            String password = settings.apply(PASSWORD)
                    .orElseThrow(() -> new BadInputException(
                            "bad-setting",
                            name + " needs " + PASSWORD + ", the same on the coordinator and on every worker."));
            return new Broker(url, settings.apply(USER).orElse("taxabatch"), password);
        });
    }

    Broker at(String other) {
        return new Broker(other, user, password);
    }

    String url() {
        return url;
    }

    String place() {
        return url.replaceFirst("\\?.*", "");
    }

    int passwordLength() {
        return password.length();
    }

    boolean admits(@Nullable String name, @Nullable String secret) {
        return secret != null
                && MessageDigest.isEqual(
                        Sha256.hex(secret).getBytes(UTF_8), Sha256.hex(password).getBytes(UTF_8))
                && user.equals(name);
    }

    BrokerConnection connectCoordinator(Runnable broken) throws JMSException {
        return connect(new ActiveMQConnectionFactory(url), broken);
    }

    /** Work is fetched only when asked for, so that none waits behind a busy worker. */
    BrokerConnection connectWorker(Runnable broken) throws JMSException {
        ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(url);
        factory.setConsumerWindowSize(0);
        return connect(factory, broken);
    }

    /** Throws BadInputException if the login is refused, since trying again is then no use. */
    private BrokerConnection connect(ActiveMQConnectionFactory factory, Runnable broken) throws JMSException {
        factory.setConnectionTTL(SILENCE.toMillis());
        factory.setClientFailureCheckPeriod(SILENCE.toMillis() / 3);
        try {
            Connection connection = factory.createConnection(user, password);
            connection.setExceptionListener(failure -> broken.run());
            return new BrokerConnection(factory, connection);
        } catch (JMSSecurityException e) {
            factory.close();
            throw new BadInputException(
                    "bad-setting",
                    "The broker at " + place() + " refuses the login. Check " + USER + " and " + PASSWORD + ".",
                    e);
        } catch (JMSException | RuntimeException e) {
            factory.close();
            throw e;
        }
    }
}

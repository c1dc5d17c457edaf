package org.taxabatch.cluster;

import static java.util.Objects.requireNonNullElse;

import jakarta.jms.Connection;
import jakarta.jms.DeliveryMode;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.jms.ActiveMQJMSConstants;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Sha256;

/**
 * A connection to the broker. Work goes to a queue for its recipe. Workers answer on one topic, to a job by its name or
 * to all, so an answer to a job that has gone is dropped by the broker. Only one thread may send.
 */
final class BrokerConnection implements AutoCloseable {
    static final String JOB = "job";

    /** How many workers died on a description before it was put back into the queue. */
    static final String EARLIER_DEATHS = "earlierDeaths";

    private static final String ANSWERS = "taxabatch.answers";
    /** Clears away the work of jobs that ended while no worker ran. */
    private static final Duration LIFETIME = Duration.ofHours(6);

    private final ActiveMQConnectionFactory factory;
    private final Connection connection;
    private final Session session;
    private final Map<String, MessageProducer> producers = new HashMap<>();

    BrokerConnection(ActiveMQConnectionFactory factory, Connection connection) throws JMSException {
        this.factory = factory;
        this.connection = connection;
        session = connection.createSession();
        connection.start();
    }

    static String queue(Recipe recipe) {
        return "taxabatch.work."
                + Sha256.hex(Messages.VERSION + " " + recipe.modelHash() + " " + recipe.adapterHash() + " "
                                + recipe.promptHash())
                        .substring(0, 16);
    }

    /** The body, if it is text. Any other kind of message stays unopened. */
    static String text(Message message) throws JMSException {
        return message instanceof TextMessage text ? requireNonNullElse(text.getText(), "") : "";
    }

    void ask(String queue, String job, String id, String body) throws JMSException {
        send(queue, job, id, body);
    }

    /** Puts work back at the head of its queue, as a message that has not been delivered yet. */
    void putBack(String queue, String job, String id, String body, int deaths) throws JMSException {
        TextMessage message = message(job, id, body);
        message.setIntProperty(EARLIER_DEATHS, deaths);
        producer(queue).send(message, DeliveryMode.NON_PERSISTENT, Message.DEFAULT_PRIORITY + 1, LIFETIME.toMillis());
    }

    void answer(String job, String id, String body) throws JMSException {
        send(ANSWERS, job, id, body);
    }

    void announce(String body) throws JMSException {
        send(ANSWERS, null, null, body);
    }

    /** Announcements, and the answers to one job. */
    MessageConsumer answers(String job) throws JMSException {
        Session own = connection.createSession(Session.DUPS_OK_ACKNOWLEDGE);
        return own.createConsumer(own.createTopic(ANSWERS), JOB + " IS NULL OR " + JOB + " = '" + job + "'");
    }

    /** Its messages are acknowledged singly, since they finish in any order. */
    MessageConsumer work(String queue) throws JMSException {
        Session own = connection.createSession(false, ActiveMQJMSConstants.INDIVIDUAL_ACKNOWLEDGE);
        return own.createConsumer(own.createQueue(queue));
    }

    private void send(String destination, @Nullable String job, @Nullable String id, String body) throws JMSException {
        producer(destination)
                .send(
                        message(job, id, body),
                        DeliveryMode.NON_PERSISTENT,
                        Message.DEFAULT_PRIORITY,
                        LIFETIME.toMillis());
    }

    private MessageProducer producer(String destination) throws JMSException {
        MessageProducer producer = producers.get(destination);
        if (producer == null) {
            producer = session.createProducer(
                    destination.equals(ANSWERS) ? session.createTopic(ANSWERS) : session.createQueue(destination));
            producers.put(destination, producer);
        }
        return producer;
    }

    private TextMessage message(@Nullable String job, @Nullable String id, String body) throws JMSException {
        TextMessage message = session.createTextMessage(body);
        if (job != null) {
            message.setStringProperty(JOB, job);
            message.setJMSCorrelationID(id);
        }
        return message;
    }

    @Override
    public void close() {
        try (factory) {
            connection.close();
        } catch (JMSException e) {
            Logger.getLogger(BrokerConnection.class.getName()).log(Level.FINE, "The connection was broken already", e);
        }
    }
}

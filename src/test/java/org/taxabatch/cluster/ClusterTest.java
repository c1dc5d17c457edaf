package org.taxabatch.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.taxabatch.cluster.SimulatedTranslator.FOR_EVER;
import static org.taxabatch.cluster.SimulatedTranslator.RECIPE;
import static org.taxabatch.cluster.SimulatedTranslator.translation;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.activemq.artemis.api.jms.ActiveMQJMSConstants;
import org.apache.activemq.artemis.jms.client.ActiveMQConnection;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;
import org.taxabatch.testing.Certificates;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Ports;
import org.taxabatch.translate.Translator;

/** Coordinators and workers on a real broker, over TCP. */
@Timeout(120)
class ClusterTest {
    private static final String PASSWORD = "a-secret-of-some-length";
    private static final Duration LONG = Duration.ofMinutes(5);

    @TempDir
    Path folder;

    private final String url = "tcp://127.0.0.1:" + Ports.free();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Cluster outside = cluster(Broker.URL, url, Broker.PASSWORD, PASSWORD);
    private Cluster coordinator;

    @BeforeEach
    void startBroker() {
        coordinator = cluster(Broker.LISTEN, url, Broker.PASSWORD, PASSWORD);
        coordinator.startBroker(folder);
    }

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
        coordinator.close();
    }

    @Test
    void workersShareTwoJobsAndEachResultFindsItsDescription() {
        Translator one = open(coordinator);
        Translator other = open(outside);
        List<SimulatedTranslator> models = List.of(model(Duration.ofMillis(20)), model(Duration.ofMillis(20)));
        join(models.get(0), "a");
        join(models.get(1), "b");
        soon().until(() -> one.capacity() == 4 * 2 * models.get(0).capacity());
        List<String> texts = new ArrayList<>(texts(60));
        texts.addAll(List.of("", "5–7 µm, \"q\" \\ \0 🍄, \ud800", "broad, ".repeat(20_000)));
        List<CompletableFuture<Translation>> others = submit(other, texts(20));
        assertTranslated(submit(one, texts), texts);
        assertTranslated(others, texts(20));
        assertThat(models.get(0).submitted.get() + models.get(1).submitted.get())
                .isEqualTo(texts.size() + 20);
        assertThat(models)
                .allSatisfy(model -> assertThat(model.mostAtOnce.get()).isBetween(1, model.capacity()));
    }

    @Test
    void aWorkerIsKeptFullAndNoMoreThanAsMuchAgainIsQueued() throws Exception {
        Translator job = open(coordinator);
        SimulatedTranslator stuck = model(FOR_EVER);
        join(stuck, "stuck");
        submit(job, texts(100));
        soon().until(() -> stuck.submitted.get() == stuck.capacity());
        MessageConsumer queue = line().work(BrokerConnection.queue(RECIPE));
        for (int i = 0; i < stuck.capacity(); i++) {
            assertThat(queue.receive(60_000)).isNotNull();
        }
        assertThat(queue.receive(300)).isNull();
    }

    @Test
    void whatLeavingWorkersHadBegunGoesToALaterOneWithoutBlame() {
        List<CompletableFuture<Translation>> results = submit(open(coordinator), texts(3));
        for (int i = 0; i < 4; i++) {
            SimulatedTranslator stuck = model(FOR_EVER);
            Worker worker = join(stuck, "w" + i);
            soon().until(() -> stuck.submitted.get() == 3);
            worker.close();
        }
        join(model(Duration.ZERO), "last");
        assertTranslated(results, texts(3));
        assertThat(String.join("\n", log)).contains("Worker w0 joined", "Worker w0 left", "Worker last joined");
    }

    @Test
    void aDeadWorkersMessagesAreRedeliveredAndThoseOfTwoDeadOnesRunAlone() throws Exception {
        List<CompletableFuture<Translation>> results = submit(open(coordinator), texts(4));
        announce(RECIPE);
        takeAndDie(4);
        takeAndDie(4);
        SimulatedTranslator model = model(Duration.ofMillis(20));
        join(model, "survivor");
        assertTranslated(results, texts(4));
        assertThat(model.mostAtOnce).hasValue(1);
    }

    @Test
    void aSuspectThatWaitsBehindAnotherDescriptionIsNotBlamedForItsWorkersEnd() throws Exception {
        Translator job = open(coordinator);
        SimulatedTranslator stuck = model(SimulatedTranslator.FOR_EVER);
        join(stuck, "doomed");
        CompletableFuture<Translation> ahead = job.submit("Pileus red");
        soon().until(() -> stuck.submitted.get() == 1);
        BrokerConnection byHand = line();

        String queue = BrokerConnection.queue(RECIPE);
        byHand.putBack(queue, "suspect", "1", Messages.work("Pileus white", RECIPE), 2);

        // The busy worker takes it first, and hands it back with its count of deaths unchanged.
        Thread.sleep(500);
        Message handedBack = byHand.work(queue).receive(60_000);
        assertThat(handedBack.getIntProperty(BrokerConnection.EARLIER_DEATHS)).isEqualTo(2);
        assertThat(handedBack.getIntProperty("JMSXDeliveryCount")).isEqualTo(1);
        assertThat(ahead).isNotDone();
        assertThat(stuck.submitted).hasValue(1);
    }

    @Test
    void aDescriptionThatKilledThreeWorkersIsRecordedAsPoison() throws Exception {
        CompletableFuture<Translation> result = open(coordinator).submit("deadly");
        announce(RECIPE);
        for (int death = 0; death < 3; death++) {
            takeAndDie(1);
        }
        SimulatedTranslator model = model(Duration.ZERO);
        join(model, "survivor");
        assertThat(result.get().status()).isEqualTo(Status.FAILED);
        assertThat(result.get().reasonText()).startsWith("poison: 3 workers died");
        assertThat(model.submitted).hasValue(0);
    }

    @Test
    void aDescriptionThatTheModelFailsOnIsPoisonButABrokenModelEndsItsWorker() throws Exception {
        Translator job = open(coordinator);
        SimulatedTranslator failing = model(Duration.ZERO);
        failing.model = text ->
                translation(Optional.of(text).filter(t -> !t.equals("bad")).orElseThrow(), RECIPE);
        Worker worker = join(failing, "failing");
        assertThat(job.submit("bad").get().reasonText()).startsWith("poison: The model failed on it twice");

        failing.model = text -> {
            throw new IllegalStateException("the GPU is gone");
        };
        List<CompletableFuture<Translation>> results = submit(job, texts(10));
        assertThatThrownBy(worker.end()::get).hasMessageContaining("no longer runs: the GPU is gone");
        join(model(Duration.ZERO), "sound");
        assertTranslated(results, texts(10));
    }

    @Test
    void duplicateStaleAndMalformedAnswersAreIgnored() throws Exception {
        List<CompletableFuture<Translation>> results = submit(open(coordinator), List.of("first", "second"));
        BrokerConnection worker = announce(RECIPE);
        MessageConsumer queue = worker.work(BrokerConnection.queue(RECIPE));
        Message first = queue.receive();
        Message second = queue.receive();
        String job = first.getStringProperty(BrokerConnection.JOB);
        String right = Messages.result(translation("first", RECIPE));
        String wrong = Messages.result(Poison.of("first", RECIPE, "wrong"));
        worker.answer("an-earlier-job", first.getJMSCorrelationID(), wrong);
        worker.answer(job, "an-unknown-id", wrong);
        for (String body : List.of(
                "{",
                wrong.replace("\"version\":" + Messages.VERSION, "\"version\":99"),
                wrong.replace("m1", "m2"),
                Messages.result(translation("second", RECIPE)),
                right,
                wrong)) {
            worker.answer(job, first.getJMSCorrelationID(), body);
        }
        worker.answer(job, second.getJMSCorrelationID(), Messages.result(translation("second", RECIPE)));
        assertTranslated(results, List.of("first", "second"));
    }

    @Test
    void aWorkerDropsWhatIsNotItsWorkAndGoesOn() throws Exception {
        try (ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(url);
                Connection connection = factory.createConnection("taxabatch", PASSWORD)) {
            Session session = connection.createSession();
            session.createProducer(session.createQueue(BrokerConnection.queue(RECIPE)))
                    .send(session.createObjectMessage("an object"));
        }
        BrokerConnection line = line();
        for (int i = 0; i < 10; i++) {
            line.ask(
                    BrokerConnection.queue(RECIPE),
                    "job",
                    "id",
                    i % 2 == 0 ? "[" : Messages.work("x", new Recipe("other", "m2", null, "p1")));
        }
        Translator job = open(coordinator);
        SimulatedTranslator model = model(Duration.ZERO);
        join(model, "a");
        assertTranslated(submit(job, texts(2)), texts(2));
        assertThat(model.submitted).hasValue(2);
    }

    @Test
    void aMessageThatVanishesIsSentAgainAndAtLastGivenUp() throws Exception {
        Translator job = own(new ClusterTranslator(
                broker(), RECIPE, new ClusterTranslator.Patience(LONG, Duration.ofMillis(50)), log::add));
        CompletableFuture<Translation> result = job.submit("lost");
        MessageConsumer queue = announce(RECIPE).work(BrokerConnection.queue(RECIPE));
        for (int i = 0; i < 3; i++) {
            queue.receive().acknowledge();
        }
        assertThat(result.get().reasonText()).startsWith("poison: It was sent 3 times");
    }

    @Test
    void aJobSaysThatThereIsNoWorkerAndThatOneRefuses() {
        CompletableFuture<Translation> waiting = open(coordinator).submit("x");
        assertThatThrownBy(own(coordinator.open(RECIPE, Duration.ofMillis(1), line -> {}))
                        .submit("x")::get)
                .hasMessageContaining("No worker is connected");
        SimulatedTranslator other = new SimulatedTranslator(new Recipe("other", "m2", null, "p1"), 2, Duration.ZERO);
        join(other, "b");
        soon().untilAsserted(() -> assertThat(String.join("\n", log))
                .contains(
                        "No worker takes this job. Worker b refuses the work: it has the model other, not simulated"));
        assertThat(other.submitted).hasValue(0);
        assertThat(waiting).isNotDone();
    }

    @Test
    void jobAndWorkerOutliveARestartOfTheBroker() {
        Translator job = open(outside);
        SimulatedTranslator stuck = model(FOR_EVER);
        Worker first = join(stuck, "a");
        List<CompletableFuture<Translation>> results = submit(job, texts(20));
        soon().until(() -> stuck.submitted.get() == stuck.capacity());
        coordinator.close();
        startBroker();
        soon().until(() -> stuck.submitted.get() == 2 * stuck.capacity());
        first.close();
        join(model(Duration.ZERO), "b");
        assertTranslated(results, texts(20));
    }

    @Test
    void theBrokerAdmitsNobodyWithoutItsPassword() {
        Cluster wrong = cluster(Broker.URL, url, Broker.PASSWORD, "not-the-right-secret");
        assertThatThrownBy(() -> open(wrong))
                .hasMessageContaining("refuses the login")
                .hasMessageNotContaining("secret");
        assertThatThrownBy(own(wrong.join(model(Duration.ZERO), "a")).end()::get)
                .hasMessageContaining("refuses the login");
        try (ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(url)) {
            assertThatThrownBy(factory::createConnection).isInstanceOf(JMSSecurityException.class);
        }
    }

    @Test
    void faultySettingsAreNamedWithoutTheirSecrets() {
        assertThatThrownBy(cluster()::check).hasMessageContaining("No broker is set up");
        assertThatThrownBy(() -> cluster(Broker.LISTEN, url).startBroker(folder))
                .hasMessageContaining("needs " + Broker.PASSWORD);
        assertThatThrownBy(() ->
                        cluster(Broker.LISTEN, url, Broker.PASSWORD, "short").startBroker(folder))
                .hasMessageContaining("too short");
        assertThatThrownBy(() ->
                        cluster(Broker.LISTEN, url, Broker.PASSWORD, PASSWORD).startBroker(folder))
                .hasMessageContaining("cannot listen on " + url);
        assertThatThrownBy(cluster(Broker.URL, "tcp://me:secret@127.0.0.1:1", Broker.PASSWORD, PASSWORD)::check)
                .hasMessageContaining("must be tcp://HOST:PORT")
                .hasMessageNotContaining("secret");
        coordinator.close();
        assertThatThrownBy(
                        () -> open(cluster(Broker.URL, url + "?trustStorePassword=secret", Broker.PASSWORD, PASSWORD)))
                .hasMessageContaining(url + " cannot be reached")
                .hasMessageNotContaining("secret");
    }

    @Test
    void workersCanConnectOverTls() throws Exception {
        Path keys = Certificates.selfSigned(folder.resolve("keys.p12"), "key-secret");
        coordinator.close();
        String tls = url + "?sslEnabled=true&KINDStorePath=" + keys + "&KINDStorePassword=key-secret";
        coordinator = cluster(Broker.LISTEN, tls.replace("KIND", "key"), Broker.PASSWORD, PASSWORD);
        coordinator.startBroker(folder);
        Translator job = open(coordinator);
        own(cluster(Broker.URL, tls.replace("KIND", "trust"), Broker.PASSWORD, PASSWORD)
                .join(model(Duration.ZERO), "a"));
        assertTranslated(submit(job, texts(2)), texts(2));
    }

    /** Takes messages as a worker does, then drops the socket as a killed process does. */
    private void takeAndDie(int messages) throws JMSException {
        ActiveMQConnection connection =
                (ActiveMQConnection) own(new ActiveMQConnectionFactory(url)).createConnection("taxabatch", PASSWORD);
        Session session = connection.createSession(false, ActiveMQJMSConstants.INDIVIDUAL_ACKNOWLEDGE);
        MessageConsumer queue = session.createConsumer(session.createQueue(BrokerConnection.queue(RECIPE)));
        connection.start();
        for (int i = 0; i < messages; i++) {
            assertThat(queue.receive(60_000)).isNotNull();
        }
        connection.getSessionFactory().getConnection().getTransportConnection().forceClose();
    }

    private BrokerConnection announce(Recipe recipe) throws JMSException {
        BrokerConnection line = line();
        line.announce(Messages.presence(new Presence("by-hand", recipe, 8, 0)));
        return line;
    }

    private BrokerConnection line() throws JMSException {
        return own(broker().connectWorker(() -> {}));
    }

    private Broker broker() {
        return Broker.of(
                        name -> Optional.ofNullable(Map.of(Broker.URL, url, Broker.PASSWORD, PASSWORD)
                                .get(name)),
                        Broker.URL)
                .orElseThrow();
    }

    private Translator open(Cluster cluster) {
        return own(cluster.open(RECIPE, LONG, log::add));
    }

    private Worker join(SimulatedTranslator model, String name) {
        return own(outside.join(model, name));
    }

    private <T extends AutoCloseable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    private static Cluster cluster(String... pairs) {
        Map<String, String> settings = Jobs.parameters((Object[]) pairs);
        return new Cluster(name -> Optional.ofNullable(settings.get(name)));
    }

    private static SimulatedTranslator model(Duration latency) {
        return new SimulatedTranslator(RECIPE, 2, latency);
    }

    private static List<String> texts(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "Pileus " + i + " mm, white")
                .toList();
    }

    private static List<CompletableFuture<Translation>> submit(Translator job, List<String> texts) {
        return texts.stream().map(job::submit).toList();
    }

    private static void assertTranslated(List<CompletableFuture<Translation>> results, List<String> texts) {
        assertThat(results.stream()
                        .map(result -> result.orTimeout(90, TimeUnit.SECONDS).join()))
                .isEqualTo(texts.stream().map(text -> translation(text, RECIPE)).toList());
    }

    private static ConditionFactory soon() {
        return await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofMinutes(1));
    }
}

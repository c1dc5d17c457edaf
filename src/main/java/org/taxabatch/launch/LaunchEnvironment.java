package org.taxabatch.launch;

import static java.util.Objects.requireNonNull;

import jakarta.transaction.TransactionManager;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import org.jberet.repository.JobRepository;
import org.jberet.spi.ArtifactFactory;
import org.jberet.spi.BatchEnvironment;
import org.jberet.spi.JobTask;
import org.jberet.spi.JobXmlResolver;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.JobPlan;

/**
 * WildFly's batch environment, for one launch. WildFly knows only the job files of the deployment, so this one supplies
 * the job's. It also holds the job's task back, for {@link JobQueue}.
 */
final class LaunchEnvironment implements BatchEnvironment, JobXmlResolver {
    private final BatchEnvironment server;
    private final JobPlan job;
    private @Nullable JobTask task;

    LaunchEnvironment(BatchEnvironment server, JobPlan job) {
        this.server = server;
        this.job = job;
    }

    Runnable task() {
        return requireNonNull(task);
    }

    @Override
    public void submitTask(JobTask submitted) {
        task = submitted;
    }

    @Override
    public JobXmlResolver getJobXmlResolver() {
        return this;
    }

    @Override
    public InputStream resolveJobXml(String file, ClassLoader classLoader) {
        return file.equals(job.name() + ".xml")
                ? job.open()
                : requireNonNull(classLoader.getResourceAsStream(DEFAULT_PATH + file));
    }

    @Override
    public Collection<String> getJobXmlNames(ClassLoader classLoader) {
        return List.of(job.name() + ".xml");
    }

    @Override
    public String resolveJobName(String file, ClassLoader classLoader) {
        return job.name();
    }

    @Override
    public ClassLoader getClassLoader() {
        return server.getClassLoader();
    }

    @Override
    public ArtifactFactory getArtifactFactory() {
        return server.getArtifactFactory();
    }

    @Override
    public TransactionManager getTransactionManager() {
        return server.getTransactionManager();
    }

    @Override
    public JobRepository getJobRepository() {
        return server.getJobRepository();
    }

    @Override
    public Properties getBatchConfigurationProperties() {
        return server.getBatchConfigurationProperties();
    }

    @Override
    public String getApplicationName() {
        return server.getApplicationName();
    }
}

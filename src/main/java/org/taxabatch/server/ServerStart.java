package org.taxabatch.server;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.taxabatch.home.Home;
import org.taxabatch.installation.Installation;

/** Ties the server's start and end to the web application's. */
@WebListener
public class ServerStart implements ServletContextListener {
    @Inject
    private Lifecycle lifecycle;

    @Inject
    private Installation installation;

    @Inject
    private Users users;

    @Inject
    private PrivateServer privateServer;

    @Resource
    private ManagedScheduledExecutorService scheduler;

    private final List<ScheduledFuture<?>> watches = new ArrayList<>();

    @Override
    public void contextInitialized(ServletContextEvent event) {
        try {
            lifecycle.start();
            users.admitOwner(installation.home(), installation.homeId());
            Home.write(installation.home().address(), url() + "\n");
            Logger.getLogger(ServerStart.class.getName())
                    .info(() -> "taxabatch is at " + url() + "/. The user and password are in "
                            + installation.home().credentials());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "The home folder " + installation.home().folder() + " cannot be used: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Long owner = Installation.OWNER;
        if (owner != null) {
            everySecond(() -> privateServer.endIfUnneeded(owner));
        }
        everySecond(lifecycle::watch);
    }

    private void everySecond(Runnable task) {
        watches.add(scheduler.scheduleWithFixedDelay(task, 1, 1, TimeUnit.SECONDS));
    }

    @Override
    public void contextDestroyed(ServletContextEvent event) {
        watches.forEach(watch -> watch.cancel(false));
        try {
            lifecycle.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static String url() {
        String host =
                System.getProperty("jboss.bind.address", "127.0.0.1").replaceFirst("^(0\\.0\\.0\\.0|::)$", "127.0.0.1");
        int port =
                Integer.getInteger("jboss.http.port", 8080) + Integer.getInteger("jboss.socket.binding.port-offset", 0);
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}

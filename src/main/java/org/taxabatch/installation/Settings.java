package org.taxabatch.installation;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/** The server's settings, by the names of their environment variables. */
@Singleton
public class Settings {
    private final Config config = ConfigProvider.getConfig();

    public Optional<String> get(String name) {
        return config.getOptionalValue(name, String.class);
    }

    public boolean isOn(String name) {
        return config.getOptionalValue(name, Boolean.class).orElse(false);
    }

    public int number(String name, int otherwise) {
        return config.getOptionalValue(name, Integer.class).orElse(otherwise);
    }
}

package org.taxabatch.execution;

import java.lang.reflect.Field;
import org.h2.jdbcx.JdbcDataSource;

/** A job database without a server, whose tables the test makes. */
public final class JobDatabases {
    private JobDatabases() {}

    /** Sets the field that the server would inject. */
    public static JobDatabase at(String url) throws ReflectiveOperationException {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL(url);
        JobDatabase database = new JobDatabase();
        Field injected = JobDatabase.class.getDeclaredField("dataSource");
        injected.setAccessible(true);
        injected.set(database, source);
        return database;
    }
}

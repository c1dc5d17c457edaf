package org.taxabatch.installation;

import jakarta.enterprise.inject.Stereotype;
import jakarta.inject.Singleton;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A singleton bean. CDI finds a class with {@code @Singleton} alone only by loading every class, which lengthens the
 * start, and {@code @ApplicationScoped} would need a constructor without arguments.
 */
@Stereotype
@Singleton
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface OnePerServer {}

package org.taxabatch.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.json.JsonObjectBuilder;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.installation.Installation;
import org.taxabatch.server.PrivateServer;
import org.taxabatch.server.Role;

/** Stands before everything, and lets in only those whom Elytron knows. {@link RouteRoles} then decides on each route. */
@WebFilter(
        urlPatterns = "/*",
        asyncSupported = true,
        dispatcherTypes = {DispatcherType.REQUEST, DispatcherType.ERROR})
public class AccessFilter extends HttpFilter {
    private static final long serialVersionUID = 1;
    private static final Set<String> OPEN = Set.of("/api/health", "/api/health/ready", "/icu/health");
    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
    private static final Pattern AMBIGUOUS = Pattern.compile("(?i);|//|/(\\.|%2e){1,2}(/|$)");
    public static final int LONGEST_BODY = 10 << 20;
    /** This route has a limit of its own. */
    private static final String UPLOAD = "/api/files/content";

    private static final String CONTENT_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    @Inject
    private transient PrivateServer privateServer;

    @Inject
    private transient JobDatabase database;

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        response.setHeader("Content-Security-Policy", CONTENT_POLICY);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Referrer-Policy", "same-origin");
        response.setHeader("Cache-Control", "no-store");
        String path = request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
        ProblemDetails refusal = refusal(request, path);
        if (refusal == null) {
            privateServer.noteUse();
            chain.doFilter(request, response);
            return;
        }
        response.setStatus(refusal.status());
        if (refusal.status() == 401) {
            response.setHeader("WWW-Authenticate", "Basic realm=\"taxabatch\", charset=\"UTF-8\"");
        }
        response.setContentType(ProblemDetails.MEDIA_TYPE);
        JsonObjectBuilder body = refusal.json();
        if (request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String first
                ? first.startsWith("/icu/")
                : path.startsWith("/icu/")) {
            // What clients of the ICU protocol read.
            body.add("error_code", "HTTP_" + refusal.status())
                    .add("timestamp", Instant.now().toString());
        }
        response.getOutputStream().write(body.build().toString().getBytes(UTF_8));
    }

    private @Nullable ProblemDetails refusal(HttpServletRequest request, String path) {
        boolean reading = READING.contains(request.getMethod());
        // The container and JAX-RS must not be able to read one path in two ways.
        if (AMBIGUOUS.matcher(request.getRequestURI()).find()) {
            return ProblemDetails.of(400, "The path holds ;, // or a dot segment.");
        }
        if (reading && OPEN.contains(path)) {
            return null;
        }
        Role role = request.getUserPrincipal() == null
                ? null
                : Role.highest(request::isUserInRole).orElse(null);
        // Elytron reads the users from the job repository, and takes an outage for a wrong password.
        if (role == null && request.getHeader("Authorization") != null && database.isFailing()) {
            return ProblemDetails.of(
                    503,
                    "The job repository cannot be used, so no login can be checked. Its disk may be full; see the server's log.");
        }
        if (role == null) {
            return ProblemDetails.of(
                    401, "Give a user and password. The first are in the file \"credentials\" in the server's home.");
        }
        // A private server may go wherever its owner may, so it is not for the home's other users.
        if (Installation.OWNER != null && role != Role.ADMIN) {
            return RouteRoles.refusal(Role.ADMIN, role);
        }
        if (!reading && isCrossSite(request)) {
            return ProblemDetails.of(403, "A page of another site may not change anything here.");
        }
        if (request.getContentLengthLong() > LONGEST_BODY && !path.equals(UPLOAD)) {
            return ProblemDetails.of(413, "The body is over the limit of 10 MiB.");
        }
        return null;
    }

    // A browser adds the password to any page's request, so it has to say whose page that is.
    private static boolean isCrossSite(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.getHeader("Origin");
        return origin != null && !origin.endsWith("://" + request.getHeader("Host"));
    }
}

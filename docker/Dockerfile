# docker build -f docker/Dockerfile -t taxabatch .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -ntp -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre-noble
RUN useradd --uid 10001 --user-group --home-dir /data --no-create-home taxabatch \
    && install -d -o 10001 -g 10001 /data /data/models /work
COPY --from=build /src/target/dist /opt/taxabatch
COPY docker/healthcheck /opt/taxabatch/healthcheck
ENV TAXABATCH_HOME=/data PATH=/opt/taxabatch:$PATH
USER 10001:10001
# Jobs may read and write below the working folder.
WORKDIR /work
VOLUME /data
EXPOSE 8080 61616
HEALTHCHECK --interval=15s --timeout=10s --start-period=2m CMD ["healthcheck"]
ENTRYPOINT ["taxabatch"]
CMD ["serve", "--bind", "0.0.0.0"]

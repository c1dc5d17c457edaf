# docker build -f docker/cuda.Dockerfile -t taxabatch:cuda .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -ntp -Dmaven.test.skip=true -Pgpu package

FROM eclipse-temurin:17-jre-noble AS java

# ONNX Runtime needs CUDA 12.8 or later, with cuBLAS and cuRAND.
FROM nvidia/cuda:12.8.1-runtime-ubuntu24.04
COPY --from=java /opt/java/openjdk /opt/java/openjdk
ENV JAVA_HOME=/opt/java/openjdk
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

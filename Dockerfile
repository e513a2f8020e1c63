FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /build
COPY pom.xml .
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn --batch-mode --no-transfer-progress package -Dmaven.test.skip

FROM eclipse-temurin:25-jre
RUN useradd --system --uid 10001 --no-create-home strand && install --directory --owner=strand /data
COPY --from=build /build/target/strand.jar /app/strand.jar
USER 10001
VOLUME /data
EXPOSE 8080

# On this address Strand refuses to start without STRAND_KEYS_ADMIN, or STRAND_OPEN=true.
ENV SERVER_ADDRESS=0.0.0.0 STRAND_DATADIR=/data

# The image has no curl, and bash can speak enough HTTP.
HEALTHCHECK --interval=10s --timeout=5s --start-period=5m CMD ["bash", "-c", \
  "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '\"UP\"' <&3"]

ENTRYPOINT ["java", "-XX:MaxRAMPercentage=75", "-jar", "/app/strand.jar"]

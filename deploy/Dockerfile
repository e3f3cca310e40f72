# From the project's root: docker build -f deploy/Dockerfile -t rebarwatch:0.3.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN ./mvnw -B -ntp -Dquick -Dmaven.test.skip=true package

# The package's servers folder, with the Kafka and PostgreSQL of `local`, is left behind.
FROM eclipse-temurin:17-jre
COPY --from=build /src/target/rebarwatch/bin /opt/rebarwatch/bin
COPY --from=build /src/target/rebarwatch/app /opt/rebarwatch/app
WORKDIR /opt/rebarwatch
ENV QUARKUS_LOG_CONSOLE_JSON_ENABLED=true
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["/opt/rebarwatch/bin/rebarwatch"]
CMD ["serve"]

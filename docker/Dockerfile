# Build from the project's root: docker build -f docker/Dockerfile .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
COPY --from=build /source/baton /source/target/baton.jar /opt/baton/
RUN mkdir -p /work/access /work/results && chown -R 10001:10001 /work
USER 10001:10001
WORKDIR /work
ENTRYPOINT ["/opt/baton/baton"]
CMD ["--help"]

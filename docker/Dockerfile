# Build from the project's root: docker build -f docker/Dockerfile .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -pl hull-job -am package

FROM flink:2.2.1-java17
COPY --from=build /source/hull-job/target/hull-job.jar /opt/hull/hull-job.jar
# The image runs as flink, who may not make a folder in /.
USER root
RUN install --directory --owner flink --group flink /state
USER flink

# Each daemon as a service, with Prometheus and Grafana. See docs/hosts.md. The project is named in .env.

x-daemon: &daemon
  image: baton
  build: {context: .., dockerfile: docker/Dockerfile}
  restart: unless-stopped
  volumes: ["access:/work/access:ro"]
  depends_on:
    secure: {condition: service_completed_successfully}

services:
  secure:
    image: baton
    build: {context: .., dockerfile: docker/Dockerfile}
    command: [secure, access, --keep, --host, controller]
    volumes: ["access:/work/access"]

  controller:
    <<: *daemon
    command: [controller, --listen, "0.0.0.0:7400", --http, "0.0.0.0:8400", --access, access]
    volumes: ["access:/work/access:ro", "results:/work/results"]
    ports: ["127.0.0.1:8400:8400"]

  source:
    <<: *daemon
    command: [node, source, --controller, "controller:7400", --iq-host, source, --access, access]

  relay:
    <<: *daemon
    command: [node, relay, --controller, "controller:7400", --iq-host, relay, --access, access]

  destination:
    <<: *daemon
    command: [node, destination, --controller, "controller:7400", --access, access]

  emulator:
    <<: *daemon
    command: [emulator, --controller, "controller:7400", --iq-host, emulator, --access, access]

  prometheus:
    image: prom/prometheus:v2.53.0
    user: "10001:10001"  # to read the token
    command: [--config.file=/etc/prometheus/prometheus.yml, --storage.tsdb.path=/tmp/prometheus]
    volumes: ["./prometheus:/etc/prometheus:ro", "access:/access:ro"]
    ports: ["127.0.0.1:9090:9090"]
    depends_on:
      secure: {condition: service_completed_successfully}

  grafana:
    image: grafana/grafana:11.1.0
    volumes: ["./grafana:/etc/grafana/provisioning:ro"]
    ports: ["127.0.0.1:3000:3000"]

volumes:
  access:
  results:

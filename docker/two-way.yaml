# The nodes of the two-way relay, beside those of compose.yaml. Any other network needs one such service for each node.

x-node: &node
  build: {context: .., dockerfile: docker/Dockerfile}
  restart: unless-stopped
  volumes: ["access:/work/access:ro"]
  depends_on:
    secure: {condition: service_completed_successfully}

services:
  a:
    <<: *node
    command: [node, a, --controller, "controller:7400", --iq-host, a, --access, access]

  r:
    <<: *node
    command: [node, r, --controller, "controller:7400", --iq-host, r, --access, access]

  b:
    <<: *node
    command: [node, b, --controller, "controller:7400", --iq-host, b, --access, access]

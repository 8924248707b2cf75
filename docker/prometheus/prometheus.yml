global:
  scrape_interval: 2s
  evaluation_interval: 10s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: baton
    scheme: https
    authorization: {credentials_file: /access/token}
    tls_config: {ca_file: /access/certificate.pem}
    static_configs:
      - targets: ["controller:8400"]

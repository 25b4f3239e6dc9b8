# For your Prometheus's configuration. The alerts and the dashboard rely on the labels `job` and `component`.
rule_files: [alerts.yaml]

scrape_configs:
  - job_name: mellon
    scrape_interval: 15s
    kubernetes_sd_configs:
      - role: pod
        namespaces: { names: [mellon] }
    relabel_configs:
      - { source_labels: [__meta_kubernetes_pod_container_port_name], regex: metrics, action: keep }
      - { source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_component], target_label: component }
      - { source_labels: [__meta_kubernetes_pod_name], target_label: instance }

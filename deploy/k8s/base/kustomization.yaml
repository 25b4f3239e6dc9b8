apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - namespace.yaml
  - routes.yaml
  - migration.yaml
  - services/gateway.yaml
  - services/identity.yaml
  - services/ceremony.yaml
  - services/cross-device.yaml
  - services/notifier.yaml
  - network/default.yaml
  - network/calls.yaml
  - network/stores.yaml
  - network/outside.yaml

# Its name ends in a hash, so a change of settings rolls the pods.
configMapGenerator:
  - name: mellon
    literals:
      - PORT=4000
      - MELLON_METRICS_PORT=9464
      # At the most replicas, and during a roll-out, the pools then fit PostgreSQL's default of 100 connections.
      - MELLON_DATABASE_POOL_SIZE=6

patches:
  - path: common/deployment.yaml
    target: { kind: Deployment }
  - path: common/autoscaler.yaml
    target: { kind: HorizontalPodAutoscaler }
  - path: common/disruption-budget.yaml
    target: { kind: PodDisruptionBudget }

# The base with all five services in the gateway's pods, so that its Services and routes stay as they are.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - ../base

configMapGenerator:
  - name: mellon
    behavior: merge
    literals:
      # A replica then holds 18 connections: these, four in each of three lesser pools, and one that listens.
      - MELLON_DATABASE_POOL_SIZE=5

patches:
  - path: deployment.yaml
  - target:
      {
        name: identity|ceremony|cross-device|notifier|migrate|calls-of-.*|to-redis|to-kafka|to-clients|to-providers,
      }
    patch: '{ $patch: delete, kind: Each, metadata: { name: each } }'
  - target: { kind: HorizontalPodAutoscaler }
    patch: |
      - { op: replace, path: /spec/maxReplicas, value: 3 }
  - target: { kind: NetworkPolicy, name: to-postgres|to-mail|to-internet }
    patch: |
      - op: replace
        path: /spec/podSelector
        value: { matchLabels: { app.kubernetes.io/component: gateway } }

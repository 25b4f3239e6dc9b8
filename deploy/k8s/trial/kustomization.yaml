# Everything in one namespace, one replica of each, reached by `kubectl port-forward`. See docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: mellon-trial

resources:
  - ../base
  - postgres.yaml
  - redis.yaml
  - kafka.yaml
  - mail.yaml
  - network.yaml

# A name that no registry answers to: the image is the one that you load into the cluster.
images:
  - { name: mellon, newName: mellon.invalid/mellon, newTag: local }

configMapGenerator:
  - name: mellon
    behavior: merge
    literals:
      - MELLON_PUBLIC_URL=http://localhost:4000
      - KAFKA_BROKERS=kafka:9092
      - SMTP_HOST=mail
      - SMTP_PORT=1025
      - SMTP_TLS=none
      - SMTP_FROM=no-reply@example.com

patches:
  - path: store.yaml
    target: { kind: StatefulSet }
  - target: { kind: HTTPRoute|HorizontalPodAutoscaler|PodDisruptionBudget }
    patch: '{ $patch: delete, kind: Each, metadata: { name: each } }'

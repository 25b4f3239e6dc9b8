# PostgreSQL, Redis, Kafka and the mail server are yours, outside the namespace. See docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: mellon

resources:
  - ../base

images:
  - { name: mellon, newName: registry.example.com/mellon, newTag: 0.2.0 }

configMapGenerator:
  - name: mellon
    behavior: merge
    literals:
      - MELLON_PUBLIC_URL=https://auth.example.com
      # Where your ingress controllers' pods are, and none of your users.
      - MELLON_TRUSTED_PROXIES=10.244.0.0/16
      - SMTP_HOST=smtp.example.com
      - SMTP_FROM=no-reply@example.com

patches:
  - path: stores.yaml
  - path: ingress-classes.yaml

# The ingresses take their host from the public URL.
replacements:
  - source:
      kind: ConfigMap
      name: mellon
      fieldPath: data.MELLON_PUBLIC_URL
      options: { delimiter: /, index: 2 }
    targets:
      - select: { kind: Ingress }
        fieldPaths: [spec.rules.0.host, spec.tls.0.hosts.0]

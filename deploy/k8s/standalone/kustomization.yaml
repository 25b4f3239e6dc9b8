# All five services in each pod. PostgreSQL and the mail server are yours, outside the namespace. See docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: mellon

resources:
  - ../base-standalone

# Take in those that you need.
# components:
#   - ../components/nginx-gateway-fabric
#   - ../components/https-proxy

images:
  - { name: mellon, newName: registry.example.com/mellon, newTag: 0.2.0 }

configMapGenerator:
  - name: mellon
    behavior: merge
    literals:
      - MELLON_PUBLIC_URL=https://auth.example.com
      # Where your Gateways' proxies are, and none of your users.
      - MELLON_TRUSTED_PROXIES=10.244.0.0/16
      - SMTP_HOST=smtp.example.com
      - SMTP_FROM=no-reply@example.com

patches:
  - path: stores.yaml
  - path: ingress-classes.yaml

# The routes take their host from the public URL.
replacements:
  - source:
      kind: ConfigMap
      name: mellon
      fieldPath: data.MELLON_PUBLIC_URL
      options: { delimiter: /, index: 2 }
    targets:
      - select: { kind: HTTPRoute }
        fieldPaths: [spec.hostnames.0]

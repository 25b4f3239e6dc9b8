# Outgoing requests go through your proxy, and no pod reaches the internet by itself. Change the proxy's address in both places.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

configMapGenerator:
  - name: mellon
    behavior: merge
    literals:
      - HTTPS_PROXY=http://10.0.5.10:3128

patches:
  - target: { kind: NetworkPolicy, name: to-internet|to-clients|to-providers }
    patch: |
      - op: replace
        path: /spec/egress
        value:
          - to: [{ ipBlock: { cidr: 10.0.5.10/32 } }]
            ports: [{ port: 3128 }]

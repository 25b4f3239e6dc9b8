# Change these to your Gateways and their https listeners. They must be two, and the internet must not reach the second.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: public
spec:
  parentRefs: [{ namespace: public-gateway, name: public, sectionName: https }]
---
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: internal
spec:
  parentRefs: [{ namespace: internal-gateway, name: internal, sectionName: https }]

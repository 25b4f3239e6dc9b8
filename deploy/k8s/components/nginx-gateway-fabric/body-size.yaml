apiVersion: gateway.nginx.org/v1alpha1
kind: ClientSettingsPolicy
metadata:
  name: public
spec:
  targetRef: { group: gateway.networking.k8s.io, kind: HTTPRoute, name: public }
  body: { maxSize: 10m }
---
apiVersion: gateway.nginx.org/v1alpha1
kind: ClientSettingsPolicy
metadata:
  name: internal
spec:
  targetRef: { group: gateway.networking.k8s.io, kind: HTTPRoute, name: internal }
  body: { maxSize: 10m }

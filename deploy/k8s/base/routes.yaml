# The gateway itself leaves /api/admin and /console off its public port, so no spelling of a path gets round a rule here.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: public
spec:
  hostnames: [auth.example.com]
  rules:
    - backendRefs: [{ name: gateway, port: 4000 }]
      # No limit, since one would cut off event streams. Mellon ends other requests itself, within two minutes.
      timeouts: { request: 0s }
---
# The same host, since an administrator's passkey works only there. Your private DNS points it at this route's Gateway.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: internal
spec:
  hostnames: [auth.example.com]
  rules:
    - backendRefs: [{ name: gateway-admin, port: 4001 }]
      timeouts: { request: 0s }

# Who may call whom. A connection needs leave at both of its ends.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: calls-of-gateway
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: gateway }
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/component
                operator: In
                values: [identity, ceremony, cross-device, notifier]
      ports: [{ port: 4000 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: calls-of-identity
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: identity }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/component
                operator: In
                values: [gateway, ceremony, cross-device, notifier]
      ports: [{ port: 4000 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: calls-of-ceremony
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: ceremony }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/component
                operator: In
                values: [gateway, cross-device]
      ports: [{ port: 4000 }]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: identity }
      ports: [{ port: 4000 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: calls-of-cross-device
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: cross-device }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: gateway }
      ports: [{ port: 4000 }]
  egress:
    - to:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/component
                operator: In
                values: [ceremony, identity]
      ports: [{ port: 4000 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: calls-of-notifier
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: notifier }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: gateway }
      ports: [{ port: 4000 }]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: identity }
      ports: [{ port: 4000 }]

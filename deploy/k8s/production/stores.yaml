# Change these to where your stores are. A mail server with a public address is reachable already.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-postgres
spec:
  egress:
    - to: [{ ipBlock: { cidr: 10.0.1.0/24 } }]
      ports: [{ port: 5432 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-redis
spec:
  egress:
    - to: [{ ipBlock: { cidr: 10.0.2.0/24 } }]
      ports:
        - port: 6379
        # With Sentinel, the range above covers the sentinels and every server that may become the primary.
        # - port: 26379
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-kafka
spec:
  egress:
    - to: [{ ipBlock: { cidr: 10.0.3.0/24 } }]
      ports: [{ port: 9092 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-mail
spec:
  egress:
    - to: [{ ipBlock: { cidr: 10.0.4.0/24 } }]
      ports: [{ port: 587 }]

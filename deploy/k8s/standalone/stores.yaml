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
  name: to-mail
spec:
  egress:
    - to: [{ ipBlock: { cidr: 10.0.4.0/24 } }]
      ports: [{ port: 587 }]

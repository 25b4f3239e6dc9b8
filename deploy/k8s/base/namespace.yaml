apiVersion: v1
kind: Namespace
metadata:
  name: mellon
  labels:
    pod-security.kubernetes.io/enforce: restricted
    # Enforcement looks only at Pods. This reports a bad Deployment as it is applied.
    pod-security.kubernetes.io/warn: restricted
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: mellon
automountServiceAccountToken: false

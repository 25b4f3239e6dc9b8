apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: each
spec:
  maxUnavailable: 1
  # While a store is down no pod is ready, which must not keep a node from being drained.
  unhealthyPodEvictionPolicy: AlwaysAllow

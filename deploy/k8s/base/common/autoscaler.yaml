apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: each
spec:
  minReplicas: 2
  # By CPU alone: Node keeps the heap that it has grown, so memory says little of load.
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 80 }

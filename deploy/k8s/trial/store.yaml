# What the restricted profile asks of every store.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: each
spec:
  template:
    spec:
      serviceAccountName: mellon
      automountServiceAccountToken: false
      # Kafka's image would take the KAFKA_PORT of a service link for a setting.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: server
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }

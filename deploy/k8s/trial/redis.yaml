apiVersion: v1
kind: Service
metadata:
  name: redis
spec:
  selector: { app.kubernetes.io/component: redis }
  ports: [{ port: 6379 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: redis
spec:
  serviceName: redis
  selector:
    matchLabels: { app.kubernetes.io/component: redis }
  template:
    metadata:
      labels: { app.kubernetes.io/component: redis }
    spec:
      securityContext: { runAsUser: 999, runAsGroup: 999 }
      containers:
        - name: server
          image: redis:8
          # It holds only what may be lost, so it saves nothing.
          args: [redis-server, --save, '', --requirepass, $(PASSWORD)]
          env:
            - name: PASSWORD
              valueFrom: { secretKeyRef: { name: mellon-redis, key: PASSWORD } }
          readinessProbe: { tcpSocket: { port: 6379 } }
          resources:
            requests: { cpu: 50m, memory: 64Mi }
            limits: { memory: 256Mi }

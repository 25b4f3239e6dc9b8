apiVersion: v1
kind: Service
metadata:
  name: mail
spec:
  selector: { app.kubernetes.io/component: mail }
  ports: [{ name: smtp, port: 1025 }, { name: http, port: 8025 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: mail
spec:
  serviceName: mail
  selector:
    matchLabels: { app.kubernetes.io/component: mail }
  template:
    metadata:
      labels: { app.kubernetes.io/component: mail }
    spec:
      securityContext: { runAsUser: 1000, runAsGroup: 1000 }
      containers:
        - name: server
          image: axllent/mailpit:v1.27
          readinessProbe: { tcpSocket: { port: 1025 } }
          resources:
            requests: { cpu: 10m, memory: 32Mi }
            limits: { memory: 256Mi }

apiVersion: v1
kind: Service
metadata:
  name: postgres
spec:
  selector: { app.kubernetes.io/component: postgres }
  ports: [{ port: 5432 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: postgres
spec:
  serviceName: postgres
  selector:
    matchLabels: { app.kubernetes.io/component: postgres }
  template:
    metadata:
      labels: { app.kubernetes.io/component: postgres }
    spec:
      securityContext: { runAsUser: 999, runAsGroup: 999, fsGroup: 999, fsGroupChangePolicy: OnRootMismatch }
      containers:
        - name: server
          image: postgres:17
          env:
            - { name: POSTGRES_USER, value: mellon }
            - name: POSTGRES_PASSWORD
              valueFrom: { secretKeyRef: { name: mellon-database, key: PASSWORD } }
            # PostgreSQL must own its folder, and the volume's root is not its own.
            - { name: PGDATA, value: /var/lib/postgresql/data/17 }
          readinessProbe:
            exec: { command: [pg_isready, --host=127.0.0.1, --username=mellon] }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 1Gi }
          volumeMounts:
            - { name: data, mountPath: /var/lib/postgresql/data }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 2Gi } }
